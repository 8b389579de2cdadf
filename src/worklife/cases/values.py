"""A case's present values as JSON, and the schedule behind them as rows."""

from typing import NotRequired, TypedDict

import numpy as np

from worklife.cases import sensitivity, spread
from worklife.cases.case import Case
from worklife.cases.service import Annuity
from worklife.cases.statement import CENTS, component_of, statement
from worklife.cases.terms import METHODS
from worklife.cases.wording import case_notes
from worklife.models.arrays import Array
from worklife.settings.dates import years_between


class Component(TypedDict):
    group: str
    label: str
    past: float
    future: float
    total: float


class PresentValue(TypedDict):
    label: str
    years: float
    past: float
    future: float
    total: float
    sd: NotRequired[float]
    percentiles: NotRequired[dict[str, float]]
    components: NotRequired[dict[str, Component]]


class Run(TypedDict):
    discount_rate: NotRequired[float | dict[str, float]]
    change: NotRequired[float]
    retirement_age: NotRequired[float]
    totals: dict[str, float]


class Monthly(TypedDict, total=False):
    monthly: float  # Tier II, when it starts, before tax
    average: int
    service_months: int
    starts: str
    start_age: float
    reduction: float


class CaseValues(TypedDict):
    format: int
    title: str
    valuation: dict[str, str]
    age: float
    service: float
    worklife_expectancy: dict[str, float]
    present_values: dict[str, PresentValue]
    sensitivity: list[Run]
    notes: list[str]
    opinion: NotRequired[str]
    growth_sensitivity: NotRequired[list[Run]]
    retirement_age_sensitivity: NotRequired[list[Run]]
    pension: NotRequired[dict[str, Monthly]]


def cents(amount: float) -> float:
    return round(float(amount), 2) + 0.0


def present_value(case: Case, method: str) -> PresentValue:
    loss = case.losses[method]
    whole = statement(loss, CENTS)
    found: PresentValue = {
        "label": METHODS[method],
        "years": round(float(loss.years.sum()), 6),
        "past": whole.past / CENTS,
        "future": whole.future / CENTS,
        "total": whole.total / CENTS,
    }
    if method in spread.MODELS:
        sd, percentiles = spread.spread(case, method)
        found["sd"], found["percentiles"] = (
            cents(sd),
            {str(p): cents(at) for p, at in percentiles.items()},
        )
    if case.terms.format > 1:
        found["components"] = {
            line.key: {
                "group": group.label,
                "label": line.label,
                "past": line.past / CENTS,
                "future": line.future / CENTS,
                "total": line.total / CENTS,
            }
            for group in whole.parts
            for line in group.parts
        }
    return found


def totals(case: Case, methods: list[str]) -> dict[str, float]:
    return {method: statement(case.loss(method), CENTS).total / CENTS for method in methods}


def discount_runs(case: Case) -> list[Run]:
    rate, runs = case.terms.discount_rate, list[Run]()
    for step in sensitivity.DISCOUNT_STEPS:
        found = {m: cents(loss.by_period(step).sum()) for m, loss in case.losses.items()}
        if not step and case.terms.format > 1:  # the total itself is its two rounded halves
            found = {m: statement(loss, CENTS).total / CENTS for m, loss in case.losses.items()}
        if isinstance(rate, dict):
            moved = {term: round(each + step, 10) for term, each in rate.items()}
            runs.append({"discount_rate": moved, "change": step, "totals": found})
        else:
            runs.append({"discount_rate": round(rate + step, 10), "totals": found})
    return runs


def growth_runs(case: Case) -> list[Run]:
    return [
        {"change": step, "totals": totals(sensitivity.with_growth(case, step), case.methods)}
        for step in sensitivity.GROWTH_STEPS
    ]


def retirement_runs(case: Case) -> list[Run]:
    methods = sensitivity.following_retirement_age(case)
    return [
        {"retirement_age": age, "totals": totals(sensitivity.retiring_at(case, age), methods)}
        for age in sensitivity.retirement_ages(case)
    ]


def monthly(case: Case, annuity: Annuity) -> Monthly:
    return {
        "monthly": annuity.monthly,
        "average": annuity.average,
        "service_months": annuity.service_months,
        "starts": annuity.starts.isoformat(),
        "start_age": round(years_between(case.terms.birth_date, annuity.starts), 4),
        "reduction": round(annuity.reduction, 6),
    }


def case_values(case: Case) -> CaseValues:
    terms = case.terms
    expectancies = case.careers.expectancies if terms.models_used else {}
    values: CaseValues = {
        "format": terms.format,
        "title": case.title,
        "valuation": {"id": case.valuation.id, "title": case.valuation.title},
        "age": case.worker.age,
        "service": case.worker.service,
        "worklife_expectancy": {
            model: years
            for model, years in expectancies.items()
            if terms.format == 1 or model in terms.models_used
        },
        "present_values": {method: present_value(case, method) for method in case.methods},
        "sensitivity": discount_runs(case),
        "notes": case_notes(case),
    }
    if terms.opinion:
        values["opinion"] = terms.opinion
        values["growth_sensitivity"] = growth_runs(case)
        values["retirement_age_sensitivity"] = retirement_runs(case)
    if case.annuities:
        stated = case.annuities.at_retirement_age
        paid: Monthly = (
            {"monthly": 0.0} if terms.kind == "death" else monthly(case, stated.with_injury)
        )
        values["pension"] = {"but_for": monthly(case, stated.but_for), "with_injury": paid}
    return values


def component_columns(case: Case) -> dict[str, Array]:
    columns: dict[str, Array] = {}
    for method, loss in case.losses.items():
        for stream in loss.streams:
            for part in stream.rates:
                name = f"{method}_{component_of(loss, stream, part)[0]}"
                columns[name] = columns.get(name, 0) + loss.value(stream, part)
    return columns


def schedule_rows(case: Case) -> list[list[str]]:
    schedule, streams = case.schedule, case.losses[case.methods[0]].streams
    pay = [s.sign * s.net for s in streams if s.group in ("but_for", "after_injury")]
    columns = {
        "age": (case.worker.age + schedule.start, 4),
        "length": (schedule.length, 6),
        "yearly_loss": (np.sum([0 * schedule.length, *pay], axis=0), 2),
        "discount_factor": (schedule.discount(), 8),
    }
    for method, loss in case.losses.items():
        columns[f"{method}_years"] = loss.years, 8
        columns[f"{method}_value"] = loss.by_period(), 2
    if case.terms.format > 1:
        columns |= {name: (values, 2) for name, values in component_columns(case).items()}
    notes = case.valuation.basis_for(case.terms.models_used)
    rows = [
        [
            day.isoformat(),
            "future" if schedule.future[n] else "past",
            *(f"{values[n]:z.{decimals}f}" for values, decimals in columns.values()),
            notes,
        ]
        for n, day in enumerate(schedule.dates)
    ]
    return [["from", "period", *columns, "notes"], *rows]
