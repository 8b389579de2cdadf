"""Splitting a change among its causes so that their order does not matter."""

from collections.abc import Callable, Sequence
from itertools import combinations
from math import comb

import numpy as np

from worklife.models.arrays import Array


def shapley(causes: Sequence[str], outcome: Callable[[frozenset[str]], Array]) -> dict[str, Array]:
    """Each cause's effect, averaged over every order. `outcome` takes the causes switched."""
    count = len(causes)
    value = {
        frozenset(switched): outcome(frozenset(switched))
        for size in range(count + 1)
        for switched in combinations(causes, size)
    }
    return {
        cause: np.sum(
            [
                (value[before | {cause}] - value[before]) / (count * comb(count - 1, len(before)))
                for before in value
                if cause not in before
            ],
            axis=0,
        )
        for cause in causes
    }
