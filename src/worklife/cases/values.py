"""A case's present values, side by side, and the schedule behind them."""

from typing import Any

import numpy as np

from worklife.cases.case import METHODS, Case
from worklife.cases.wording import case_notes
from worklife.models import distribution, markov, present_value

FORMAT = 1
PERCENTILES = (10, 50, 90)
RATE_STEPS = (-0.02, -0.01, 0.0, 0.01, 0.02)


def cents(amount: float) -> float:
    return round(float(amount), 2) + 0.0


def spread(case: Case, chain: markov.Chain) -> dict[str, Any]:
    """How the total varies from career to career. The SD is exact; percentiles come from a grid."""
    schedule = case.schedule
    rate = schedule.loss * schedule.discount(schedule.terms.discount_rate)
    edges = present_value.half_year_edges(chain.death.shape[1])
    reward = present_value.integral(
        np.r_[schedule.start, schedule.end[-1]], rate, edges[:-1], edges[1:]
    )
    mean, square = case.corners.unrounded(markov.moments_ahead(chain, reward)[0][0].T)[0]
    totals, chances = present_value.outcomes(chain, reward)
    mixed = case.corners.unrounded(chances)[0]
    return {
        "sd": cents(np.sqrt(max(square - mean**2, 0))),
        "percentiles": {
            str(p): cents(round(distribution.percentile(totals, mixed, p / 100), -3))
            for p in PERCENTILES
        },
    }


def case_values(case: Case) -> dict[str, Any]:
    terms, future = case.schedule.terms, case.schedule.future
    values = {}
    for method, years in case.years.items():
        losses = case.losses(method, terms.discount_rate)
        before, after = cents((losses * (1 - future)).sum()), cents((losses * future).sum())
        values[method] = {
            "label": METHODS[method],
            "years": round(float(years.sum()), 6),
            "past": before,
            "future": after,
            "total": cents(before + after),
            **(spread(case, case.chains[method]) if method in case.chains else {}),
        }
    rates = [round(terms.discount_rate + step, 10) for step in RATE_STEPS]
    return {
        "format": FORMAT,
        "title": terms.title or case.name,
        "valuation": {"id": case.valuation.id, "title": case.valuation.title},
        "age": case.worker.age,
        "service": case.worker.service,
        "worklife_expectancy": case.expectancies,
        "present_values": values,
        "sensitivity": [
            {
                "discount_rate": rate,
                "totals": {m: cents(case.losses(m, rate).sum()) for m in values},
            }
            for rate in rates
        ],
        "notes": case_notes(case),
    }


def schedule_rows(case: Case) -> list[list[Any]]:
    schedule, rate = case.schedule, case.schedule.terms.discount_rate
    columns = {
        "age": (case.worker.age + schedule.start, 4),
        "length": (schedule.end - schedule.start, 6),
        "yearly_loss": (schedule.loss, 2),
        "discount_factor": (schedule.discount(rate), 8),
    }
    for method, years in case.years.items():
        columns |= {
            f"{method}_years": (years, 8),
            f"{method}_value": (case.losses(method, rate), 2),
        }
    rows = [
        [
            day.isoformat(),
            "future" if schedule.future[n] else "past",
            *(f"{values[n]:z.{decimals}f}" for values, decimals in columns.values()),
            case.valuation.basis,
        ]
        for n, day in enumerate(schedule.dates)
    ]
    return [["from", "period", *columns, "notes"], *rows]
