"""The case that a job is about, and the valuation of a case or a sweep."""

from pathlib import Path

from worklife.cases.case import Case, prepare_case
from worklife.cases.case_file import read_case
from worklife.valuation.cleaned import load_cleaned
from worklife.valuation.valuation import Valuation
from worklife.workflow.job import Job


def valuation_for(job: Job, named: str | None) -> Valuation:
    if not named:
        job.setting("default_valuation")  # so that the record shows the result to follow it
    return load_cleaned(job.inputs("cleaned"))


def case_of(job: Job) -> Case:
    file = read_case(job.input("case"))
    return prepare_case(file, valuation_for(job, file.values.valuation), Path())
