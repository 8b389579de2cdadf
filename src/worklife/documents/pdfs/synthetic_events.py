"""The 2006 paper's way from event records to rates, tried on synthetic careers."""

from dataclasses import dataclass

import numpy as np

from worklife.documents.examples import Cell
from worklife.models import competing_risks, estimation
from worklife.models.arrays import Array, Whole
from worklife.valuation import assumptions
from worklife.valuation.valuation import Valuation

CAREERS, SEED = 100_000, 2006
CAUSES = ("Death", "Age retirement", "Disability", "Withdrawal", "Oldest age of service")


@dataclass(frozen=True)
class Cause:
    """`ever` is over the whole career. The rest are for the year that is shown."""

    name: str
    ever: float
    true_ever: float
    exits: int
    chance: float
    true_chance: float
    central: float
    linear: float
    constant_force: float


@dataclass(frozen=True)
class Trial:
    cell: Cell
    careers: int
    mean: float
    standard_error: float
    true_mean: float
    age: int  # of the year that is shown: the one with the most exits
    in_service: int
    causes: list[Cause]


def chances_of_leaving(valuation: Valuation, cell: Cell) -> Array:
    """[cause, year], summing to 1. The last cause is reaching the age at which service ends."""
    exits, (age, service) = assumptions.exits(valuation), np.array(cell)[:, None]
    by_cause = competing_risks.leaving_by_year(exits, age, service)[:, 0]
    in_all = competing_risks.pmf(competing_risks.survival(exits, age, service))[0]
    return np.vstack([by_cause, np.maximum(in_all - by_cause.sum(axis=0), 0).round(12)])


def draw(chances: Array) -> tuple[Whole, Whole]:
    """The year and cause of each exit. NumPy keeps this raw stream the same in every release."""
    uniform = (np.random.PCG64(SEED).random_raw(CAREERS) >> 11) / 2**53
    cumulative = np.cumsum(chances.T)
    return np.divmod(np.searchsorted(cumulative / cumulative[-1], uniform, "right"), len(chances))


def trial(valuation: Valuation, cell: Cell) -> Trial:
    true = chances_of_leaving(valuation, cell)
    year, cause = draw(true)
    in_service, exits = estimation.decrement_table(year, cause, len(true))
    chance = estimation.probabilities(in_service, exits)
    curve = np.r_[1, np.cumprod(1 - chance.sum(axis=0))]
    shown = int(exits.sum(axis=0).argmax())
    then = chance[:, shown]
    columns = (
        exits.sum(axis=1) / CAREERS,
        true.sum(axis=1),
        exits[:, shown].astype(int),
        then,
        true[:, shown] / true[:, shown:].sum(),
        estimation.central_rates(then),
        estimation.net_rates_linear(then),
        estimation.net_rates_constant_force(then),
    )
    causes = [Cause(*row) for row in zip(CAUSES, *(c.tolist() for c in columns), strict=True)]
    return Trial(
        cell,
        CAREERS,
        mean=float(competing_risks.yearly_work(curve).sum()),
        standard_error=float(year.std() / CAREERS**0.5),
        true_mean=float(true.sum(axis=0) @ (np.arange(true.shape[1]) + 0.5)),
        age=cell[0] + shown,
        in_service=int(in_service[shown]),
        causes=[one for one in causes if one.ever or one.true_ever >= 0.00005],
    )
