"""Double interpolation between whole ages and years of service (equation 9), done as by hand."""

import numpy as np

from worklife.models.arrays import Array, Whole


def half_up(values: Array, decimals: int) -> Array:
    """Round as Excel does. The nudge keeps an exact half from falling short in binary."""
    scale = 10**decimals
    rounded: Array = np.floor(values * scale + 0.5 + 1e-9) / scale
    return rounded


def as_printed(values: Array) -> Array:
    """The two-decimal table. Give it figures that have not been rounded already."""
    return half_up(values, 2)


def as_stored(value: float, decimals: int = 6, printed: int = 2) -> float:
    """A figure cut to the decimals on which machines agree, which will be printed with fewer.

    One that this would leave exactly halfway keeps twelve, or it would be rounded twice.
    """
    cut = round(value, decimals)
    halfway = abs(cut * 10**printed % 1 - 0.5) < 10 ** (printed - decimals) / 2
    return round(value, 12) if halfway else cut


def corners(age: Array, service: Array) -> tuple[Whole, Whole, Array]:
    """Age, service and weight of the cells A, B, C and D, each as [corner, worker].

    A corner with no weight repeats one that has some, so nothing past the table is needed.
    """
    x, s = np.floor(age).astype(np.int64), np.floor(service).astype(np.int64)
    alpha, beta = age - x, service - s
    older, longer = x + (alpha > 0), s + (beta > 0)
    weights = [(1 - alpha) * (1 - beta), (1 - alpha) * beta, alpha * (1 - beta), alpha * beta]
    return np.array([x, x, older, older]), np.array([s, longer, s, longer]), np.array(weights)


def interpolate(at_corners: Array, weights: Array) -> Array:
    return half_up((as_printed(at_corners) * weights).sum(axis=0), 2)
