sweep_file = planning.sweep_file
sweep_valuation = partial(planning.sweep_valuation, SETTINGS["valuation"])


def batches(wildcards):
    path = str(rules.sweep_batch.output.rows)
    return [path.format(batch=n, **wildcards) for n in range(planning.sweep_batches(wildcards))]


rule sweep_batch:
    """One batch of scenarios. Finished batches are kept, so an interrupted sweep resumes."""
    input:
        sweep=sweep_file,
        cleaned=lambda wildcards: cleaned_for(sweep_valuation(wildcards)),
    output:
        rows="results/sweeps/{sweep}/batches/{batch}.parquet",
        record="results/sweeps/{sweep}/records/sweep_batch_{batch}.json",
    params:
        files=files,
        settings=["batch={batch}"],
        digest=digest("sweep_batch", sweep_file),
    log:
        "results/sweeps/{sweep}/logs/sweep_batch_{batch}.log",
    resources:
        mem_mb=1000,
        runtime=30,
    shell:
        RUN


rule sweep_table:
    """The batches as one tidy table."""
    input:
        batches=batches,
    output:
        parquet="results/sweeps/{sweep}/scenarios.parquet",
        csv="results/sweeps/{sweep}/scenarios.csv",
        record="results/sweeps/{sweep}/records/sweep_table.json",
    params:
        files=files,
        settings=[],
        digest=digest("sweep_table"),
    log:
        "results/sweeps/{sweep}/logs/sweep_table.log",
    resources:
        mem_mb=500,
        runtime=30,
    shell:
        RUN


rule tornado:
    """Which assumptions move the chosen worker's figures most."""
    input:
        sweep=sweep_file,
        cleaned=lambda wildcards: cleaned_for(sweep_valuation(wildcards)),
        rows=rules.sweep_table.output.parquet,
    output:
        plot="results/sweeps/{sweep}/tornado.pdf",
        record="results/sweeps/{sweep}/records/tornado.json",
    params:
        files=files,
        settings=[],
        digest=digest("tornado", sweep_file),
    log:
        "results/sweeps/{sweep}/logs/tornado.log",
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        RUN
