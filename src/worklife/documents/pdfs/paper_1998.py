"""The 1998 paper's comparisons with the general population, and its footnote 5."""

from dataclasses import dataclass, replace

import msgspec
import numpy as np
import pandas as pd

from worklife.models import markov
from worklife.models.arrays import Array, ages_ahead, cohort_of
from worklife.models.interpolation import as_printed
from worklife.reconciliation.other_papers import Expectancies, Retirement
from worklife.valuation import assumptions
from worklife.valuation.grids import KEY
from worklife.valuation.method import Method
from worklife.valuation.mortality import mortality, printed_rates
from worklife.valuation.valuation import Valuation

NATIONAL = "ssa_2003_male"
MORTALITY_AGES = (20, 30, 40, 50, 60)
FOOTNOTE_AGE, FOOTNOTE_SERVICE, FOOTNOTE_YEARS = 60, 30, 6
GAPS = {
    "markov": ("population", "markov"),
    "three_decrement": ("population", "three_decrement"),
    "service": ("no_service", "three_decrement"),
}


@dataclass(frozen=True)
class Peak:
    years: float
    ages: list[int]


@dataclass(frozen=True)
class Retired:
    """In percent: each age's rate, and the share who have retired once it has been applied."""

    rate: float
    share: float


@dataclass(frozen=True)
class Deaths:
    """The chance of dying within a year of an exact age."""

    here: float
    national: dict[str, float]  # by life table


def national_mortality(valuation: Valuation) -> bool:
    """The life table is for men, as the reconstructed transitions are. A user's may not be."""
    return NATIONAL in valuation.tables and valuation.reconstructed


def population(valuation: Valuation) -> Array:
    """[age]: the Markov expectancy when the economy-wide transitions apply for life."""
    if national_mortality(valuation):
        national = Method(mortality_basis=NATIONAL, mortality_tail=NATIONAL)
        valuation = replace(valuation, method=national)
    force = assumptions.labor_force(valuation)
    age = np.arange(valuation.ages.first, valuation.ages.last + 1)
    ages = ages_ahead(age, force.limit)
    chain = markov.Chain(force.deaths(age), force.leave[ages], force.enter[ages])
    return markov.mean_and_sd(chain)[0]


def longest_service(valuation: Valuation, grid: pd.DataFrame) -> pd.DataFrame:
    """Each age at its longest service, under the names that the 1998 figures have too."""
    rows = grid[grid.service == grid.age - valuation.ages.first].set_index("age")
    rows = rows.rename(columns={"markov_wle": "markov", "three_decrement_wle": "three_decrement"})
    no_service = grid[grid.service == 0].set_index("age").three_decrement_wle
    rows = rows.assign(population=population(valuation), no_service=no_service)
    return rows.apply(as_printed).astype({"service": int})


def printed_rows(printed: list[Expectancies]) -> pd.DataFrame:
    return pd.DataFrame(msgspec.to_builtins(printed)).set_index("age")


def gaps(rows: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame({name: (rows[a] - rows[b]).round(2) for name, (a, b) in GAPS.items()})


def peaks(rows: pd.DataFrame) -> dict[str, Peak]:
    """Each difference where it is farthest from zero."""
    found = {}
    for name, gap in gaps(rows).items():
        years = gap.iloc[gap.abs().argmax()]
        found[name] = Peak(float(years), gap.index[gap == years].tolist())
    return found


def shortest_at_longest_service(grid: pd.DataFrame) -> tuple[int, int]:
    """At how many ages the longest service has the least three-decrement mean, and of how many."""
    by_age = grid.assign(years=as_printed(grid.three_decrement_wle.to_numpy())).sort_values(KEY)
    years = by_age.groupby("age").years
    return int((years.last() == years.min()).sum()), years.ngroups


def life_tables(valuation: Valuation) -> list[str]:
    names = ["nchs_2023_female"] if valuation.mostly_women else [NATIONAL, "nchs_2023_male"]
    return [name for name in names if name in valuation.tables]


def death_rates(valuation: Valuation) -> dict[int, Deaths]:
    """At those of the paper's ages that every table covers."""
    rate = mortality(valuation).rate
    national = {name: printed_rates(valuation, name) for name in life_tables(valuation)}
    rows = 1 if valuation.method.exact_age == "as_printed" else 2
    return {
        age: Deaths(
            float(rate[age : age + rows, cohort_of(np.array(age), rate.shape[1])].mean()),
            {name: float(table[age]) for name, table in national.items()},
        )
        for age in MORTALITY_AGES
        if valuation.ages.first <= age <= valuation.ages.last
        and national
        and all(table[age] > 0 for table in national.values())
    }


def retired(percents: list[float]) -> list[Retired]:
    """Retirement as the only exit, which is how the footnote counts."""
    shares = 100 * (1 - np.cumprod(1 - np.array(percents) / 100))
    return [Retired(*pair) for pair in zip(percents, shares.tolist(), strict=True)]


def retired_in_1998(printed: list[Retirement]) -> dict[int, tuple[Retired, float | None]]:
    rows = zip(printed, retired([row.percent for row in printed]), strict=True)
    return {row.age: (ours, row.footnote_5) for row, ours in rows}


def retired_here(valuation: Valuation) -> dict[int, Retired]:
    """For a worker who has 30 years at 60, and earns another each year."""
    rate = np.add(*assumptions.given_and_net(valuation, "age_retirement"))
    years = np.arange(FOOTNOTE_YEARS)
    ages = FOOTNOTE_AGE + years
    met = np.minimum(rate[ages, np.minimum(FOOTNOTE_SERVICE + years, rate.shape[1] - 1)], 1)
    return dict(zip(ages.tolist(), retired((100 * met).tolist()), strict=True)) if met.any() else {}
