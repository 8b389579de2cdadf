"""The Markov model's inputs, as report/lookup/markov.js takes them.

Every group's distributions would be too large to email, so the page works them out from these.
"""

from typing import TypedDict

import numpy as np

from worklife.models.arrays import Array
from worklife.tables.rate_table import RateTable
from worklife.valuation import assumptions
from worklife.valuation.valuation import Valuation


class ByAge(TypedDict):
    """An age past either end takes that end's rate."""

    first: int
    rates: list[float]


def from_age(first: int, rates: Array) -> ByAge:
    return {"first": first, "rates": rates[first:].tolist()}


def table_rates(table: RateTable, youngest: int = 0) -> ByAge:
    """Rows below `youngest` are never read."""
    first, last = table.span("age")
    return from_age(min(max(first, youngest), last), table.by_age()[: last + 1])


def shared_rates(valuation: Valuation) -> dict[str, object]:
    """What no choice of sex or education changes."""
    force, first = assumptions.labor_force(valuation), valuation.ages.first
    if force.death.shape[1] > 1:  # generational: a column for each starting age
        deaths = [from_age(x, force.death[:, x]) for x in range(first, valuation.ages.last + 1)]
    else:
        deaths = [from_age(first, force.death[:, 0])]
    bands = zip(force.band_age.tolist(), force.band_service.tolist(), force.retire.T, strict=True)
    return {
        "limit": force.limit,
        "deaths": deaths,
        "bands": [{"age": x, "service": s, "retire": from_age(first, q)} for x, s, q in bands],
    }


def chosen_rates(valuation: Valuation) -> dict[str, object]:
    """The transitions in use, and the years of service lost at each age of the table."""
    first, last = valuation.ages.first, valuation.ages.last
    youngest = 0 if valuation.method.group else first  # general worklife has its own ages
    leave, enter = (table_rates(table, youngest) for table in valuation.transitions.values())
    force, ages = assumptions.labor_force(valuation), np.arange(first, last + 1)
    lost = assumptions.lost_service(valuation, force, ages)
    return {"leave": leave, "enter": enter, "lost": lost.tolist()}
