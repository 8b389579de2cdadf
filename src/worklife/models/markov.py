"""The Markov engine (Skoog and Ciecka 2007, equations 6 to 8): active, inactive or dead.

States change at mid-year. A railroad worker starts active.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from worklife.models.arrays import Array

# For a year: the chances, given survival, of leaving and of re-entering work, each as
# [worker, whole years worked so far], or with one column where the years worked do not matter.
Transitions = Callable[[int], tuple[Array, Array]]


@dataclass(frozen=True)
class Chain:
    """Each worker's probabilities, as [worker, year]. Leave and enter are given survival."""

    death: Array
    leave: Array
    enter: Array

    def transitions(self, year: int) -> tuple[Array, Array]:
        return self.leave[:, year, None], self.enter[:, year, None]


def distribution(death: Array, transitions: Transitions, starts_active: bool = True) -> Array:
    """Equation 6, run forward: the chance of working 0.5, 1.5, 2.5 … more years.

    For someone who starts inactive, each of those is half a year less.
    """
    workers, years = death.shape
    # Column k holds the active with k years worked, and the inactive or dead with k + ½.
    active, inactive, dead = np.zeros((3, workers, years + 1))
    (active if starts_active else inactive)[:, 0] = 1
    for year in range(years):
        reached = slice(year + 1)
        leave, enter = transitions(year)
        dying = death[:, year, None]
        dead[:, reached] += dying * (active[:, reached] + inactive[:, reached])
        working, idle = (1 - dying) * active[:, reached], (1 - dying) * inactive[:, reached]
        net_return = idle * enter - working * leave
        inactive[:, reached] = idle - net_return
        active[:, 1 : year + 2] = working + net_return
        active[:, 0] = 0
    pmf: Array = dead[:, :years]
    return pmf


def chance_active(chain: Chain, starts_active: bool = True) -> tuple[Array, Array]:
    """The chances of being active and of being inactive, as [worker, 0, 1, 2 … years ahead]."""
    workers, years = chain.death.shape
    active, inactive = np.zeros((2, years + 1, workers))
    (active if starts_active else inactive)[0] = 1
    for t, (death, leave, enter) in enumerate(
        zip(chain.death.T, chain.leave.T, chain.enter.T, strict=True)
    ):
        net_return = inactive[t] * enter - active[t] * leave
        active[t + 1] = (1 - death) * (active[t] + net_return)
        inactive[t + 1] = (1 - death) * (inactive[t] - net_return)
    return active.T, inactive.T


def moments_ahead(chain: Chain, reward: Array | None = None) -> tuple[Array, Array]:
    """Moments of what is still to come, for the active and the inactive: [year, moment, worker].

    Being active t years ahead earns `reward[t]`. By default that is the time from the mid-year
    before to the mid-year after, which makes the total the years worked.
    """
    workers, years = chain.death.shape
    if reward is None:
        reward = np.r_[0.5, np.ones(years)]
    alive, leave, enter = 1 - chain.death.T, chain.leave.T, chain.enter.T
    active, inactive = np.zeros((2, years + 1, 2, workers))
    for t in range(years - 1, -1, -1):
        gap = active[t + 1] - inactive[t + 1]
        inactive[t] = alive[t] * (inactive[t + 1] + enter[t] * gap)
        mean, square = alive[t] * (active[t + 1] - leave[t] * gap)
        active[t] = reward[t] + mean, reward[t] * (reward[t] + 2 * mean) + square
    return active, inactive


def mean_and_sd(chain: Chain, reward: Array | None = None) -> tuple[Array, Array]:
    """Equations 7 and 8, without the pmf."""
    mean, square = moments_ahead(chain, reward)[0][0]
    return mean, np.sqrt(np.maximum(square - mean**2, 0))
