"""Splitting a change among its causes so that their order does not matter."""

from collections.abc import Callable, Sequence
from hashlib import sha256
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


def sampled_shapley(
    causes: Sequence[str], outcome: Callable[[frozenset[str]], Array], pairs: int
) -> tuple[dict[str, Array], dict[str, Array]]:
    """Each cause's effect over some orders and their reverses, and its standard error.

    An order with its reverse is exact where no more than two causes interact at once. The orders
    come from a hash of the names, so they are the same on every machine.
    """
    effects: dict[str, list[Array]] = {cause: [] for cause in causes}
    for pair in range(pairs):
        order = sorted(causes, key=lambda cause: sha256(f"{pair} {cause}".encode()).digest())
        forward = [outcome(frozenset(order[:n])) for n in range(len(order) + 1)]
        backward = [outcome(frozenset(order[n:])) for n in range(len(order) + 1)]
        for n, cause in enumerate(order):
            effects[cause].append((forward[n + 1] - forward[n] + backward[n] - backward[n + 1]) / 2)
    means = {cause: np.mean(each, axis=0) for cause, each in effects.items()}
    return means, {c: np.std(each, axis=0, ddof=1) / pairs**0.5 for c, each in effects.items()}
