from worklife.documents.examples import pmf_cells
from worklife.documents.plots.pmf import pmf_plots
from worklife.valuation.cleaned import load_cleaned
from worklife.valuation.grids import read_pmf
from worklife.workflow.job import Job


def main(job: Job) -> None:
    cells = pmf_cells(load_cleaned(job.inputs("cleaned")))
    for number, drawing in enumerate(pmf_plots(read_pmf(job.input("pmf"), cells))):
        job.write("figures", drawing, number)
