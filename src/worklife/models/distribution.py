"""Summaries of a pmf over 0.5, 1.5, 2.5 … years."""

import numpy as np

from worklife.models.arrays import Array

# Sums of probabilities carry rounding error, which must not decide a tie.
SLACK = 1e-12


def years_of(pmf: Array) -> Array:
    return np.arange(pmf.shape[-1], dtype=float) + 0.5


def mean(pmf: Array) -> Array:
    total: Array = (pmf * years_of(pmf)).sum(axis=-1)
    return total


def central_moment(pmf: Array, power: int) -> Array:
    total: Array = (pmf * (years_of(pmf) - mean(pmf)[..., None]) ** power).sum(axis=-1)
    return total


def sd(pmf: Array) -> Array:
    return np.sqrt(central_moment(pmf, 2))


def standardized_moment(pmf: Array, power: int) -> float | None:
    """Skewness (3) or kurtosis (4; a normal curve has 3). None when there is no spread."""
    spread = float(sd(pmf))
    return float(central_moment(pmf, power)) / spread**power if spread > 1e-6 else None


def mode(pmf: Array) -> float:
    return float(years_of(pmf)[pmf.argmax()])


def percentile(outcomes: Array, chances: Array, share: float) -> float:
    """The least of the ascending outcomes at which the cumulative chance reaches `share`."""
    return float(outcomes[np.argmax(np.cumsum(chances) >= share - SLACK)])


def shortest_interval(pmf: Array, share: float) -> tuple[float, float, float]:
    """Ends and chance of the shortest run of years holding `share`. Ties go to the likeliest."""
    cumulative = np.r_[0, np.cumsum(pmf)]
    for length in range(1, len(pmf) + 1):
        held = cumulative[length:] - cumulative[:-length]
        if held.max() >= share - SLACK:
            break
    start = int(held.argmax())
    return start + 0.5, start + length - 0.5, float(held[start])
