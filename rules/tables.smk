TABLES = ["mortality", "age_retirement", "disability", "withdrawal", "transitions", "standard_mortality"]


rule clean_tables:
    """Validate the raw tables, and keep each rate with the cell that it came from."""
    input: raw=raw_files
    output:
        settings="results/{valuation}/settings.json",
        tables=[f"results/{{valuation}}/decrements/{name}.parquet" for name in TABLES],
    shell: RUN


CLEANED = [rules.clean_tables.output.settings, *rules.clean_tables.output.tables]


def cleaned_for(valuation_of):
    """The cleaned tables of the valuation that a job names, or else of the project's."""
    return lambda w: filled(CLEANED, {"valuation": valuation_of(w) or BUILD.config.valuation})
