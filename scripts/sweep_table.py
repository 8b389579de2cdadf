from worklife.studies.sweep import join_batches
from worklife.workflow.job import Job


def main(job: Job) -> None:
    join_batches(job.inputs("batches"), job.output("parquet"), job.output("csv"))
    # A sweep that has shrunk leaves batches that nothing will ever read or rebuild.
    folder = job.input("batches").parent
    for path in set(folder.glob("*.parquet")) - set(job.inputs("batches")):
        path.unlink()
