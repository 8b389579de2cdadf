"""What the worklife models say of one worker, a year at a time from the start of worklife."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from worklife.cases.law import LAW
from worklife.models import competing_risks, markov, present_value
from worklife.models.arrays import Array
from worklife.tables.reader import DECREMENTS
from worklife.valuation import assumptions, engines, general
from worklife.valuation.valuation import Valuation
from worklife.workers.figures import Corners, cell_pmfs, figures
from worklife.workers.worker import Worker


@dataclass(frozen=True)
class Leaving:
    """The chances of leaving the railroad in each year ahead. Together they sum to 1."""

    dying: Array
    with_thirty_years: Array  # on an age retirement that the tables give for 30 years or more
    otherwise: Array


@dataclass(frozen=True)
class Careers:
    """Each part is worked out when first asked for, and then kept."""

    valuation: Valuation
    worker: Worker  # on the day when worklife starts
    survived: float = 0  # years for which the worker is known to have lived since

    @cached_property
    def corners(self) -> Corners:
        return Corners.around([self.worker])

    @cached_property
    def expectancies(self) -> dict[str, float]:
        """By model, from the two-decimal table."""
        pmfs = cell_pmfs(self.valuation, self.corners.age, self.corners.service)
        found = figures(pmfs, self.corners)
        return {model: float(values["wle"][0]) for model, values in found.items()}

    def spared(self, death: Array) -> Array:
        """[cell, year]: the deaths that remain possible, given the years survived."""
        passed: Array = np.clip(self.survived - np.arange(death.shape[1]), 0, 1)
        return death * (1 - passed)

    @cached_property
    def railroad(self) -> tuple[markov.Chain, Array, Array]:
        """Competing risks as a chain. Then, as [cell, year], the chance of dying in service for
        one who starts the year in it, and of retiring with 30 years."""
        exits, cells = assumptions.exits(self.valuation), (self.corners.age, self.corners.service)
        curve = competing_risks.survival(exits, *cells)
        by_year = competing_risks.leaving_by_year(exits, *cells)
        long = exits.probability.copy()
        long[:, :, : LAW.long_service.months // 12] = 0
        retiring = competing_risks.leaving_by_year(exits, *cells, long)
        present = np.where(curve[:, :-1] > 0, curve[:, :-1], 1)
        death = np.minimum(by_year[DECREMENTS.index("mortality")] / present, 1)
        retire = retiring[DECREMENTS.index("age_retirement")] / present
        chain = present_value.final_exits(curve)
        if self.survived:
            scale = (1 - self.spared(death)) / np.where(death < 1, 1 - death, 1)
            chain = replace(chain, death=1 - (1 - chain.death) * scale)
            death, retire = self.spared(death), retire * scale
        return chain, death, retire

    def given_survival(self, chain: markov.Chain) -> markov.Chain:
        """The last year's deaths still close the chain."""
        return replace(chain, death=np.where(chain.death < 1, self.spared(chain.death), 1))

    @cached_property
    def any_work(self) -> markov.Chain:
        cells = self.corners.age, self.corners.service
        return self.given_survival(engines.chain(self.valuation, *cells))

    def in_labor_force(self, active: bool) -> Array:
        """By general worklife, the chance of being active 0, 1, 2 … years ahead."""
        group, corners = self.valuation.method.group, Corners.around([Worker(self.worker.age, 0)])
        assert group
        chain = self.given_survival(general.chain(self.valuation, group, corners.age))
        chance: Array = corners.unrounded(markov.chance_active(chain, active)[0])[0]
        return chance

    def chain(self, model: str) -> markov.Chain:
        return self.any_work if model == "markov" else self.railroad[0]

    def at_work(self, model: str) -> Array:
        """The chance of being at work 0, 1, 2 … years ahead."""
        chance: Array = self.corners.unrounded(markov.chance_active(self.chain(model))[0])[0]
        return chance

    @cached_property
    def leaving(self) -> Leaving:
        chain, death, retire = self.railroad
        present = markov.chance_active(chain)[0][:, :-1]
        every = present * chain.death
        dying = np.minimum(present * death, every)
        retiring = np.minimum(present * retire, every - dying)
        parts = dying, retiring, every - dying - retiring
        return Leaving(*(self.corners.unrounded(part)[0] for part in parts))
