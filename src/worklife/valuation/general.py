"""The worklife of the general population: the Markov engine on a group's own rates."""

import numpy as np

from worklife.models import distribution, markov
from worklife.models.arrays import Array, Whole, ages_ahead
from worklife.valuation.groups import DEATH, SOLVED, Group
from worklife.valuation.known import Alteration
from worklife.valuation.method import TRANSITIONS
from worklife.valuation.valuation import Valuation

STATES = {"active": "in the labor force", "inactive": "out of the labor force"}


def chain(valuation: Valuation, group: Group, age: Whole) -> markov.Chain:
    """No rate of the valuation's own is used. Past their last row, the transitions stay as it."""
    deaths, *moves = (valuation.group_table(group, name) for name in (DEATH, *TRANSITIONS))
    ages = ages_ahead(age, deaths.span("age")[1] + 1)
    return markov.Chain(*(t.by_age()[np.clip(ages, *t.span("age"))] for t in (deaths, *moves)))


def pmf(valuation: Valuation, group: Group, age: Whole, active: bool) -> Array:
    """[person, outcome]. `years` gives the outcomes."""
    moves = chain(valuation, group, age)
    return markov.distribution(moves.death, moves.transitions, active)


def years(chances: Array, active: bool) -> Array:
    """Every move falls at mid-year, so someone who starts inactive works whole years."""
    return distribution.years_of(chances) - (0 if active else 0.5)


def mean_and_sd(chances: Array, active: bool) -> tuple[Array, Array]:
    return (chances * years(chances, active)).sum(axis=-1), distribution.sd(chances)


def percentile(chances: Array, active: bool, share: float) -> float:
    """As the 2019 tables print them, with half a year added to any whole number but zero."""
    found = distribution.percentile(years(chances, active), chances, share)
    return found if active or not found else found + 0.5


def altered_for(valuation: Valuation, group: Group) -> list[Alteration]:
    return valuation.altered_among(group.key(name) for name in (*TRANSITIONS, DEATH))


def caveat(group: Group) -> str:
    """What every output that shows a general worklife has to say."""
    return (
        f"General worklife counts years in the labor force, in any industry, for US {group}. It "
        "uses the National Center for Health Statistics' 2014 life table, and labor-force "
        f"transitions for 2012–17. Their source: {SOLVED}"
    )
