from worklife.documents.pdfs.equations import set_equations
from worklife.files import json_text
from worklife.workflow.job import Job


def main(job: Job) -> None:
    job.write("equations", json_text(set_equations(job.workflow / "report/equations.yaml")))
