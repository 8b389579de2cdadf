"""Results as data frames: the other models, and CSV text."""

from pathlib import Path

import numpy as np
import pandas as pd

from worklife.models import competing_risks, distribution
from worklife.valuation import assumptions, engines
from worklife.valuation.grids import KEY
from worklife.valuation.valuation import Valuation


def other_models(valuation: Valuation) -> pd.DataFrame:
    age, service = valuation.cells()
    curve = engines.survival(engines.three_decrement(valuation), age, service)
    columns: dict[str, object] = {"age": age, "service": service}
    for model, pmf in (
        ("three_decrement", competing_risks.pmf(curve)),
        ("markov_exact", engines.pmf(valuation, "markov_exact", age, service)),
    ):
        columns |= {f"{model}_wle": distribution.mean(pmf), f"{model}_sd": distribution.sd(pmf)}
    columns["aar_wle"] = competing_risks.aar_expectancy(curve)
    return pd.DataFrame(columns)


def full_career(valuation: Valuation, grid: pd.DataFrame) -> pd.DataFrame:
    """The 30-years-at-60 rows. As in the 1998 paper, each age takes its longest service."""
    age, service = assumptions.full_pension_band(valuation) or (0, 0)
    rows = grid[grid.service == grid.age - valuation.ages.first]
    return rows[rows.service + np.maximum(age - rows.age, 0) >= service]


def csv_of(frame: pd.DataFrame, decimals: int = 6) -> str:
    floats = frame.select_dtypes("float").columns
    # Adding zero turns −0.0 into 0.0.
    tidy = frame.assign(**{name: frame[name].round(decimals) + 0.0 for name in floats})
    return str(tidy.to_csv(index=False, float_format=f"%.{decimals}f", lineterminator="\n"))


def read_all_models(table: Path, others: Path) -> pd.DataFrame:
    return pd.read_csv(table).merge(pd.read_parquet(others), on=KEY)
