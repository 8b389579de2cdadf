rule monograph:
    """The PDF."""
    input:
        cleaned=CLEANED,
        grids=GRIDS,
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
    log: "results/{valuation}/logs/monograph.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN


rule supplement:
    """The other models, and the analyses of the other papers recomputed."""
    input:
        cleaned=CLEANED,
        grids=GRIDS,
        others=rules.other_models.output.grid,
        pmf=rules.competing_risks.output.pmf,
        by_age=rules.model_figures.output.by_age,
        gaps=rules.model_figures.output.gaps,
        papers=planning.other_paper_files,
        lpe=planning.papers_lpe_table,
        reconciliation=if_published(rules.reconcile.output.summary),
    output: pdf="results/{valuation}/supplement.pdf"
    log: "results/{valuation}/logs/supplement.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN


rule workbook:
    """The inputs, the table, and live formulas that recompute it."""
    input:
        cleaned=CLEANED,
        grids=GRIDS,
    output: workbook="results/{valuation}/worklife.xlsx"
    log: "results/{valuation}/logs/workbook.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN
