from worklife.documents.plots.models import model_plots
from worklife.valuation.cleaned import load_cleaned
from worklife.valuation.grids import read_all_models
from worklife.workflow.job import Job


def main(job: Job) -> None:
    grid = read_all_models(job.inputs("grids"), job.input("others"))
    by_age, gaps = model_plots(load_cleaned(job.inputs("cleaned")), grid)
    job.write("by_age", by_age)
    job.write("gaps", gaps)
