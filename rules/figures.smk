rule figures:
    """The three pmfs of Appendix B."""
    input:
        cleaned=CLEANED,
        pmf=rules.competing_risks.output.pmf,
    output: figures=[f"results/{{valuation}}/figures/pmf_{number}.svg" for number in (1, 2, 3)]
    log: "results/{valuation}/logs/figures.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN


rule difference_map:
    """Computed less printed, by age and service."""
    input: cells=rules.reconcile.output.cells
    output: figure="results/{valuation}/figures/differences.svg"
    log: "results/{valuation}/logs/difference_map.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN


rule equations:
    """Equations 1 to 9, set as text."""
    output: equations="results/{valuation}/figures/equations.json"
    log: "results/{valuation}/logs/equations.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN


rule model_figures:
    """The models against each other, by age."""
    input:
        cleaned=CLEANED,
        grids=GRIDS,
        others=rules.other_models.output.grid,
    output:
        by_age="results/{valuation}/figures/models_by_age.svg",
        gaps="results/{valuation}/figures/model_gaps.svg",
    log: "results/{valuation}/logs/model_figures.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN
