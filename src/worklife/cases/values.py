"""A case's present values, side by side, and the schedule behind them."""

from typing import NotRequired, TypedDict

import numpy as np

from worklife.cases.case import METHODS, Case
from worklife.cases.wording import case_notes
from worklife.models import distribution, markov, present_value

FORMAT = 1
PERCENTILES = (10, 50, 90)
RATE_STEPS = (-0.02, -0.01, 0.0, 0.01, 0.02)


class PresentValue(TypedDict):
    label: str
    years: float
    past: float
    future: float
    total: float
    sd: NotRequired[float]
    percentiles: NotRequired[dict[str, float]]


class AtRate(TypedDict):
    discount_rate: float
    totals: dict[str, float]


class CaseValues(TypedDict):
    format: int
    title: str
    valuation: dict[str, str]
    age: float
    service: float
    worklife_expectancy: dict[str, float]
    present_values: dict[str, PresentValue]
    sensitivity: list[AtRate]
    notes: list[str]


def cents(amount: float) -> float:
    return round(float(amount), 2) + 0.0


def spread(case: Case, chain: markov.Chain) -> tuple[float, dict[str, float]]:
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
    at = {str(p): distribution.percentile(totals, mixed, p / 100) for p in PERCENTILES}
    sd = np.sqrt(max(square - mean**2, 0))
    return cents(sd), {p: cents(round(total, -3)) for p, total in at.items()}


def case_values(case: Case) -> CaseValues:
    terms, future = case.schedule.terms, case.schedule.future
    values: dict[str, PresentValue] = {}
    for method, years in case.years.items():
        losses = case.losses(method, terms.discount_rate)
        before, after = cents((losses * (1 - future)).sum()), cents((losses * future).sum())
        values[method] = {
            "label": METHODS[method],
            "years": round(float(years.sum()), 6),
            "past": before,
            "future": after,
            "total": cents(before + after),
        }
        if chain := case.chains.get(method):
            values[method]["sd"], values[method]["percentiles"] = spread(case, chain)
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
            {"discount_rate": r, "totals": {m: cents(case.losses(m, r).sum()) for m in values}}
            for r in rates
        ],
        "notes": case_notes(case),
    }


def schedule_rows(case: Case) -> list[list[str]]:
    schedule, rate = case.schedule, case.schedule.terms.discount_rate
    columns = {
        "age": (case.worker.age + schedule.start, 4),
        "length": (schedule.end - schedule.start, 6),
        "yearly_loss": (schedule.loss, 2),
        "discount_factor": (schedule.discount(rate), 8),
    }
    for method, years in case.years.items():
        columns[f"{method}_years"] = years, 8
        columns[f"{method}_value"] = case.losses(method, rate), 2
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
