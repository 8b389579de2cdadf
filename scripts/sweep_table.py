from worklife.studies.sweep import join_batches
from worklife.workflow.job import Job


def main(job: Job) -> None:
    join_batches(job.inputs("batches"), job.output("parquet"), job.output("csv"))
