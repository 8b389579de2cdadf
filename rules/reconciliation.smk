rule reconcile:
    """Compare with the printed figures, cell by cell."""
    input:
        cleaned=CLEANED,
        table=rules.worklife_table.output.table,
        published=published_files,
    output:
        summary="results/{valuation}/reconciliation.json",
        cells="results/{valuation}/reconciliation.csv",
    shell: RUN


def if_published(path):
    """An input only for the valuation that the 2007 table was computed from."""
    return lambda wildcards: filled([path], wildcards) if published_files(wildcards) else []


rule reconstruct:
    """Refit the transitions and the mortality tail. Outside the default build."""
    input: raw=planning.reconstruction_files
    output:
        transitions="results/reconstruction/transitions.csv",
        tail="results/reconstruction/mortality_tail.yaml",
        checks="results/reconstruction/checks.json",
    shell: RUN
