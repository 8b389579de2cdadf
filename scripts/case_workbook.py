from pathlib import Path

from worklife.cases.case import prepare_case
from worklife.cases.case_file import read_case
from worklife.documents.workbooks.case import case_workbook
from worklife.valuation.cleaned import load_cleaned
from worklife.workflow.job import Job, run


def main(job: Job) -> None:
    case = prepare_case(read_case(job.input("case")), load_cleaned(job.inputs("cleaned")), Path())
    job.write("workbook", case_workbook(case, job.settings["date"]))


if __name__ == "__main__":
    run(main)
