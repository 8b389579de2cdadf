"""The supplement's tables and plots: the 2006 paper's, and the other models beside them."""

from typing import Any

import numpy as np
import pandas as pd

from worklife.documents.examples import pmf_cells
from worklife.documents.plotting import LINES, new_figure, svg_of
from worklife.models import competing_risks
from worklife.models.arrays import Array
from worklife.valuation import assumptions, wording
from worklife.valuation.engines import MODELS
from worklife.valuation.grids import full_career
from worklife.valuation.model import Valuation

COLUMNS = dict(
    zip(MODELS, ["cr_wle", *(f"{model}_wle" for model in list(MODELS)[1:])], strict=True)
)
STEP = 5
SURVIVAL_YEARS = 45


def model_plots(valuation: Valuation, grid: pd.DataFrame) -> tuple[str, str]:
    """Each model by age, and its gap to the Markov figure, with least and most service."""
    careers = {
        "No service yet": grid[grid.service == 0],
        f"In service since age {valuation.ages.first}": grid[
            grid.service == grid.age - valuation.ages.first
        ],
    }
    drawings = []
    for gaps in (False, True):
        figure, panels = new_figure(3.3, 1, 2, sharey=True)
        for axes, (title, rows) in zip(panels, careers.items(), strict=True):
            for (model, column), (color, style) in zip(COLUMNS.items(), LINES, strict=False):
                years = rows[column] - gaps * rows.markov_wle
                axes.plot(rows.age, years, color=color, linestyle=style, label=MODELS[model])
            axes.set(title=title, xlabel="Age")
        panels[0].set_ylabel(
            "Years, less the Markov figure" if gaps else "Worklife expectancy, years"
        )
        figure.legend(
            handles=panels[0].lines,
            loc="outside lower center",
            ncols=5,
            fontsize=8.5,
            columnspacing=1.2,
        )
        drawings.append(svg_of(figure))
    return drawings[0], drawings[1]


def supplement_values(
    valuation: Valuation, grid: pd.DataFrame, pmfs: list[Array]
) -> dict[str, Any]:
    curves = [np.r_[competing_risks.curve_of(pmf), np.zeros(SURVIVAL_YEARS)] for pmf in pmfs]
    gap = (grid.markov_exact_wle - grid.markov_wle).round(6)
    extremes = grid.assign(gap=gap).loc[[gap.idxmin(), gap.idxmax()]]
    return {
        "valuation": valuation,
        "adjustments": wording.adjustments(valuation),
        "rows": grid[(grid.age % STEP == 0) & (grid.service % STEP == 0)].to_dict("records"),
        "pmf_cells": pmf_cells(valuation),
        "survival": np.transpose([curve[1 : SURVIVAL_YEARS + 1] for curve in curves]),
        "full_pension": assumptions.full_pension_band(valuation),
        "full_career": full_career(valuation, grid).to_dict("records"),
        "exact_extremes": extremes.to_dict("records"),
    }
