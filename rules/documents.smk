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
    output: pdf="results/{valuation}/monograph.pdf"
    shell: RUN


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
    output: pdf="results/{valuation}/supplement.pdf"
    shell: RUN


rule workbook:
    """The inputs, the table, and live formulas that recompute it."""
    input:
        cleaned=CLEANED,
        table=rules.worklife_table.output.table,
    output: workbook="results/{valuation}/worklife.xlsx"
    shell: RUN
