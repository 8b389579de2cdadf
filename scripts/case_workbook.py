from pathlib import Path

from worklife.cases.case import prepare_case
from worklife.cases.case_file import read_case
from worklife.documents.workbooks.case import case_workbook
from worklife.valuation.cleaned import load_cleaned
from worklife.workflow.job import Job


def main(job: Job) -> None:
    case = prepare_case(read_case(job.input("case")), load_cleaned(job.inputs("cleaned")), Path())
    job.write("workbook", case_workbook(case, job.setting("document_date")))
