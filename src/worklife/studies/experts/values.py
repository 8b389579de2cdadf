"""A comparison of two cases as JSON, from which the screen and the report both print."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import NotRequired, TypedDict

from worklife.cases.components import Component, Group
from worklife.cases.methods import METHODS
from worklife.cases.statement import apportion, statement
from worklife.cases.wording import NO_ADVICE, general_caveats
from worklife.errors import InputError
from worklife.studies.experts.inputs import Sides, models_mixed, paired_inputs, valuations_used
from worklife.studies.experts.mixtures import Mixtures
from worklife.studies.experts.pairing import Difference
from worklife.studies.experts.sides import Side
from worklife.studies.experts.split import Split, split
from worklife.valuation.known import Alteration
from worklife.valuation.notice import AlteredTable
from worklife.valuation.notice import as_json as altered_json
from worklife.valuation.valuation import Valuation

FORMAT = 1
HALF_A_CENT = 0.005
ORDINALS = ("first", "second")
HEADINGS = {
    "one_sided": "Used by only one total, and counted with the choice that calls for it",
    "no_effect": "Differences that account for none of the gap",
    "wording": "Differences of wording",
}


class ComparedInput(TypedDict):
    key: list[str]
    label: str
    first: str
    second: str


class Cause(TypedDict):
    inputs: list[ComparedInput]
    amount: int
    alone: int
    standard_error: int


class Total(TypedDict):
    name: str
    title: str
    prepared_by: str | None
    method: str
    label: str
    total: int


class ComparedLine(TypedDict):
    group: str
    label: str
    first: int
    second: int


class Comparison(TypedDict):
    format: int
    synthetic: bool
    first: Total
    second: Total
    gap: int
    exact: bool
    orders: int | None
    causes: list[Cause]
    one_sided: list[ComparedInput]
    no_effect: list[ComparedInput]
    wording: list[ComparedInput]
    explanation: list[str]
    notes: list[str]
    components: list[ComparedLine]
    altered_tables: NotRequired[list[AlteredTable]]


def as_json(differences: list[Difference]) -> list[ComparedInput]:
    return [
        {"key": list(d.key), "label": d.label, "first": d.first, "second": d.second}
        for d in differences
    ]


def total_of(side: Side) -> Total:
    return {
        "name": side.case.name,
        "title": side.case.title,
        "prepared_by": side.terms.prepared_by,
        "method": side.method,
        "label": METHODS[side.method],
        "total": statement(side.loss).total,
    }


def components(sides: Sides) -> list[ComparedLine]:
    """Each line of either statement. Other items pair off by name, after the rest."""
    first, second = (Counter[tuple[str, str]]() for _ in sides)
    for totals, side in zip((first, second), sides, strict=True):
        for group in statement(side.loss).parts:
            for line in group.parts:
                totals[group.label, line.label] += line.total
    order = [(g.label(sides[0].terms.kind), c.label) for g in Group for c in Component]
    lines = dict.fromkeys([*order, *first, *second])
    return [
        {"group": line[0], "label": line[1], "first": first[line], "second": second[line]}
        for line in lines
        if line in first or line in second
    ]


def explanation(found: Split, causes: list[Cause]) -> Iterator[str]:
    if len(found.parts) > 1 and causes:
        yield "The effect of changing one input depends on which others have already been changed."
        if found.orders:
            error = max(1, *(cause["standard_error"] for cause in causes))
            yield (
                "Each part estimates that effect's average over every order of change, which is "
                f"known as its Shapley value. The orders are too many to try, so {found.orders} "
                f"were used: {found.orders // 2} shuffled by a fixed rule, and the reverse of "
                f"each. No part's standard error from this is above ${error:,}."
            )
        else:
            yield (
                "Each part is that effect averaged over every possible order of change, which is "
                "known as its Shapley value."
            )
        yield (
            "The parts are rounded so that they add up to the gap. The figure for a change alone "
            "is how far the first total moves if nothing else is changed. Those need not add up."
        )
    if any(len(cause["inputs"]) > 1 for cause in causes):
        many = "so many differ, or because " if found.grouped else ""
        yield (
            f"Inputs that share one part are changed together, because {many}one case's value for "
            "one does not fit the other case's value for another."
        )


def valuations_mixed(sides: Sides) -> Iterator[Valuation]:
    """Each case's. One whose total uses no transitions is mixed with the other's group."""
    for side, other in (sides, sides[::-1]):
        valuation = side.case.valuation
        if not side.terms.uses_transitions:
            group = other.terms.group or side.valuation.method.group
            valuation = valuation.changed(labor_force=group.setting if group else None)
        yield valuation


def notes(sides: Sides) -> Iterator[str]:
    a, b = (side.terms for side in sides)
    if a.birth_date != b.birth_date:
        yield "The dates of birth differ. The comparison assumes that both are for one worker."
    if a.valuation_date != b.valuation_date:
        yield "The totals are present values at different dates."
    for which, side in zip(ORDINALS, sides, strict=True):
        if not (opinion := side.case.terms.opinion):
            yield f"The {which} case chooses no method. Its total here is one of several it gives."
        elif opinion != side.method:
            yield f"The {which} total is not the expert's opinion, which uses another method."
    caveats = [
        valuation.caveats_for(models_mixed(sides) if used else [], side.case.tables.altered)
        + general_caveats(side.terms)
        for side, valuation, used in zip(
            sides, valuations_mixed(sides), valuations_used(sides), strict=True
        )
    ]
    for text in dict.fromkeys(caveats[0] + caveats[1]):
        whose = [which for which, own in zip(ORDINALS, caveats, strict=True) if text in own]
        yield text if whose[1:] else f"In the {whose[0]} case: {text}"
    yield f"The split does not say which input is right. {NO_ADVICE}"


def altered_tables(sides: Sides) -> Iterator[Alteration]:
    for side, valuation, used in zip(
        sides, valuations_mixed(sides), valuations_used(sides), strict=True
    ):
        yield from valuation.altered_for(models_mixed(sides) if used else [])
        yield from side.case.tables.altered


def compare(sides: Sides) -> Comparison:
    inputs = paired_inputs(sides)
    pairing, mixtures = inputs.pairing, Mixtures(inputs)
    for side, switched in zip(sides, ([], pairing.causes), strict=True):
        total = mixtures.total(frozenset(difference.key for difference in switched))
        if total is None or abs(total - side.loss.total) > HALF_A_CENT:
            raise InputError(
                f"{side.file.path}: the differences found do not lead to this case's total, so the "
                "gap cannot be split. This is a fault in worklife. Please report it."
            )
    found, (first, second) = split(pairing, mixtures.total), map(total_of, sides)
    gap = second["total"] - first["total"]
    parts = sorted(found.parts, key=lambda part: -round(abs(part.amount), 2))
    causes, idle = list[Cause](), list[Difference]()
    for part, amount in zip(parts, apportion([part.amount for part in parts], gap), strict=True):
        own = [difference for difference in pairing.causes if difference.key in part.keys]
        if amount or max(abs(part.amount), abs(part.alone)) > HALF_A_CENT:
            # Figures that are equal must not be rounded apart.
            alone = round(part.alone) if abs(part.alone - part.amount) > HALF_A_CENT else amount
            error = math.ceil(round(part.error, 2))
            causes.append(
                {"inputs": as_json(own), "amount": amount, "alone": alone, "standard_error": error}
            )
        else:
            idle += own
    compared: Comparison = {
        "format": FORMAT,
        "synthetic": any(
            side.terms.synthetic or (used and side.valuation.about.synthetic)
            for side, used in zip(sides, valuations_used(sides), strict=True)
        ),
        "first": first,
        "second": second,
        "gap": gap,
        "exact": found.orders is None,
        "orders": found.orders,
        "causes": causes,
        "one_sided": as_json(pairing.one_sided),
        "no_effect": as_json(idle + pairing.unused),
        "wording": as_json(pairing.wording),
        "explanation": list(explanation(found, causes)),
        "notes": list(notes(sides)),
        "components": components(sides),
    }
    if altered := altered_json(altered_tables(sides)):
        compared["altered_tables"] = altered
    return compared
