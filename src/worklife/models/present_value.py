"""Expected work in any stretch of time, and the spread of a stream of pay."""

import numpy as np

from worklife.models.arrays import Array
from worklife.models.markov import Chain

BINS = 20_000


def half_year_edges(years: int) -> Array:
    """The state t years ahead holds from the mid-year before to the mid-year after."""
    return np.maximum(np.arange(years + 2, dtype=float) - 0.5, 0)


def integral(edges: Array, level: Array, start: Array, end: Array) -> Array:
    """The area from each start to each end under a step function, which is zero past its edges."""
    area = np.r_[0, np.cumsum(level * np.diff(edges))]
    return np.interp(end, edges, area) - np.interp(start, edges, area)


def years_at_work(chance: Array, start: Array, end: Array) -> Array:
    """`chance` is that of being at work 0, 1, 2 … years ahead."""
    return integral(half_year_edges(len(chance) - 1), chance, start, end)


def final_exits(curve: Array) -> Chain:
    """Survival curves as a chain with no way back, so that one routine serves both models."""
    start, end = curve[:, :-1], curve[:, 1:]
    stay = np.divide(end, start, out=np.zeros_like(end), where=start > 0)
    return Chain(1 - stay, np.zeros_like(stay), np.zeros_like(stay))


def outcomes(chain: Chain, reward: Array) -> tuple[Array, Array]:
    """Ascending totals of `reward`, on a fine grid, and their chances as [worker, total]."""
    workers, years = chain.death.shape
    reward = reward[:years]
    step = max(np.abs(reward).sum(), 1) / BINS
    # Rounding the running total keeps the error of an unbroken career within one step.
    moves = np.diff(np.round(np.r_[0, np.cumsum(reward)] / step)).astype(int)
    lowest, highest = np.minimum(moves, 0).sum(), np.maximum(moves, 0).sum()
    active, inactive, dead = np.zeros((3, workers, highest - lowest + 1))
    active[:, -lowest] = 1
    paid, low, high = len(np.trim_zeros(moves, "b")), -lowest, 1 - lowest
    for t, move in enumerate(moves[:paid]):
        low, high = low + min(move, 0), high + max(move, 0)  # no career has a total outside these
        at_work, idle = np.roll(active[:, low:high], move, axis=1), inactive[:, low:high]
        dying, (leave, enter) = chain.death[:, t, None], chain.transitions(t)
        dead[:, low:high] += dying * (at_work + idle)
        net_return = idle * enter - at_work * leave
        active[:, low:high] = (1 - dying) * (at_work + net_return)
        inactive[:, low:high] = (1 - dying) * (idle - net_return)
    # After the last reward, no total changes.
    dead += (1 - np.prod(1 - chain.death[:, paid:], axis=1, keepdims=True)) * (active + inactive)
    return np.arange(lowest, highest + 1) * step, dead
