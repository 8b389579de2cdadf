"""A case's present values as JSON, and the schedule behind them as rows."""

from dataclasses import asdict
from typing import NotRequired, TypedDict

import numpy as np

from worklife.cases.case import Case
from worklife.cases.components import Group
from worklife.cases.loss import sides_paid
from worklife.cases.methods import METHODS
from worklife.cases.pension import Annuities
from worklife.cases.result import Result
from worklife.cases.statement import CENTS, statement
from worklife.cases.withholding import withholding
from worklife.cases.wording import altered_tables, basis_in_short, case_notes
from worklife.models.arrays import Array
from worklife.settings.dates import years_between
from worklife.valuation.notice import AlteredTable, as_json


class PrintedLine(TypedDict):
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
    components: NotRequired[dict[str, PrintedLine]]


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
    tier1: dict[str, float]  # from an earnings record: aime, pia at eligibility, and monthly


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
    altered_tables: NotRequired[list[AlteredTable]]
    labor_force: NotRequired[dict[str, str]]  # if the case chooses a group, and a figure uses it
    opinion: NotRequired[str]
    growth_sensitivity: NotRequired[list[Run]]
    retirement_age_sensitivity: NotRequired[list[Run]]
    pension: NotRequired[dict[str, Monthly]]
    withheld_from_award: NotRequired[dict[str, float]]


def cents(amount: float) -> float:
    return round(float(amount), 2) + 0.0


def present_value(result: Result, method: str) -> PresentValue:
    case = result.case
    loss = case.losses[method]
    whole = statement(loss, CENTS)
    found: PresentValue = {
        "label": METHODS[method],
        "years": round(float(loss.years.sum()), 6),
        "past": whole.past / CENTS,
        "future": whole.future / CENTS,
        "total": whole.total / CENTS,
    }
    if method in result.spreads:
        sd, percentiles = result.spreads[method]
        found["sd"], found["percentiles"] = (
            cents(sd),
            {str(p): cents(at) for p, at in percentiles.items()},
        )
    if case.terms.format > 1:
        found["components"] = {
            line.key: {
                # Programs may rely on these words, which the exhibit puts better.
                "group": group.label.replace("had the worker lived", "without the death"),
                "label": line.label,
                "past": line.past / CENTS,
                "future": line.future / CENTS,
                "total": line.total / CENTS,
            }
            for group in whole.parts
            for line in group.parts
        }
    return found


def discount_runs(result: Result) -> list[Run]:
    rate, runs = result.case.terms.discount_rate, list[Run]()
    spot = {f"{term:.4g}": each for term, each in result.case.schedule.curve.items()}
    for step, found in result.by_discount_rate.items():
        if not isinstance(rate, int | float):
            by_term = rate if isinstance(rate, dict) else spot
            moved = {term: round(each + step, 10) for term, each in by_term.items()}
            runs.append({"discount_rate": moved, "change": step, "totals": found})
        else:
            runs.append({"discount_rate": round(rate + step, 10), "totals": found})
    return runs


def monthly(case: Case, annuities: Annuities, side: str) -> Monthly:
    annuity = annuities.at_retirement_age.annuity(side)
    found: Monthly = {
        "monthly": annuity.monthly,
        "average": annuity.average,
        "service_months": annuity.service_months,
        "starts": annuity.starts.isoformat(),
        "start_age": round(years_between(case.terms.birth_date, annuity.starts), 4),
        "reduction": round(annuity.reduction, 6),
    }
    if annuities.from_record:
        tier1 = annuities.tier1(annuities.at_retirement_age, side)
        assert tier1.formula
        found["tier1"] = {
            "aime": tier1.formula.aime,
            "pia": tier1.formula.pia,
            "monthly": tier1.monthly,
        }
    return found


def case_values(result: Result) -> CaseValues:
    case, terms = result.case, result.case.terms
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
        "present_values": {method: present_value(result, method) for method in case.methods},
        "sensitivity": discount_runs(result),
        "notes": case_notes(case),
    }
    if altered := altered_tables(case):
        values["altered_tables"] = as_json(altered)
    if terms.group and terms.uses_transitions:
        values["labor_force"] = terms.group.setting | {"source": terms.group.source}
    if terms.opinion:
        values["opinion"] = terms.opinion
        values["growth_sensitivity"] = [
            {"change": s, "totals": t} for s, t in result.by_growth.items()
        ]
        values["retirement_age_sensitivity"] = [
            {"retirement_age": age, "totals": t} for age, t in result.by_retirement_age.items()
        ]
    if case.annuities:
        values["pension"] = {"but_for": {}, "with_injury": {"monthly": 0.0}}
        for side in sides_paid(case.annuities):
            values["pension"][side] = monthly(case, case.annuities, side)
    if withheld := withholding(case):
        values["withheld_from_award"] = asdict(withheld) | {"total": withheld.total}
    return values


def component_columns(case: Case) -> dict[str, Array]:
    columns: dict[str, Array] = {}
    for method, loss in case.losses.items():
        for stream in loss.streams:
            for part in stream.rates:
                name = f"{method}_{loss.line_of(stream, part)[0]}"
                columns[name] = columns.get(name, 0) + loss.value(stream, part)
    return columns


def schedule_rows(case: Case) -> list[list[str]]:
    schedule, streams = case.schedule, case.losses[case.methods[0]].streams
    pay = [s.sign * s.net for s in streams if s.group in (Group.but_for, Group.after_injury)]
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
    notes = basis_in_short(case)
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
