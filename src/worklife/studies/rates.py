"""Two valuations' rates on a common grid, however each one bands its tables."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from worklife.models.arrays import Array, Whole, cohort_of
from worklife.tables.bands import EVERY, HIGHEST, Band
from worklife.tables.rate_table import RateTable
from worklife.valuation import assumptions
from worklife.valuation.method import TRANSITIONS
from worklife.valuation.mortality import AGES, mortality
from worklife.valuation.valuation import Valuation

RATES = {
    "mortality": "Mortality",
    "age_retirement": "Age retirement",
    "disability": "Disability retirement",
    "withdrawal": "Withdrawal",
    "active_to_inactive": "Leaving the labor force",
    "inactive_to_active": "Returning to the labor force",
}


def common_bands(tables: list[RateTable], axis: str) -> list[Band]:
    """The widest bands that no table divides."""
    bands = [band for table in tables for band in table.bands(axis)]
    edges = {b.low for b in bands} | {HIGHEST + 1 if b.high is None else b.high + 1 for b in bands}
    return [
        Band(low, None if end > HIGHEST else end - 1, "") for low, end in pairwise(sorted(edges))
    ]


def table_rates(valuation: Valuation, name: str) -> Array:
    """[age, service], by the rules for what a table leaves out. NaN past a mortality table."""
    table = valuation.tables_used.get(name)
    if table is None:
        rates = np.zeros((len(AGES), 1))
    elif name in assumptions.OTHER_EXITS:
        rates = table.rates[assumptions.cell_numbers(valuation, name)]
    else:
        ages = np.clip(AGES, *table.span("age")) if name in TRANSITIONS else AGES
        rates = table.by_age()[ages, None]
    return rates[:, np.minimum(np.arange(HIGHEST + 1), rates.shape[1] - 1)]


def differing_rates(
    old: Valuation, new: Valuation, name: str
) -> Iterator[tuple[str, str, float | None, float | None]]:
    """Age band, service band, old rate and new. A band of all ages or all service is empty."""
    tables = [side.tables_used[name] for side in (old, new) if name in side.tables]
    if len(tables) == 2 and list(tables[0].tidy()) == list(tables[1].tidy()):
        return
    services = common_bands(tables, "service")
    grids = [table_rates(side, name) for side in (old, new)]
    worked_out, youngest = any(t.parts for t in tables), min(old.ages.first, new.ages.first)
    for age in common_bands(tables, "age"):
        for service in services:
            if worked_out and age.high is not None and service.low > age.high - youngest:
                continue  # no worker is here, and no table printed it
            rates = (float(grid[age.low, service.low]) for grid in grids)
            was, now = (None if np.isnan(rate) else rate for rate in rates)
            if was != now:
                ages, years = ("" if b.tidy == EVERY.tidy else b.tidy for b in (age, service))
                yield ages, years, was, now


def applied_rates(valuation: Valuation, name: str, age: Whole, service: Whole) -> Array:
    """For workers of these ages today, with the mortality basis and every adjustment in force."""
    if name == "mortality":
        rate = mortality(valuation).rate
        return rate[age, cohort_of(np.minimum(age, valuation.ages.last), rate.shape[1])]
    if name in TRANSITIONS:
        force = assumptions.labor_force(valuation)
        return force.leave[age] if name == "active_to_inactive" else force.enter[age]
    rate = assumptions.scaled_rates(valuation, name)
    met: Array = rate[age, np.minimum(service, rate.shape[1] - 1)]
    return met


def differing_past(old: Valuation, new: Valuation, last_age: int) -> list[str]:
    """The rates that differ at ages which the table's workers reach only later."""
    age, service = np.tril_indices(min(old.ages.life_ends, new.ages.life_ends) - 1)
    later = (age > last_age) & (age - service >= max(old.ages.first, new.ages.first))
    cells = age[later], service[later]
    return [
        name
        for name in RATES
        if (abs(applied_rates(old, name, *cells) - applied_rates(new, name, *cells)) > 1e-12).any()
    ]
