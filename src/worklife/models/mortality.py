"""Mortality projection and annuities, as in the Society of Actuaries' RP-2000 report."""

from collections.abc import Callable

import numpy as np

from worklife.models.arrays import Array

DURATION_STEP = 0.001


def static(rate: Array, improvement: Array, years: float) -> Array:
    """[age]: every rate improved for the same number of years."""
    return np.minimum(rate * (1 - improvement) ** years, 1)


def generational(rate: Array, improvement: Array, years: float) -> Array:
    """[age, cohort]: each cohort has its starting age `years` after the table's own year."""
    age = np.arange(len(rate))
    elapsed = years + age[:, None] - age[None, :]
    projected: Array = np.minimum(rate[:, None] * (1 - improvement[:, None]) ** elapsed, 1)
    return projected


def monthly_annuity_due(rate: Array, age: int, interest: float, deferred_to: int = 65) -> float:
    """The yearly annuity-due, less 11/24 of the discounted chance of the first payment."""
    alive = np.r_[1, np.cumprod(1 - rate[age:])]
    paid = (alive / (1 + interest) ** np.arange(len(alive)))[max(deferred_to - age, 0) :]
    return float(paid.sum() - 11 / 24 * paid[0])


def duration(present_value: Callable[[float], float], interest: float) -> float:
    """The report's approximation: the years of static projection that mimic a generational one."""
    value = present_value(interest)
    return (value - present_value(interest + DURATION_STEP)) / (value * DURATION_STEP)
