from worklife.files import json_text
from worklife.studies.experts.sides import sides_of
from worklife.studies.experts.values import compare
from worklife.workflow.job import Job
from worklife.workflow.subjects import source_of


def main(job: Job) -> None:
    first, second = (source_of(job, side, f"{side}_cleaned") for side in ("first", "second"))
    job.write("summary", json_text(compare(sides_of(first, second))))
