from worklife.valuation.cleaned import load_cleaned
from worklife.valuation.grids import model_grids, write_grid
from worklife.workflow.job import Job


def main(job: Job) -> None:
    valuation = load_cleaned(job.inputs("cleaned"))
    grid, pmf = model_grids(valuation, "competing_risks")
    write_grid(job.output("grid"), grid, valuation)
    write_grid(job.output("pmf"), pmf, valuation)
