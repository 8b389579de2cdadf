from worklife.cases.values import case_values, schedule_rows
from worklife.files import csv_text, json_text
from worklife.workflow.job import Job
from worklife.workflow.subjects import case_of


def main(job: Job) -> None:
    case = case_of(job)
    job.write("summary", json_text(case_values(case)))
    job.write("schedule", csv_text(schedule_rows(case)))
