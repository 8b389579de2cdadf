rule monograph:
    """The PDF."""
    input:
        cleaned=CLEANED,
        table=rules.worklife_table.output.table,
        raw=raw_files,
        published=published_files,
        pmf=rules.competing_risks.output.pmf,
        sensitivity=rules.sensitivity.output.effects,
        equations=rules.equations.output.equations,
        figures=rules.figures.output.figures,
        reconciliation=if_published(rules.reconcile.output.summary),
        differences=if_published(rules.difference_map.output.figure),
    output:
        pdf="results/{valuation}/monograph.pdf",
        record="results/{valuation}/records/monograph.json",
    params:
        files=files,
        settings=[f"date={DATE}"],
        digest=digest("monograph", raw_files, published_files),
    log:
        "results/{valuation}/logs/monograph.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule supplement:
    """The 2006 paper's two tables, and the other models."""
    input:
        cleaned=CLEANED,
        table=rules.worklife_table.output.table,
        others=rules.other_models.output.grid,
        pmf=rules.competing_risks.output.pmf,
        by_age=rules.model_figures.output.by_age,
        gaps=rules.model_figures.output.gaps,
        reconciliation=if_published(rules.reconcile.output.summary),
    output:
        pdf="results/{valuation}/supplement.pdf",
        record="results/{valuation}/records/supplement.json",
    params:
        files=files,
        settings=[f"date={DATE}"],
        digest=digest("supplement"),
    log:
        "results/{valuation}/logs/supplement.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule workbook:
    """The inputs, the table, and live formulas that recompute it."""
    input:
        cleaned=CLEANED,
        table=rules.worklife_table.output.table,
    output:
        workbook="results/{valuation}/worklife.xlsx",
        record="results/{valuation}/records/workbook.json",
    params:
        files=files,
        settings=[f"date={DATE}"],
        digest=digest("workbook"),
    log:
        "results/{valuation}/logs/workbook.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN
