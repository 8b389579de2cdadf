"""Closed forms, other libraries, and properties that hold for any rates."""

from itertools import permutations, product

import numpy as np
import pytest
from helpers import cell, mean_at, pmf_at
from scipy import stats
from scipy.interpolate import RegularGridInterpolator

from worklife.models import (
    competing_risks,
    distribution,
    eligibility,
    interpolation,
    markov,
    mortality,
    present_value,
)
from worklife.models.competing_risks import Exits
from worklife.models.shapley import sampled_shapley, shapley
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


def test_the_last_year_of_service_is_the_one_before_the_limiting_age():
    """With no other exit, a worker of 2 serves at 2, 3 and half of 4, and nobody does at 5."""
    exits = Exits(np.zeros((4, 6, 1, 1)), False)
    assert competing_risks.survival(exits, *cell(2, 0)).tolist() == [[1, 1, 1, 0]]
    moments = competing_risks.mean_and_sd(exits.stay, *cell(2, 0), exits.starts)
    np.testing.assert_allclose(moments, [[2.5], [0]])


def test_a_survival_curve_from_its_pmf():
    pmf = np.array([[0.125, 0.25, 0.625], [0.5, 0.5, 0]])
    assert competing_risks.curve_of(pmf).tolist() == [[1, 0.875, 0.625, 0], [1, 0.5, 0, 0]]
    assert competing_risks.curve_of(pmf[1]).tolist() == [1, 0.5, 0, 0]


@pytest.mark.parametrize("average", [False, True])
def test_constant_causes_share_the_exits_in_proportion(average):
    rates = np.array([0.01, 0.02, 0.07, 0.1])
    exits = Exits(np.tile(rates[:, None, None, None], (1, 200, 2, 1)), average)
    by_year = competing_risks.leaving_by_year(exits, *cell(0, 0))[:, 0, :5]
    np.testing.assert_allclose(by_year, np.outer(rates, 0.8 ** np.arange(5)))
    np.testing.assert_allclose(
        competing_risks.leaving_by_cause(exits, *cell(0, 0))[:, 0], rates / 0.2
    )


def test_a_certain_worklife_has_no_skewness():
    assert distribution.standardized_moment(np.array([0.0, 1, 0]), 3) is None


@pytest.mark.parametrize(
    ("share", "interval"), [(0.5, (1.5, 1.5, 0.5)), (0.8, (1.5, 2.5, 0.8)), (1, (0.5, 2.5, 1))]
)
def test_an_interval_that_holds_exactly_the_share_is_enough(share, interval):
    found = distribution.shortest_interval(np.array([0.2, 0.5, 0.3]), share)
    assert found == pytest.approx(interval)


def test_a_percentile_is_reached_although_the_sum_falls_short_in_binary():
    assert distribution.percentile(np.arange(3.0), np.array([0.7, 0.1, 0.2]), 0.8) == 1


def level_force():
    """10% die each year. Retirement opens at 62 with 5 years, and at 60 with 30."""
    nobody = np.zeros(71)
    bands = np.array([62, 60]), np.array([5, 30])
    return eligibility.LaborForce(np.full((71, 1), 0.1), nobody, nobody, np.zeros((71, 2)), *bands)


def test_the_service_lost_before_60_by_hand():
    """The first three years are expected to be 0.95, 0.855 and 0.7695 worked."""
    lost = eligibility.expected_loss(level_force(), np.array([57, 59, 60, 65]))
    np.testing.assert_allclose(lost, [0.05 + 0.145 + 0.2305, 0.05, 0, 0])


def test_lost_service_delays_only_a_long_service_pension_that_is_not_yet_earned():
    age, service = np.array([30, 61, 61, 61, 61]), np.array([10, 1, 29, 30, 35])
    found = eligibility.eligibility_ages(level_force(), age, service, np.full(5, 2))
    assert found.tolist() == [[62, 60], [65, 92], [62, 64], [62, 61], [62, 61]]


def test_the_corners_weigh_as_scipy_interpolates():
    """The last two workers are on the table's edge, past which there is no cell to read."""
    random = np.random.default_rng(0)
    table = random.uniform(0, 30, (6, 4))
    age, service = np.r_[random.uniform(0, 5, 20), 5, 2.5], np.r_[random.uniform(0, 3, 20), 1.5, 3]
    ages, services, weights = interpolation.corners(age, service)
    expected = RegularGridInterpolator((np.arange(6), np.arange(4)), table)((age, service))
    np.testing.assert_allclose((table[ages, services] * weights).sum(axis=0), expected)


def test_a_figure_is_rounded_once():
    exact = [1.004999, 1.0049996, 1.005, 1.0050004, 2.675, 3.14159265]
    stored = [interpolation.as_stored(value) for value in exact]
    assert stored == [1.004999, 1.0049996, 1.005, 1.0050004, 2.675, 3.141593]
    for values in (exact, stored):
        assert interpolation.as_printed(np.array(values)).tolist() == [1, 1, 1.01, 1.01, 2.68, 3.14]


def test_a_scales_first_and_last_years_serve_beyond_it():
    """The scale is 10% for 2010 and 20% for 2011, and the rate is for 2009."""
    years = np.array([[2007, 2009, 2010, 2013]])
    found = mortality.by_calendar_year(np.array([0.1]), np.array([[0.1, 0.2]]), 2010, 2009, years)
    np.testing.assert_allclose(found, [[0.1 / 0.9**2, 0.1, 0.09, 0.09 * 0.8**3]])


@pytest.mark.parametrize(
    "thousands", [(3, 5, 4, 6, 2), (5, -8, 3, -4, 0), (-9, 4, 7, 0, 0), (-2, -3, -5, -4, -6)]
)
def test_the_chance_of_each_total_by_listing_every_career(thousands):
    """The amounts come to $20,000 without their signs, so each total lies on the grid."""
    chain, reward = random_chain(2, workers=1, years=5), 1000.0 * np.array(thousands)
    death, leave, enter = chain.death[0], chain.leave[0], chain.enter[0]
    expected = {}
    for years in range(5):
        for later in product([True, False], repeat=years):
            at_work, chance = np.array([True, *later]), death[years]
            for t in range(years):
                moves = leave[t] if at_work[t] else enter[t]
                chance *= (1 - death[t]) * (moves if at_work[t] != at_work[t + 1] else 1 - moves)
            total = reward[: years + 1] @ at_work
            expected[total] = expected.get(total, 0) + chance
    totals, (chances,) = present_value.outcomes(chain, reward)
    assert dict(zip(totals[chances > 0], chances[chances > 0], strict=True)) == pytest.approx(
        expected
    )


def test_sampled_orders_are_exact_where_causes_interact_only_in_pairs():
    """(a + b + c)² gives each cause its own square and half of each product: a(a + b + c)."""
    size = {"a": 2.0, "b": 3.0, "c": 0.5}
    means, errors = sampled_shapley(list(size), lambda on: np.array(sum(map(size.get, on)) ** 2), 3)
    assert means == pytest.approx({cause: each * 5.5 for cause, each in size.items()})
    assert errors == pytest.approx(dict.fromkeys(size, 0))


def test_the_standard_error_of_sampled_orders():
    """Only all three together matter. An order and its reverse credit ½ to each cause at an end,
    so a cause's samples are halves and zeros, and their mean says how many of each."""
    means, errors = sampled_shapley("abc", lambda on: np.array(float(len(on) == 3)), 12)
    assert sum(means.values()) == pytest.approx(1)
    for cause in "abc":
        halves = np.arange(12) < round(24 * means[cause])
        assert errors[cause] == pytest.approx(stats.sem(halves / 2))


def test_careers_that_outlast_the_chain_are_left_out_for_each_worker():
    """The one payment is certain. The chances of dying within the chain are 0.75 and 1."""
    death = np.array([[0.5, 0.5], [0.5, 1]])
    chain = markov.Chain(death, 0 * death, 0 * death)
    totals, chances = present_value.outcomes(chain, np.array([1000.0, 0]))
    assert totals[-1] == pytest.approx(1000)
    assert chances[:, -1].tolist() == [0.75, 1]


def test_the_first_state_holds_for_half_a_year():
    found = present_value.years_at_work(np.array([1, 0.5]), np.array([-1, 0, 1]), np.arange(3))
    assert found.tolist() == [0, 0.5 + 0.25, 0.25]


def test_a_markov_worklife_of_less_than_a_years_spread():
    """Half work 0.5 years, and half 1.5."""
    death = np.array([[0.5, 1]])
    found = markov.mean_and_sd(markov.Chain(death, 0 * death, 0 * death))
    np.testing.assert_allclose(found, [[1], [0.5]])


def test_no_chance_passes_certainty():
    assert Exits(np.full((4, 5, 1, 1), 0.3), False).stay.min() == 0
    rate, worsening = np.array([0.9]), np.array([[-0.5]])
    assert mortality.by_calendar_year(rate, worsening, 2010, 2009, np.array([[2010]])) == 1
