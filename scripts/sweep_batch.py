from worklife.studies.scenarios import read_sweep
from worklife.studies.sweep import base_of, batch_table
from worklife.workflow.job import Job
from worklife.workflow.subjects import valuation_for


def main(job: Job) -> None:
    sweep, batch = read_sweep(job.input("sweep")), int(job.setting("batch"))
    base = base_of(sweep, valuation_for(job, sweep.file.values.valuation))
    table = batch_table(sweep, base, batch)
    table.to_parquet(job.output("rows"), index=False)
