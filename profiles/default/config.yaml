# Snakemake reads this profile by itself.
rerun-incomplete: true  # redo a job that was cut off
keep-going: true        # without Pango, still build the tables
scheduler: greedy       # the jobs are too short to repay a solver
