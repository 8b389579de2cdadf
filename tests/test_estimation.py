"""The 2006 paper's formulas, solved for the rates, against synthetic events with known forces."""

import numpy as np
import pytest

from worklife.models import conversion, estimation

FORCES = np.array([0.01, 0.30, 0.04, 0.10])
WORKERS = 400_000


@pytest.fixture(scope="module")
def events():
    """Each cause has its own clock, in continuous time, and the first to ring is the exit."""
    clocks = np.random.default_rng(2006).exponential(1 / FORCES, (WORKERS, len(FORCES)))
    year = clocks.min(axis=1).astype(int)
    table = estimation.decrement_table(year, clocks.argmin(axis=1), len(FORCES))
    return clocks, estimation.probabilities(*table)


def assert_near(found, true, allowance=0.0):
    assert (np.abs(found - true) < 4 * np.sqrt(true / WORKERS) + allowance).all()


def test_a_table_counted_by_hand():
    in_service, exits = estimation.decrement_table(
        np.array([0, 2, 2, 0]), np.array([1, 0, 1, 1]), 2
    )
    assert in_service.tolist() == [4, 2, 2]
    assert estimation.probabilities(in_service, exits).tolist() == [[0, 0, 0.5], [0.5, 0, 0.5]]


def test_probabilities(events):
    assert_near(events[1][:, 0], FORCES / FORCES.sum() * -np.expm1(-FORCES.sum()))


def test_a_net_rate_is_the_share_whose_own_clock_rang(events):
    clocks, chance = events
    alone = (clocks < 1).mean(axis=0)
    assert_near(estimation.net_rates_constant_force(chance[:, 0]), alone)
    # The linear form is right only to second order.
    assert_near(estimation.net_rates_linear(chance[:, 0]), alone, alone * FORCES.sum() ** 2 / 12)
    with pytest.raises(AssertionError):
        assert_near(chance[:, 0], alone)


def test_central_rates_estimate_the_forces(events):
    found = estimation.central_rates(events[1][:, 0])
    assert_near(found, FORCES, FORCES * FORCES.sum() ** 2 / 12)


@pytest.mark.parametrize("form", ["linear", "constant_force"])
def test_the_engine_turns_the_net_rates_back_into_the_probabilities(events, form):
    chance = events[1][:, :5]
    net = getattr(estimation, f"net_rates_{form}")(chance)
    np.testing.assert_allclose(conversion.probabilities(0 * net, net, form), chance)


def test_a_year_in_which_nobody_leaves_and_one_in_which_all_do():
    chance = np.array([[0.0, 1.0], [0.0, 0.0]])
    assert estimation.net_rates_constant_force(chance).tolist() == chance.tolist()
    assert estimation.net_rates_linear(chance).tolist() == chance.tolist()
