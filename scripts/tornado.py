from worklife.documents.plots.tornado import tornado_pdf
from worklife.studies.scenarios import read_sweep
from worklife.studies.sweep import base_of, workers_of
from worklife.studies.swings import caveats_of, swings
from worklife.valuation.cleaned import load_cleaned
from worklife.workflow.job import Job


def main(job: Job) -> None:
    sweep = read_sweep(job.input("sweep"))
    valuation = base_of(sweep, load_cleaned(job.inputs("cleaned")))
    base, bars = swings(sweep, valuation, job.input("rows"))
    worker, caveats = workers_of(sweep, valuation)[0], caveats_of(sweep, valuation)
    job.write("plot", tornado_pdf(valuation.title, worker, base, bars, caveats))
