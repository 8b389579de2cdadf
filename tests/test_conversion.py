"""Rates to probabilities, against the equations of the 2006 paper."""

import numpy as np
import pytest
from helpers import RRB23, load_plan, pmf_at

from worklife.models.conversion import net_from_central, probabilities


def convert(rates, is_net, conversion):
    return probabilities(rates * ~is_net, rates * is_net, conversion)


@pytest.mark.parametrize("problem", [1, 2, 3, 4])
@pytest.mark.parametrize("seed", range(5))
def test_the_four_problems_solve_equation_11(problem, seed):
    """In problem n, the first n causes come as net rates."""
    rates, is_net = np.random.default_rng(seed).uniform(0, 0.2, 4), np.arange(4) < problem
    system = np.eye(4) + 0.5 * (rates * is_net)[:, None] * (1 - np.eye(4))
    np.testing.assert_allclose(convert(rates, is_net, "linear"), np.linalg.solve(system, rates))


def test_the_closed_forms_for_problems_1_and_2():
    a, b, c, d = rates = np.array([0.02, 0.15, 0.03, 0.07])
    first = [convert(rates, np.arange(4) < problem, "linear")[0] for problem in (1, 2)]
    assert first[0] == pytest.approx(a * (1 - (b + c + d) / 2))
    assert first[1] == pytest.approx(a * (1 - (c + d) / 2) * (1 - b / 2) / (1 - a * b / 4))


@pytest.mark.parametrize("conversion", ["linear", "constant_force"])
@pytest.mark.parametrize("seed", range(30))
def test_round_trips_in_any_mix(conversion, seed):
    random = np.random.default_rng(seed)
    chance = random.dirichlet(np.ones(5))[:4]
    total = chance.sum()
    net = {
        "linear": chance / (1 - (total - chance) / 2),
        "constant_force": 1 - (1 - total) ** (chance / total),
    }[conversion]
    is_net = random.random(4) < 0.5
    np.testing.assert_allclose(convert(np.where(is_net, net, chance), is_net, conversion), chance)


def test_central_rates_are_exits_over_exposure():
    central = np.array([0.02, 0.3, 0.05, 0.1])
    total, everything = central.sum(), np.ones(4, dtype=bool)
    expected = {
        "linear": central / (1 + total / 2),
        "constant_force": central / total * -np.expm1(-total),
    }
    for conversion, chance in expected.items():
        found = convert(net_from_central(central, conversion), everything, conversion)
        np.testing.assert_allclose(found, chance)


@pytest.mark.parametrize("conversion", ["linear", "constant_force", "none"])
def test_certain_and_impossible_exits(conversion):
    is_net = np.array([True, False])
    assert convert(np.array([0.01, 1.0]), is_net, conversion).sum() == pytest.approx(1)
    assert convert(np.array([1.0, 0.0]), is_net, conversion).sum() == pytest.approx(1)
    assert convert(np.zeros(2), is_net, conversion).sum() == 0


def test_declared_kinds_reach_the_engine(plan):
    kinds = "tables: {disability: {kind: central_rate}, withdrawal: {kind: net_rate}}"
    valuation = load_plan(
        plan, f"{kinds}\nmethod: {{conversion: constant_force, exact_age: as_printed}}"
    )
    assert "40,0.00137" in (RRB23 / "mortality.csv").read_text()
    stays = (1 - 0.00137) * np.exp(-0.0034) * (1 - 0.021)
    assert pmf_at(valuation, "competing_risks", 40, 15)[0] == pytest.approx(1 - stays)
