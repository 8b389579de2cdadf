rule competing_risks:
    """Distribution, mean and SD of railroad worklife for every age and length of service."""
    input:
        cleaned=CLEANED,
    output:
        grid="results/{valuation}/grids/competing_risks.parquet",
        pmf="results/{valuation}/grids/competing_risks_pmf.parquet",
        record="results/{valuation}/records/competing_risks.json",
    params:
        files=files,
        settings=[],
        digest=digest("competing_risks"),
    log:
        "results/{valuation}/logs/competing_risks.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule markov:
    """The same under the Markov model, with eligibility fixed in advance as in 2007."""
    input:
        cleaned=CLEANED,
    output:
        grid="results/{valuation}/grids/markov.parquet",
        pmf="results/{valuation}/grids/markov_pmf.parquet",
        record="results/{valuation}/records/markov.json",
    params:
        files=files,
        settings=[],
        digest=digest("markov"),
    log:
        "results/{valuation}/logs/markov.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule worklife_table:
    """The extended table, and the notes that must go with it."""
    input:
        competing_risks=rules.competing_risks.output.grid,
        markov=rules.markov.output.grid,
    output:
        table="results/{valuation}/worklife_table.csv",
        notes="results/{valuation}/worklife_table_notes.txt",
        record="results/{valuation}/records/worklife_table.json",
    params:
        files=files,
        settings=[],
        digest=digest("worklife_table"),
    log:
        "results/{valuation}/logs/worklife_table.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule other_models:
    """Three-decrement, AAR and exact-service figures, and the 30-years-at-60 table."""
    input:
        cleaned=CLEANED,
    output:
        grid="results/{valuation}/grids/other_models.parquet",
        thirty_at_sixty="results/{valuation}/thirty_at_sixty.csv",
        record="results/{valuation}/records/other_models.json",
    params:
        files=files,
        settings=[],
        digest=digest("other_models"),
    log:
        "results/{valuation}/logs/other_models.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule sensitivity:
    """What each convention, and each other mortality basis, would change."""
    input:
        cleaned=CLEANED,
    output:
        effects="results/{valuation}/sensitivity.json",
        record="results/{valuation}/records/sensitivity.json",
    params:
        files=files,
        settings=[f"year={DATE[:4]}"],
        digest=digest("sensitivity"),
    log:
        "results/{valuation}/logs/sensitivity.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN
