"""Net and central rates to probabilities (Skoog and Ciecka 2006, equations 9 to 11).

The first axis is the cause. Each cause comes as a probability, in `given`, or as a net rate, in
`net`, and is zero in the other array.
"""

import numpy as np

from worklife.models.arrays import Array

NEWTON_STEPS = 8
ALMOST_ONE = 1 - 1e-12
LEAST_FORCE = 1e-9


def net_from_central(central: Array, conversion: str) -> Array:
    if conversion == "constant_force":
        return -np.expm1(-central)
    return central / (1 + central / 2)


def linear(given: Array, net: Array) -> Array:
    """Equation 11, solved: each cause takes its central rate times the mid-year exposure."""
    central = net / (1 - net / 2)
    all_central = central.sum(axis=0)
    total = (given.sum(axis=0) + all_central) / (1 + all_central / 2)
    exits: Array = given + central * (1 - total / 2)
    return exits


def force_of(net: Array) -> Array:
    return -np.log1p(-np.minimum(net, ALMOST_ONE))


def total_force_steps(given: Array, force: Array) -> list[Array]:
    """Newton's steps to the total force μ that solves μ = force + given·μ / (1 − exp(−μ)).

    The number of steps is fixed so that a workbook can show the same ones.
    """
    given = np.minimum(given, ALMOST_ONE)
    steps = [np.maximum(force + force_of(given), LEAST_FORCE)]
    for _ in range(NEWTON_STEPS):
        total = steps[-1]
        leave = -np.expm1(-total)
        slope = 1 - given * (leave - total * (1 - leave)) / leave**2
        step = (total - force - given * total / leave) / slope
        steps.append(np.maximum(total - step, LEAST_FORCE))
    return steps


def constant_force(given: Array, net: Array) -> Array:
    """Equations 9a and 9b: causes share the year's exits in proportion to their forces."""
    force = force_of(net)
    total = total_force_steps(given.sum(axis=0), force.sum(axis=0))[-1]
    exits: Array = given - force / total * np.expm1(-total)
    return exits


def probabilities(given: Array, net: Array, conversion: str) -> Array:
    solve = {"linear": linear, "constant_force": constant_force, "none": np.add}[conversion]
    exits: Array = solve(given, net)  # type: ignore[operator]
    # The linear form overshoots when an exit is all but certain.
    exits /= np.maximum(exits.sum(axis=0), 1)
    return exits
