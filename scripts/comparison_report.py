import pandas as pd

from worklife.documents.pdfs.comparison import comparison_values
from worklife.valuation.cleaned import load_cleaned
from worklife.workflow.job import Job
from worklife.workflow.publish import publish


def main(job: Job) -> None:
    old, new = load_cleaned(job.inputs("old")), load_cleaned(job.inputs("new"))
    values = comparison_values(old, new, pd.read_csv(job.input("changes")))
    publish(job, "report/comparison", values, attached=[job.input("changes")])
