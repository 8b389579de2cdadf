rule figures:
    """The three pmfs of Appendix B."""
    input:
        cleaned=CLEANED,
        pmf=rules.competing_risks.output.pmf,
    output:
        figures=[f"results/{{valuation}}/figures/pmf_{number}.svg" for number in (1, 2, 3)],
        record="results/{valuation}/records/figures.json",
    params:
        files=files,
        settings=[],
        digest=digest("figures"),
    log:
        "results/{valuation}/logs/figures.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule difference_map:
    """Computed less printed, by age and service."""
    input:
        cells=rules.reconcile.output.cells,
    output:
        figure="results/{valuation}/figures/differences.svg",
        record="results/{valuation}/records/difference_map.json",
    params:
        files=files,
        settings=[],
        digest=digest("difference_map"),
    log:
        "results/{valuation}/logs/difference_map.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule equations:
    """Equations 1 to 9, set as vector drawings."""
    output:
        equations="results/{valuation}/figures/equations.json",
        record="results/{valuation}/records/equations.json",
    params:
        files=files,
        settings=[],
        digest=digest("equations"),
    log:
        "results/{valuation}/logs/equations.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


rule model_figures:
    """The models against each other, by age."""
    input:
        cleaned=CLEANED,
        table=rules.worklife_table.output.table,
        others=rules.other_models.output.grid,
    output:
        by_age="results/{valuation}/figures/models_by_age.svg",
        gaps="results/{valuation}/figures/model_gaps.svg",
        record="results/{valuation}/records/model_figures.json",
    params:
        files=files,
        settings=[],
        digest=digest("model_figures"),
    log:
        "results/{valuation}/logs/model_figures.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN
