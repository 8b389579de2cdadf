import csv

import numpy as np

from worklife.documents.plots.maps import difference_maps
from worklife.valuation.wording import HEADINGS
from worklife.workflow.job import Job

STEPS = (0.005, 0.01, 0.02)  # rounding alone explains up to the first


def main(job: Job) -> None:
    with job.input("cells").open(encoding="utf-8", newline="") as file:
        cells = list(csv.DictReader(file))
    age, service = np.array([[int(cell["age"]), int(cell["service"])] for cell in cells]).T
    panels = {
        title: np.array([float(cell[name]) - float(cell[f"{name}_printed"]) for cell in cells])
        for name, title in HEADINGS.items()
    }
    job.write("figure", difference_maps(age, service, panels, STEPS))
