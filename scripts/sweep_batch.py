from worklife.studies.scenarios import read_sweep
from worklife.studies.sweep import batch_table
from worklife.workflow.job import Job
from worklife.workflow.subjects import valuation_for


def main(job: Job) -> None:
    sweep, batch = read_sweep(job.input("sweep")), int(job.setting("batch"))
    table = batch_table(sweep, valuation_for(job, sweep.file.values.valuation), batch)
    table.to_parquet(job.output("rows"), index=False)
