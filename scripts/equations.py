from worklife.documents.pdfs.equations import set_equations
from worklife.files import json_text
from worklife.workflow.job import Job, run


def main(job: Job) -> None:
    job.write("equations", json_text(set_equations(job.workflow / "report/equations.yaml")))


if __name__ == "__main__":
    run(main)
