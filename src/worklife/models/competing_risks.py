"""The competing-risks engine (Skoog and Ciecka 2007, equations 1 to 5). Every exit is final."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from worklife.models.arrays import Array, Whole, ages_ahead, cohort_of

BLOCK = 64  # scenarios in one pass, so that its arrays stay in the processor's cache


@dataclass(frozen=True)
class Exits:
    """Yearly probabilities of leaving service. Nobody is in service at the last age."""

    probability: Array  # [cause, age, service, cohort]
    average_curves: bool  # a row x runs from x − ½ to x + ½, so exact age x lies between two rows

    @cached_property
    def stay(self) -> Array:
        """Equation 1, as [age, service, cohort]."""
        stay: Array = np.maximum(1 - self.probability.sum(axis=0), 0)
        stay[-2:] = 0
        return stay

    @property
    def starts(self) -> tuple[int, ...]:
        """How many rows and service years ahead of the worker each curve starts."""
        return (0, 1) if self.average_curves else (0,)


def along_career(table: Array, age: Whole, service: Whole, start: int) -> Array:
    """[worker, year]: the entries of an [age, service, cohort] table that each worker meets."""
    limit, longest = table.shape[0] - 1, table.shape[1] - 1
    ages = np.minimum(ages_ahead(age, limit) + start, limit)
    services = np.minimum(service[:, None] + start + np.arange(ages.shape[1]), longest)
    met: Array = table[ages, services, cohort_of(age, table.shape[2])[:, None]]
    return met


def curve_from(exits: Exits, age: Whole, service: Whole, start: int) -> Array:
    """Equation 2, as [worker, 0, 1, 2 … years ahead]."""
    staying = np.cumprod(along_career(exits.stay, age, service, start), axis=1)
    return np.hstack([np.ones((len(age), 1)), staying])


def survival(exits: Exits, age: Whole, service: Whole) -> Array:
    """The chance of still being in service, from exact age."""
    curve: Array = np.mean([curve_from(exits, age, service, k) for k in exits.starts], axis=0)
    return curve


def pmf(curve: Array) -> Array:
    """Equation 4: the chance of working 0.5, 1.5, 2.5 … more years."""
    return curve[..., :-1] - curve[..., 1:]


def curve_of(pmf: Array) -> Array:
    """Equation 4 undone."""
    at_least = np.cumsum(pmf[..., ::-1], axis=-1)[..., ::-1]
    return np.concatenate([at_least, np.zeros_like(pmf[..., :1])], axis=-1)


def yearly_work(curve: Array) -> Array:
    """The terms of equation 3: the expected part of each year that is worked."""
    return (curve[..., :-1] + curve[..., 1:]) / 2


def leaving_by_year(
    exits: Exits, age: Whole, service: Whole, counted: Array | None = None
) -> Array:
    """[cause, worker, year]. `counted` is the part of `exits.probability` to count, if not all."""
    tables = exits.probability if counted is None else counted
    chances = [
        curve_from(exits, age, service, start)[:, :-1]
        * np.array([along_career(table, age, service, start) for table in tables])
        for start in exits.starts
    ]
    mean: Array = np.mean(chances, axis=0)
    return mean


def leaving_by_cause(exits: Exits, age: Whole, service: Whole) -> Array:
    """[cause, worker]. What is left of 1 is the chance of serving to the limiting age."""
    chance: Array = leaving_by_year(exits, age, service).sum(axis=2)
    return chance


def aar_expectancy(curve: Array) -> Array:
    """The Association of American Railroads' figure (Skoog and Ciecka 1998, equation 4)."""
    expectancy: Array = yearly_work(curve).sum(axis=-1) - (1 + curve[..., 1]) / 2
    return expectancy


def mean_and_sd(
    stay: Array, age: Whole, service: Whole, starts: tuple[int, ...]
) -> tuple[Array, Array]:
    """Equations 3 and 5 without the curves, by one pass backward through the ages.

    `stay` is [age, service, cohort], with an optional last axis of scenarios.
    """
    if stay.ndim > 3 and stay.shape[3] > BLOCK:
        both = np.empty((2, len(age), stay.shape[3]))
        for first in range(0, stay.shape[3], BLOCK):
            block = np.s_[..., first : first + BLOCK]
            both[0][block], both[1][block] = mean_and_sd(stay[block], age, service, starts)
        return both[0], both[1]

    limit, longest, cohorts = stay.shape[0] - 1, stay.shape[1] - 1, stay.shape[2]
    year_later = np.minimum(np.arange(longest + 1) + 1, longest)
    whole_years, weighted = np.zeros((2, *stay.shape))  # Σ ₜp and Σ t·ₜp
    for x in range(limit - 1, int(age.min()) - 1, -1):
        whole_years[x] = stay[x] * (1 + whole_years[x + 1].take(year_later, axis=0))
        weighted[x] = whole_years[x] + stay[x] * weighted[x + 1].take(year_later, axis=0)

    cohort = cohort_of(age, cohorts)
    rows = [
        ((age + k) * (longest + 1) + np.minimum(service + k, longest)) * cohorts + cohort
        for k in starts
    ]

    def at_exact_age(table: Array) -> Array:
        flat = table.reshape(-1, *stay.shape[3:])
        total: Array = flat.take(rows[0], axis=0)
        for row in rows[1:]:
            total += flat.take(row, axis=0)
        total *= 1 / len(rows)
        return total

    mean = at_exact_age(whole_years)
    mean += 0.5
    variance = at_exact_age(weighted)
    variance *= 2
    variance += 0.25
    variance -= mean * mean
    return mean, np.sqrt(np.maximum(variance, 0, out=variance), out=variance)
