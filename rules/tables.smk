TABLES = ["mortality", "age_retirement", "disability", "withdrawal", "transitions", "standard_mortality"]
TABLES += ["labor_force"]


rule clean_tables:
    """Validate the raw tables, and keep each rate with the cell that it came from."""
    input: raw=raw_files
    output:
        settings="results/{valuation}/settings.json",
        tables=[f"results/{{valuation}}/decrements/{name}.parquet" for name in TABLES],
    log: "results/{valuation}/logs/clean_tables.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN


rule proof:
    """Each table as printed, with a mark on what was read, beside the rates as understood."""
    input: raw=raw_files
    output: proof="results/{valuation}/proof.pdf"
    log: "results/{valuation}/logs/proof.log"
    params: python=interpreter
    conda: ENVIRONMENT
    shell: RUN


CLEANED = [rules.clean_tables.output.settings, *rules.clean_tables.output.tables]
