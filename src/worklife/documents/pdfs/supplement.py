"""The supplement's tables: the 2006 paper's, and the other models beside them."""

import numpy as np
import pandas as pd

from worklife.documents.examples import pmf_cells
from worklife.models import competing_risks
from worklife.models.arrays import Array
from worklife.valuation import assumptions, wording
from worklife.valuation.grids import full_career
from worklife.valuation.valuation import Valuation

STEP = 5
SURVIVAL_YEARS = 45


def supplement_values(
    valuation: Valuation, grid: pd.DataFrame, pmfs: list[Array]
) -> dict[str, object]:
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
