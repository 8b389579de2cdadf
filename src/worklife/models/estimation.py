"""Rates of exit from counts of events (Skoog and Ciecka 2006, Section II).

The paper writes its formulas from rates to counts. These are the same formulas, solved for the
rates. The first axis is the cause.
"""

import numpy as np

from worklife.models.arrays import Array, Whole


def decrement_table(year: Whole, cause: Whole, causes: int) -> tuple[Array, Array]:
    """The number in service at the start of each year, and the exits as [cause, year].

    Each worker has the year of leaving, counted from 0, and its cause.
    """
    exits = np.zeros((causes, year.max() + 1))
    np.add.at(exits, (cause, year), 1)
    return np.cumsum(exits.sum(axis=0)[::-1])[::-1], exits


def probabilities(in_service: Array, exits: Array) -> Array:
    return exits / in_service


def central_rates(chance: Array) -> Array:
    """Exits over time at risk, when those who leave do so at mid-year."""
    rates: Array = chance / (1 - chance.sum(axis=0) / 2)
    return rates


def net_rates_linear(chance: Array) -> Array:
    """Equations 9 and 10: those who leave for another cause are at risk for half the year."""
    rates: Array = chance / (1 - (chance.sum(axis=0) - chance) / 2)
    return rates


def net_rates_constant_force(chance: Array) -> Array:
    """Equation 9b."""
    total = chance.sum(axis=0)
    share = np.divide(chance, total, out=np.zeros_like(chance), where=total > 0)
    rates: Array = 1 - np.maximum(1 - total, 0) ** share
    return rates
