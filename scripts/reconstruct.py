from pathlib import Path

from worklife.files import json_text
from worklife.reconciliation.published import published_valuation, require_published
from worklife.reconciliation.reconstruct import reconstruct
from worklife.valuation.load import load_valuation
from worklife.workflow.job import Job


def main(job: Job) -> None:
    name = published_valuation(Path())
    valuation, published = load_valuation(Path(), name), require_published(Path(), name)
    tail, transitions, checks = reconstruct(valuation, published)
    job.write("tail", tail)
    job.write("transitions", transitions)
    job.write("checks", json_text(checks))
