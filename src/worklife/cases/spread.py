"""How the total varies from one career to another."""

import numpy as np

from worklife.cases.case import Case
from worklife.cases.loss import Loss, annuity_stream, sides_paid
from worklife.cases.pension import Annuities, Ending
from worklife.models import distribution, markov, present_value
from worklife.models.arrays import Array

MODELS = ("competing_risks", "markov")
PERCENTILES = (10, 50, 90)
COARSE = 5000  # dollars between the totals of a grid


def rewards(case: Case, loss: Loss) -> Array:
    """What being at work 0, 1, 2 … years ahead adds to the total."""
    schedule, years = case.schedule, case.careers.chain(loss.method).death.shape[1]
    rate = np.sum([s.sign * s.net * s.by_method for s in loss.streams], axis=0) * loss.factor
    edges = case.work.origin + present_value.half_year_edges(years)
    return present_value.integral(schedule.edges, rate, edges[:-1], edges[1:])


def annuity_value(annuities: Annuities, loss: Loss, ending: Ending, side: str) -> float:
    """For one ending, were it certain. It is negative for the annuity with the injury."""
    stream = annuity_stream(annuities.payments(ending, side), side, annuities)
    return float(loss.value(stream).sum())


def by_endings(case: Case, loss: Loss, annuities: Annuities) -> tuple[float, list[float]]:
    """Each way of leaving the railroad has its own pension, so they are listed one by one."""
    earned, endings = np.cumsum(rewards(case, loss)), annuities.by_competing_risks
    totals = np.array(
        [
            earned[ending.year]
            + sum(annuity_value(annuities, loss, ending, side) for side in sides_paid(annuities))
            for ending in endings
        ]
    )
    chances, order = np.array([ending.chance for ending in endings]), np.argsort(totals)
    gaps = totals - chances @ totals
    at = [distribution.percentile(gaps[order], chances[order], p / 100) for p in PERCENTILES]
    return float(np.sqrt(chances @ gaps**2)), at


def on_a_grid(case: Case, chain: markov.Chain, reward: Array, shares: list[float]) -> list[float]:
    """Years that alone exceed a percentile cannot move it, so capping them refines the grid."""
    totals, chances = present_value.outcomes(chain, reward)
    mixed, size = case.careers.corners.unrounded(chances)[0], np.abs(reward).sum()
    step, percentiles = size / present_value.BINS, []
    for share in shares:
        found = distribution.percentile(totals, mixed, share)
        capped = np.minimum(reward, max(found, 0) + 4 * step - np.minimum(reward, 0).sum())
        finer = step > COARSE and np.abs(capped).sum() <= size / 2
        percentiles += on_a_grid(case, chain, capped, [share]) if finer else [found]
    return percentiles


def by_chain(case: Case, loss: Loss) -> tuple[float, list[float]]:
    chain, reward = case.careers.chain(loss.method), rewards(case, loss)
    mean, square = case.careers.corners.unrounded(markov.moments_ahead(chain, reward)[0][0].T)[0]
    at = [total - mean for total in on_a_grid(case, chain, reward, [p / 100 for p in PERCENTILES])]
    return float(np.sqrt(max(square - mean**2, 0))), at


def spread(case: Case, method: str) -> tuple[float, dict[int, float]]:
    """The SD, and percentiles to the nearest $1,000. What does not follow the career is fixed."""
    loss, annuities = case.losses[method], case.annuities
    if annuities and method == "competing_risks":
        sd, gaps = by_endings(case, loss, annuities)
    else:
        sd, gaps = by_chain(case, loss)
    return sd, {p: round(loss.total + gap, -3) for p, gap in zip(PERCENTILES, gaps, strict=True)}
