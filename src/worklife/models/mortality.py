"""Mortality projection and annuities, as in the Society of Actuaries' RP-2000 report."""

from collections.abc import Callable

import numpy as np

from worklife.models.arrays import Array, Whole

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


def by_calendar_year(rate: Array, scale: Array, first: int, base: int, years: Whole) -> Array:
    """[age, n]: rates of the year `base`, carried to `years`, which is [age, n] or [1, n].

    `scale` is [age, year], from the year `first`. As in the Society of Actuaries' MP scales, a
    year's rate is the fall from the year before, and the last year's rates go on for ever.
    """
    calendar = np.arange(min(base, years.min()), max(base, years.max()) + 1)
    level = np.cumprod(1 - scale[:, np.clip(calendar - first, 0, scale.shape[1] - 1)], axis=1)
    reached = np.take_along_axis(level, years - calendar[0], axis=1)
    projected: Array = np.minimum(rate[:, None] * reached / level[:, [base - calendar[0]]], 1)
    return projected


def combined(employee: Array, annuitant: Array, retired: Array) -> Array:
    """[age]: weighted by the share retired. A table with no weight need not have a rate."""
    working = np.where(retired == 1, 0, (1 - retired) * employee)
    return working + np.where(retired == 0, 0, retired * annuitant)


def extended(rate: Array, last: int, limit: float, reached_at: int) -> Array:
    """[age]: past `last`, a cubic from the last year's slope and is level at `limit`."""
    age, span = np.arange(len(rate)), reached_at - last
    t = np.minimum((age - last) / span, 1)
    slope, rise = rate[last] - rate[last - 1], limit - rate[last]
    cubic = rate[last] + slope * span * t * (1 - t) ** 2 + rise * t**2 * (3 - 2 * t)
    return np.where(age > last, cubic, rate)


def monthly_annuity_due(rate: Array, age: int, interest: float, deferred_to: int = 65) -> float:
    """The yearly annuity-due, less 11/24 of the discounted chance of the first payment."""
    alive = np.r_[1, np.cumprod(1 - rate[age:])]
    paid = (alive / (1 + interest) ** np.arange(len(alive)))[max(deferred_to - age, 0) :]
    return float(paid.sum() - 11 / 24 * paid[0])


def duration(present_value: Callable[[float], float], interest: float) -> float:
    """The report's approximation: the years of static projection that mimic a generational one."""
    value = present_value(interest)
    return (value - present_value(interest + DURATION_STEP)) / (value * DURATION_STEP)
