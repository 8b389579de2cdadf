import pandas as pd

from worklife.documents.workbooks.valuation import valuation_workbook
from worklife.valuation.cleaned import load_cleaned
from worklife.workflow.job import Job


def main(job: Job) -> None:
    valuation, table = load_cleaned(job.inputs("cleaned")), pd.read_csv(job.input("table"))
    job.write("workbook", valuation_workbook(valuation, table, job.setting("document_date")))
