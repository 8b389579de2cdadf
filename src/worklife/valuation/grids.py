"""Results for every age and length of service, as data frames, and their files."""

from pathlib import Path

import numpy as np
import pandas as pd

from worklife.files import as_text
from worklife.models import competing_risks, distribution
from worklife.models.arrays import Array
from worklife.valuation import assumptions, engines
from worklife.valuation.notice import full_lines
from worklife.valuation.valuation import Valuation

KEY = ["age", "service"]


def model_grids(valuation: Valuation, model: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Means and SDs, and the pmfs behind them with one row for each possible length of worklife."""
    age, service = valuation.cells()
    pmf = engines.pmf(valuation, model, age, service)
    cell, year = np.nonzero(pmf)
    mean, sd, mass = distribution.mean(pmf), distribution.sd(pmf), pmf[cell, year]
    moments = {"age": age, "service": service, "wle": mean, "sd": sd}
    masses = {"age": age[cell], "service": service[cell], "years": year + 0.5, "probability": mass}
    return pd.DataFrame(moments), pd.DataFrame(masses)


def extended_table(competing: pd.DataFrame, markov: pd.DataFrame) -> pd.DataFrame:
    both = competing.set_index(KEY).add_prefix("cr_"), markov.set_index(KEY).add_prefix("markov_")
    return pd.concat(both, axis="columns").reset_index()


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


def write_grid(path: Path, grid: pd.DataFrame, valuation: Valuation) -> None:
    """The valuation's title and caveats are kept with the figures."""
    labeled = grid.copy(deep=False)
    notes = [*valuation.caveats, *full_lines(valuation.altered_for())]
    labeled.attrs = {"valuation": valuation.title, "notes": notes}
    labeled.to_parquet(path, index=False)


def read_pmf(path: Path, cells: list[tuple[int, int]]) -> list[Array]:
    """Each cell's chances of 0.5, 1.5, 2.5 … years, with a zero at the end."""
    masses, found = pd.read_parquet(path), []
    for age, service in cells:
        rows = masses[(masses.age == age) & (masses.service == service)]
        pmf = np.zeros(int(rows.years.max()) + 2)
        pmf[rows.years.astype(int)] = rows.probability
        found.append(pmf)
    return found


def read_extended_table(grids: list[Path]) -> pd.DataFrame:
    """From the two grids. The CSV will not do, since its figures would be rounded twice."""
    return extended_table(*map(pd.read_parquet, grids))


def read_all_models(grids: list[Path], others: Path) -> pd.DataFrame:
    return read_extended_table(grids).merge(pd.read_parquet(others), on=KEY)


def csv_of(frame: pd.DataFrame, decimals: int = 6) -> str:
    """A missing figure is left blank, and no text can be taken for a formula."""
    # Adding zero turns −0.0 into 0.0.
    figures = frame.select_dtypes("float").round(decimals) + 0.0
    tidy = frame.assign(**figures, **frame.select_dtypes("str").map(as_text))
    return str(tidy.to_csv(index=False, float_format=f"%.{decimals}f", lineterminator="\n"))
