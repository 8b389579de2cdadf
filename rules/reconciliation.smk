rule reconcile:
    """Compare with the printed figures, cell by cell."""
    input:
        cleaned=CLEANED,
        table=rules.worklife_table.output.table,
        published=published_files,
    output:
        summary="results/{valuation}/reconciliation.json",
        cells="results/{valuation}/reconciliation.csv",
        record="results/{valuation}/records/reconcile.json",
    params:
        files=files,
        settings=[],
        digest=digest("reconcile", published_files),
    log:
        "results/{valuation}/logs/reconcile.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


def if_published(path):
    """An input only for the valuation that the 2007 table was computed from."""
    return lambda wildcards: [str(path).format(**wildcards)] if published_files(wildcards) else []


rule reconstruct:
    """Refit the transitions and the mortality tail. Outside the default build."""
    input:
        raw=planning.reconstruction_files,
    output:
        transitions="results/reconstruction/transitions.csv",
        tail="results/reconstruction/mortality_tail.yaml",
        checks="results/reconstruction/checks.json",
        record="results/reconstruction/records/reconstruct.json",
    params:
        files=files,
        settings=[],
        digest=digest("reconstruct", planning.reconstruction_files),
    log:
        "results/reconstruction/logs/reconstruct.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN
