"""Closed forms, other libraries, and properties that hold for any rates."""

from itertools import permutations

import numpy as np
import pytest
from helpers import cell, mean_at, pmf_at
from scipy import stats

from worklife.models import competing_risks, distribution, markov
from worklife.models.competing_risks import Exits
from worklife.models.shapley import shapley
from worklife.models.slopes import slopes
from worklife.valuation import engines

SEEDS = range(10)


def random_chain(seed, workers=3, years=12):
    death, leave, enter = np.random.default_rng(seed).uniform(0, 0.5, (3, workers, years))
    death[:, -1] = 1
    return markov.Chain(death, leave, enter)


@pytest.mark.parametrize("average", [False, True])
def test_a_constant_chance_of_leaving_is_geometric(average):
    exits = Exits(np.full((4, 400, 3, 1), 0.05), average)
    pmf = competing_risks.pmf(competing_risks.survival(exits, *cell(0, 0)))[0]
    mean, variance, skewness, excess = stats.geom(0.2, loc=-0.5).stats("mvsk")
    assert distribution.mean(pmf) == pytest.approx(mean)
    assert distribution.sd(pmf) == pytest.approx(variance**0.5)
    assert distribution.standardized_moment(pmf, 3) == pytest.approx(skewness)
    assert distribution.standardized_moment(pmf, 4) == pytest.approx(excess + 3)
    assert distribution.mode(pmf) == 0.5
    for share in (0.1, 0.5, 0.9):
        found = distribution.percentile(distribution.years_of(pmf), pmf, share)
        assert found == stats.geom(0.2, loc=-0.5).ppf(share)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_backward_pass_gives_the_moments_of_the_pmf(seed):
    random = np.random.default_rng(seed)
    exits = Exits(random.uniform(0, 0.1, (4, 40, 8, 40 if seed % 3 else 1)), bool(seed % 2))
    age, service = random.integers(0, 37, 20), random.integers(0, 12, 20)
    pmf = competing_risks.pmf(competing_risks.survival(exits, age, service))
    assert pmf.min() >= 0
    assert pmf.sum(axis=1) == pytest.approx(1)
    moments = competing_risks.mean_and_sd(exits.stay, age, service, exits.starts)
    np.testing.assert_allclose(moments, [distribution.mean(pmf), distribution.sd(pmf)], atol=1e-9)


def test_many_scenarios_at_once_match_each_alone():
    stay = np.random.default_rng(0).uniform(0.7, 1, (30, 5, 1, 150))
    cells = np.array([3, 10]), np.array([0, 9])
    together = np.array(competing_risks.mean_and_sd(stay, *cells, (0, 1)))
    for n in (0, 63, 64, 149):
        alone = competing_risks.mean_and_sd(stay[..., n], *cells, (0, 1))
        np.testing.assert_allclose(together[..., n], alone)


@pytest.mark.parametrize("seed", SEEDS)
def test_markov_moments_three_ways(seed):
    chain = random_chain(seed)
    pmf = markov.distribution(chain.death, chain.transitions)
    assert pmf.sum(axis=1) == pytest.approx(1)
    moments = [distribution.mean(pmf), distribution.sd(pmf)]
    np.testing.assert_allclose(markov.mean_and_sd(chain), moments)
    np.testing.assert_allclose(markov.chance_active(chain)[0].sum(axis=1) - 0.5, moments[0])


def test_a_constant_markov_chain_matches_its_fundamental_matrix():
    death, leave, enter = 0.1, 0.2, 0.3
    moves = (1 - death) * np.array([[1 - leave, leave], [enter, 1 - enter]])
    chain = markov.Chain(*(np.full((1, 400), chance) for chance in (death, leave, enter)))
    assert markov.mean_and_sd(chain)[0] == pytest.approx(
        np.linalg.inv(np.eye(2) - moves)[0, 0] - 0.5
    )


@pytest.mark.parametrize(("number", "name"), [(0, "leave"), (1, "enter")])
def test_slopes_match_finite_differences(number, name):
    chain, nudged = random_chain(1), random_chain(1)
    getattr(nudged, name)[:, 4] += 1e-7
    change = np.subtract(markov.mean_and_sd(nudged), markov.mean_and_sd(chain)) / 1e-7
    np.testing.assert_allclose(slopes(chain)[:, number, :, 4], change, atol=1e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_shorter_interval_holds_the_share(seed):
    pmf = np.random.default_rng(seed).dirichlet(np.ones(15))
    start, end, held = distribution.shortest_interval(pmf, 0.6)
    assert held == pytest.approx(pmf[int(start) : int(end) + 1].sum())
    enough = [j - i for i in range(15) for j in range(i, 15) if pmf[i : j + 1].sum() >= 0.6]
    assert held >= 0.6
    assert end - start == min(enough)


def test_shapley_values_average_every_order():
    weight = {"a": 2.0, "b": 3.0, "c": 0.5}

    def outcome(switched):
        return np.array([np.prod([weight[cause] for cause in switched]) ** 2])

    for cause, value in shapley("abc", outcome).items():
        before = [set(order[: order.index(cause)]) for order in permutations("abc")]
        assert value == pytest.approx(np.mean([outcome(b | {cause}) - outcome(b) for b in before]))


def test_the_aar_figure_leaves_out_the_first_year(rrb23):
    curve = engines.survival(engines.three_decrement(rrb23), *cell(50, 20))[0]
    # Equation 4 of the 1998 paper, summed directly.
    assert competing_risks.aar_expectancy(curve) == pytest.approx(curve[1] / 2 + curve[2:].sum())


def test_the_1998_conventions_by_hand(rrb23):
    valuation = rrb23.changed(
        exact_age="average_rates", conversion="none", disability_below_lowest_band="zero"
    )
    deaths = (0.00137 + 0.00144) / 2
    assert pmf_at(valuation, "three_decrement", 40, 9)[0] == pytest.approx(deaths)
    disability = (0.0034 + 0.0039) / 2
    assert pmf_at(valuation, "three_decrement", 40, 10)[0] == pytest.approx(deaths + disability)


def test_netting_out_work_injuries_removes_that_share_of_the_rates(rrb23):
    netted = rrb23.changed(
        compensable_disability=0.25, compensable_deaths=1.0, exact_age="as_printed"
    )
    assert pmf_at(netted, "competing_risks", 40, 15)[0] == pytest.approx(0.75 * 0.0034 + 0.021)


@pytest.mark.parametrize("decrement", ["mortality", "age_retirement", "disability", "withdrawal"])
def test_a_lower_rate_never_shortens_worklife(rrb23, decrement):
    lower = rrb23.changed(**{f"{decrement}_scale": 0.8})
    gain = (engines.measures(lower, *rrb23.cells()) - engines.measures(rrb23, *rrb23.cells()))[0]
    assert gain.min() >= -1e-12
    assert gain.max() > 0.05


def test_exact_service_changes_nothing_for_the_fully_eligible(rrb23):
    assert mean_at(rrb23, "markov_exact", 61, 35) == pytest.approx(mean_at(rrb23, "markov", 61, 35))
