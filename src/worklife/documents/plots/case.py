"""The part of each period that a case's methods count as worked."""

import numpy as np

from worklife.cases.case import METHODS, RESIDUAL, Case
from worklife.documents.plots.style import LINES, new_figure, svg_of


def work_plot(case: Case, shown: int) -> str:
    figure, axes = new_figure(3.3)
    schedule = case.schedule
    edges = case.worker.age + np.r_[schedule.start[:shown], schedule.end[shown - 1]]
    looks = dict(zip(["competing_risks", "markov", *list(METHODS)[:5]], LINES, strict=True))
    for method in (method for method in case.years if method != RESIDUAL):
        share = (case.years[method] / (schedule.end - schedule.start))[:shown]
        color, style = looks[method]
        line = {"color": color, "linestyle": style, "linewidth": 1.1}
        axes.stairs(share, edges, baseline=None, label=METHODS[method], **line)
    axes.set(
        xlabel="Age", ylabel="Share of the period at work", ylim=(0, 1.03), xlim=edges[[0, -1]]
    )
    figure.legend(loc="outside lower center", ncols=3, fontsize=8.5)
    return svg_of(figure)
