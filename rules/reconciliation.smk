rule reconcile:
    """Compare with the printed figures, cell by cell."""
    input:
        cleaned=CLEANED,
        grids=GRIDS,
        published=published_files,
    output:
        summary="results/{valuation}/reconciliation.json",
        cells="results/{valuation}/reconciliation.csv",
    log: "results/{valuation}/logs/reconcile.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN


rule reconstruct:
    """Refit the transitions and the mortality tail. Outside the default build."""
    input: raw=planning.reconstruction_files
    output:
        transitions="results/reconstruction/transitions.csv",
        tail="results/reconstruction/mortality_tail.yaml",
        checks="results/reconstruction/checks.json",
    log: "results/reconstruction/logs/reconstruct.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN
