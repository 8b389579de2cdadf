from pathlib import Path

from worklife.cases.case import prepare_case
from worklife.cases.case_file import read_case
from worklife.documents.pdfs.exhibit import exhibit_values
from worklife.files import read_json, sha256
from worklife.valuation.cleaned import load_cleaned
from worklife.workflow.job import Job
from worklife.workflow.publish import publish


def main(job: Job) -> None:
    case = prepare_case(read_case(job.input("case")), load_cleaned(job.inputs("cleaned")), Path())
    inputs = {path.as_posix(): sha256(path) for path in job.inputs("case")}
    values = {"summary": read_json(job.input("summary")), "inputs": inputs}
    publish(job, "report/exhibit", exhibit_values(case) | values)
