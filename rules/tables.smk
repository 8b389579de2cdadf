TABLES = ["mortality", "age_retirement", "disability", "withdrawal", "transitions", "standard_mortality"]


rule clean_tables:
    """Validate the raw tables, and keep each rate with the cell that it came from."""
    input:
        raw=raw_files,
    output:
        settings="results/{valuation}/settings.json",
        tables=[f"results/{{valuation}}/decrements/{name}.parquet" for name in TABLES],
        record="results/{valuation}/records/clean_tables.json",
    params:
        files=files,
        settings=["valuation={valuation}"],
        digest=digest("clean_tables", raw_files),
    log:
        "results/{valuation}/logs/clean_tables.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN


CLEANED = [rules.clean_tables.output.settings, *rules.clean_tables.output.tables]


def cleaned_for(valuation):
    return [path.format(valuation=valuation) for path in map(str, CLEANED)]
