# snakemake --profile profiles/slurm [TARGET]. Memory and time come from the rules.
executor: slurm
jobs: 50
latency-wait: 60
slurm-init-seconds-before-status-checks: 5
# Add your cluster's names:
# default-resources:
#   slurm_account: economics
#   slurm_partition: short
