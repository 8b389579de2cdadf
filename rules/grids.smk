rule competing_risks:
    """Distribution, mean and SD of railroad worklife for every age and length of service."""
    input: cleaned=CLEANED
    output:
        grid="results/{valuation}/grids/competing_risks.parquet",
        pmf="results/{valuation}/grids/competing_risks_pmf.parquet",
    log: "results/{valuation}/logs/competing_risks.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN


rule markov:
    """The same under the Markov model, with eligibility fixed in advance as in 2007."""
    input: cleaned=CLEANED
    output:
        grid="results/{valuation}/grids/markov.parquet",
        pmf="results/{valuation}/grids/markov_pmf.parquet",
    log: "results/{valuation}/logs/markov.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN


GRIDS = [rules.competing_risks.output.grid, rules.markov.output.grid]


rule worklife_table:
    """The extended table, and the notes that must go with it."""
    input:
        competing_risks=rules.competing_risks.output.grid,
        markov=rules.markov.output.grid,
    output:
        table="results/{valuation}/worklife_table.csv",
        notes="results/{valuation}/worklife_table_notes.txt",
    log: "results/{valuation}/logs/worklife_table.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN


rule other_models:
    """Three-decrement, AAR and exact-service figures, and the 30-years-at-60 table."""
    input: cleaned=CLEANED
    output:
        grid="results/{valuation}/grids/other_models.parquet",
        thirty_at_sixty="results/{valuation}/thirty_at_sixty.csv",
    log: "results/{valuation}/logs/other_models.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN


rule sensitivity:
    """What each convention, and each other mortality basis, would change."""
    input: cleaned=CLEANED
    output: effects="results/{valuation}/sensitivity.json"
    log: "results/{valuation}/logs/sensitivity.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN
