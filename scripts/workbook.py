import pandas as pd

from worklife.documents.workbooks.valuation import valuation_workbook
from worklife.valuation.cleaned import load_cleaned
from worklife.workflow.job import Job, run


def main(job: Job) -> None:
    valuation, table = load_cleaned(job.inputs("cleaned")), pd.read_csv(job.input("table"))
    job.write("workbook", valuation_workbook(valuation, table, job.settings["date"]))


if __name__ == "__main__":
    run(main)
