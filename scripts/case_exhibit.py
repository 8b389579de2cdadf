from worklife.cases.values import case_values
from worklife.documents.pdfs.exhibit import exhibit_values
from worklife.files import sha256
from worklife.workflow.job import Job
from worklife.workflow.publish import publish
from worklife.workflow.subjects import case_of


def main(job: Job) -> None:
    case = case_of(job)
    inputs = {path.as_posix(): sha256(path) for path in job.inputs("case")}
    # Not read from values.json, so that no edit there can reach the exhibit.
    values = {"summary": case_values(case), "inputs": inputs}
    publish(job, "report/exhibit", exhibit_values(case) | values)
