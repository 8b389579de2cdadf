from worklife.valuation.cleaned import load_cleaned
from worklife.valuation.grids import model_grids
from worklife.workflow.job import Job


def main(job: Job) -> None:
    grid, pmf = model_grids(load_cleaned(job.inputs("cleaned")), "competing_risks")
    grid.to_parquet(job.output("grid"), index=False)
    pmf.to_parquet(job.output("pmf"), index=False)
