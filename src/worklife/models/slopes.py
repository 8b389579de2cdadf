"""Exact derivatives of the Markov mean and SD, which make fitting transitions quick."""

import numpy as np

from worklife.models.arrays import Array
from worklife.models.markov import Chain, chance_active, mean_and_sd, moments_ahead


def slopes(chain: Chain) -> Array:
    """[mean or SD, leave or enter, worker, year]: the derivative by one transition."""
    chance = np.array(chance_active(chain))[..., :-1]
    # The years worked so far, summed over the paths that are now in each state.
    worked = np.zeros_like(chance)
    worked[0, :, 0] = 0.5
    for t in range(chance.shape[-1] - 1):
        active, inactive = worked[..., t]
        net_return = inactive * chain.enter[:, t] - active * chain.leave[:, t]
        worked[..., t + 1] = (1 - chain.death[:, t]) * [active + net_return, inactive - net_return]
        worked[0, :, t + 1] += chance[0, :, t + 1]

    # A transition moves survivors between the states, and swaps one future for the other.
    gap, square_gap = np.subtract(*moments_ahead(chain))[1:].transpose(1, 2, 0)
    moved = np.array([-1, 1])[:, None, None] * (1 - chain.death)
    of_mean = moved * chance * gap
    of_square = moved * (chance * square_gap + 2 * worked * gap)
    mean, sd = mean_and_sd(chain)
    return np.array([of_mean, (of_square / 2 - mean[:, None] * of_mean) / sd[:, None]])
