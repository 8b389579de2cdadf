from worklife.documents.workbooks.valuation import valuation_workbook
from worklife.valuation.cleaned import load_cleaned
from worklife.valuation.grids import read_extended_table
from worklife.workflow.job import Job


def main(job: Job) -> None:
    valuation = load_cleaned(job.inputs("cleaned"))
    table = read_extended_table(job.inputs("grids"))
    job.write("workbook", valuation_workbook(valuation, table, job.setting("document_date")))
