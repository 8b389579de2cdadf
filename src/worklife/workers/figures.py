"""Each model's mean and SD for any workers, interpolated as a reader of the table would."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from worklife.models import competing_risks, distribution, interpolation
from worklife.models.arrays import Array, Whole
from worklife.reconciliation.published import Published
from worklife.valuation import assumptions, engines
from worklife.valuation.method import MODELS
from worklife.valuation.valuation import Valuation
from worklife.workers.worker import Worker

Figures = dict[str, dict[str, Array]]  # by model, then wle or sd: a value for each worker or cell
# A cell's chances are cut to this many decimals before they are mixed. The look-up page does the
# same, and therefore breaks every tie as the command does.
CHANCE_DECIMALS = 14


@dataclass(frozen=True)
class Corners:
    """The distinct cells around some workers, so that each is computed once."""

    age: Whole
    service: Whole
    cell: Whole  # [corner, worker]
    weight: Array  # [corner, worker]

    @classmethod
    def around(cls, workers: Sequence[Worker]) -> "Corners":
        exact = np.array([(worker.age, worker.service) for worker in workers])
        age, service, weight = interpolation.corners(*exact.T)
        keys, cell = np.unique(age * 1000 + service, return_inverse=True)
        return cls(keys // 1000, keys % 1000, cell.reshape(age.shape), weight)

    def by_hand(self, values: Array) -> Array:
        """Equation 9 on the two-decimal table."""
        return interpolation.interpolate(values[self.cell], self.weight)

    def unrounded(self, values: Array) -> Array:
        """The same weights on [cell, …], giving [worker, …]. On pmfs, this is their mixture."""
        weight = self.weight.reshape(self.weight.shape + (1,) * (values.ndim - 1))
        mixed: Array = (values[self.cell] * weight).sum(axis=0)
        return mixed

    def chances(self, by_cell: Array) -> Array:
        """The first worker's."""
        mixed: Array = self.unrounded(np.round(by_cell, CHANCE_DECIMALS))[0]
        return mixed


def cell_pmfs(valuation: Valuation, age: Whole, service: Whole) -> dict[str, Array]:
    models = (model for model in MODELS if model != "aar")
    return {model: engines.pmf(valuation, model, age, service) for model in models}


def exits_at(valuation: Valuation, age: Whole, service: Whole) -> Array:
    """[cell, cause]: the chance of leaving by each decrement."""
    return competing_risks.leaving_by_cause(assumptions.exits(valuation), age, service).T


def cell_figures(pmfs: dict[str, Array]) -> Figures:
    found = {
        model: {"wle": distribution.mean(pmf), "sd": distribution.sd(pmf)}
        for model, pmf in pmfs.items()
    }
    found["aar"] = {
        "wle": competing_risks.aar_expectancy(competing_risks.curve_of(pmfs["three_decrement"]))
    }
    return {model: found[model] for model in MODELS if model in found}


def printed_cell_figures(published: Published | None, age: Whole, service: Whole) -> Figures:
    """The 2007 table's. NaN where it lacks the cell."""
    if not published:
        return {}
    cells = zip(age.tolist(), service.tolist(), strict=True)
    rows = [published.table.get(cell, [np.nan] * 4) for cell in cells]
    cr_wle, cr_sd, markov_wle, markov_sd = np.array(rows).T
    return {
        "competing_risks": {"wle": cr_wle, "sd": cr_sd},
        "markov": {"wle": markov_wle, "sd": markov_sd},
    }


def interpolated(by_cell: Figures, corners: Corners) -> Figures:
    return {
        model: {name: corners.by_hand(values) for name, values in found.items()}
        for model, found in by_cell.items()
    }


def figures(pmfs: dict[str, Array], corners: Corners) -> Figures:
    return interpolated(cell_figures(pmfs), corners)


def printed_figures(published: Published | None, corners: Corners) -> Figures:
    """What the 2007 table gives by the same interpolation. NaN where it lacks a corner."""
    return interpolated(printed_cell_figures(published, corners.age, corners.service), corners)
