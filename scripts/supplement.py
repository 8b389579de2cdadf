from pathlib import Path

from worklife.cases.altered import altered_file
from worklife.cases.case_file import PAPERS_LPE_TABLE
from worklife.cases.lpe import read_lpe
from worklife.documents.examples import pmf_cells
from worklife.documents.pdfs.supplement import supplement_values
from worklife.files import read_json
from worklife.reconciliation.altered import altered_results
from worklife.reconciliation.other_papers import load_other_papers
from worklife.valuation.cleaned import load_cleaned
from worklife.valuation.grids import read_all_models, read_pmf
from worklife.workflow.job import Job
from worklife.workflow.publish import publish


def main(job: Job) -> None:
    valuation = load_cleaned(job.inputs("cleaned"))
    grid = read_all_models(job.inputs("grids"), job.input("others"))
    pmfs = read_pmf(job.input("pmf"), pmf_cells(valuation))
    reconciliation = next(map(read_json, job.inputs("reconciliation")), None)
    papers = load_other_papers(job.inputs("papers"))
    altered = altered_results(job.inputs("papers"))
    if lpe := next(map(read_lpe, job.inputs("lpe")), None):
        altered += altered_file(Path(), PAPERS_LPE_TABLE)
    values = supplement_values(valuation, grid, pmfs, reconciliation, papers, altered, lpe)
    values |= {name: job.input(name) for name in ("by_age", "gaps")}
    publish(job, "report/supplement", values)
