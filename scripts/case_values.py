from pathlib import Path

from worklife.cases.case import prepare_case
from worklife.cases.case_file import read_case
from worklife.cases.values import case_values, schedule_rows
from worklife.files import csv_text, json_text
from worklife.valuation.cleaned import load_cleaned
from worklife.workflow.job import Job


def main(job: Job) -> None:
    case = prepare_case(read_case(job.input("case")), load_cleaned(job.inputs("cleaned")), Path())
    job.write("summary", json_text(case_values(case)))
    job.write("schedule", csv_text(schedule_rows(case)))
