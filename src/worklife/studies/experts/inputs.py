"""Every input of two cases, paired. Tables are compared by content, whatever they are called."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from worklife.cases.entries import Job, Survivor
from worklife.cases.life import Life
from worklife.cases.lpe import LpeTable
from worklife.cases.methods import CERTAIN, LPE, RESIDUAL
from worklife.cases.taxes import Taxes
from worklife.phrases import in_sentence, money, percent
from worklife.studies.experts.items import LISTS, list_pick
from worklife.studies.experts.pairing import Pairing, Pick
from worklife.studies.experts.sides import Side
from worklife.studies.experts.words import InputPlace
from worklife.valuation.groups import DEATH
from worklife.valuation.method import TRANSITIONS
from worklife.valuation.valuation import Valuation
from worklife.valuation.wording import SETTINGS, mortality_name, setting_in_words

Sides = tuple[Side, Side]
TAX_COLUMNS = {"tier1": "Tier I", "tier2": "Tier II", "medicare": "Medicare"}


@dataclass(frozen=True)
class PairedInputs:
    pairing: Pairing
    terms: Pick
    valuation: Pick
    groups: Pick  # their tables of transitions and deaths
    taxes: Pick
    wages: Pick
    brackets: Pick
    life: Pick
    survivor: Pick
    lpe: Pick  # a table, where it was read from a file


def top(sides: Sides) -> InputPlace:
    return InputPlace(sides[0].terms.kind)


def life_content(life: Life) -> object:
    return life.ages.tolist(), life.living.tolist()


def lpe_content(table: LpeTable) -> object:
    return life_content(table.life), np.r_[table.participation, table.employment].tolist()


def same_valuation(a: Valuation, b: Valuation) -> bool:
    shared = a.tables.keys() & b.tables.keys()
    return (a.about, a.ages, a.method) == (b.about, b.ages, b.method) and all(
        list(a.tables[name].tidy()) == list(b.tables[name].tidy()) for name in shared
    )


def told_apart(first: str, second: str) -> list[str]:
    return [first, f"{second}, with different contents" if first == second else second]


def life_pick(
    pairing: Pairing, place: InputPlace, lives: Sequence[Life | None], used: list[bool]
) -> Pick:
    a, b = lives
    same = bool(a and b and life_content(a) == life_content(b)) or not any(used)
    said = told_apart(*(life.title if life else "not given" for life in lives))
    return pairing.value(place, a, b, used, said, same)


def tax_words(a: Taxes, b: Taxes) -> list[str]:
    """By the first figure in which they differ."""
    year, column = min(
        (year, column)
        for column in a.columns.keys() - {"year"}
        for year in a.columns[column] | b.columns[column]
        if a.columns[column].get(year) != b.columns[column].get(year)
    )
    tier, kind = column.split("_")
    say: Callable[[float], str] = money if kind == "base" else percent
    figures = (table.columns[column].get(year) for table in (a, b))
    return [
        f"{TAX_COLUMNS[tier]} {kind} for {year}: {'not given' if figure is None else say(figure)}"
        for figure in figures
    ]


def taxes_pick(pairing: Pairing, sides: Sides) -> Pick:
    a, b = (side.case.tables.taxes for side in sides)
    said = tax_words(a, b) if a and b and a.columns != b.columns else []
    place = top(sides).named("taxes", "Table of payroll taxes (earliest difference)")
    return pairing.value(place, a, b, [bool(a), bool(b)], said, same=not said)


def table_pick(pairing: Pairing, sides: Sides, name: str, label: str) -> Pick:
    a, b = (getattr(side.case.tables, name) for side in sides)
    same = not (a and b) or replace(a, path=b.path) == b
    said = told_apart(*["the project's table"] * 2)
    return pairing.value(top(sides).named(name, label), a, b, [bool(a), bool(b)], said, same)


def models_mixed(sides: Sides) -> set[str]:
    """The worklife models on which either total, or some mixture of the two, rests."""
    a, b = (side.terms for side in sides)
    weighted = (a.pension or b.pension) and {*a.methods, *b.methods} - set(CERTAIN)
    return a.models_used | b.models_used | ({"competing_risks"} if weighted else set())


def valuations_used(sides: Sides) -> list[bool]:
    used = [bool(side.terms.models_used) for side in sides]
    return used if any(used) else [bool(models_mixed(sides))] * 2


def valuation_picks(pairing: Pairing, sides: Sides) -> tuple[Pick, Pick]:
    """The valuation, and the case's adjustments to it."""
    used, (a, b) = valuations_used(sides), (s.valuation for s in sides)
    place = top(sides).at("valuation")
    valuation = pairing.value(place, a, b, used, told_apart(a.title, b.title), same_valuation(a, b))
    picks = {}
    for name in sorted(sides[0].terms.method | sides[1].terms.method):
        one, other = (side.terms.method.get(name) for side in sides)
        said = ["unadjusted" if v is None else setting_in_words(name, v)[1] for v in (one, other)]
        place = InputPlace(sides[0].terms.kind, ("method", name), SETTINGS[name])
        picks[name] = pairing.value(place, one, other, used, said)
    return valuation, lambda s: {n: v for n, pick in picks.items() if (v := pick(s)) is not None}


def group_picks(pairing: Pairing, sides: Sides) -> tuple[Pick, Pick]:
    """The sex and education, and the tables by group, which two projects may hold differently."""
    place, (a, b) = top(sides).at("labor_force"), (side.terms for side in sides)
    used = [a.uses_transitions, b.uses_transitions]
    said = [str(each.group or "not given") for each in (a, b)]
    group = pairing.value(place, a.labor_force, b.labor_force, used, said, a.group == b.group)
    if a.labor_force and b.labor_force:
        source = place.named("source", "Source")
        pairing.note(pairing.wording, source, a.labor_force.source, b.labor_force.source)
    read = [
        side.case.valuation.method.group if u else None for side, u in zip(sides, used, strict=True)
    ]
    one, other = (side.valuation.groups for side in sides)
    keys = {each.key(name) for each in read if each for name in (*TRANSITIONS, DEATH)}
    same = not all(read) or all(list(one[key].tidy()) == list(other[key].tidy()) for key in keys)
    place = top(sides).named("groups", "Tables by sex and education")
    said = told_apart(*["the project's tables"] * 2)
    return group, pairing.value(place, one, other, list(map(bool, read)), said, same)


def lpe_picks(pairing: Pairing, sides: Sides) -> tuple[Pick, Pick]:
    """The bands, and the table that stands in their place."""
    used = [bool(side.terms.methods_used & set(LPE)) for side in sides]
    place, (a, b) = top(sides).named("lpe", "LPE rates"), (side.terms.lpe for side in sides)
    if a and b and all(used):
        return pairing.whole(place, a, b), lambda _: None

    def words(side: Side) -> str:
        if side.terms.lpe or side.terms.lpe_table:
            return place.in_words(side.terms.lpe or f"the table in {side.terms.lpe_table}")
        return "Walker, Clevenger and Baker's table" if side.terms.format == 1 else "not given"

    one, other = (None if side.terms.lpe else side.case.tables.lpe for side in sides)
    same = lpe_content(one) == lpe_content(other) if one and other else False
    if not any(used):
        same = (a, sides[0].terms.lpe_table) == (b, sides[1].terms.lpe_table)
    both = pairing.value(place, (a, one), (b, other), used, told_apart(*map(words, sides)), same)
    return lambda switched: both(switched)[0], lambda switched: both(switched)[1]


def survivor_picks(pairing: Pairing, sides: Sides) -> tuple[Pick, Pick]:
    place, (a, b) = top(sides).at("survivor"), (side.terms.survivor for side in sides)
    lives = [side.case.tables.survivor for side in sides]
    survivor = pairing.whole(place, a, b, life_table=lambda _: a and a.life_table)
    return survivor, life_pick(pairing, place.at("life_table", Survivor), lives, [bool(a), bool(b)])


def other_work_pick(pairing: Pairing, sides: Sides) -> Pick:
    place, (a, b) = top(sides).at("other_work"), (side.terms.other_work for side in sides)
    used = [side.method == RESIDUAL for side in sides]
    # Even where it is not paid, its dates cut the periods, which moves a total slightly.
    if not all(used) and not any(job and (job.first_day or job.last_day) for job in (a, b)):
        return pairing.value(place, a, b, used)
    if not (a and b):
        return pairing.whole(place, a, b)
    chosen = (job.whole_worklife or "markov" for job in (a, b))
    whole = pairing.value(place.at("whole_worklife", Job), next(chosen), next(chosen), used)
    return pairing.whole(place, a, b, whole_worklife=whole)


def paired_inputs(sides: Sides) -> PairedInputs:
    pairing, (a, b) = Pairing(), (side.terms for side in sides)
    own: dict[str, Pick] = {}

    def fixed(value: Any) -> Pick:
        return lambda _: value

    own["methods"] = pairing.value(top(sides).at("methods"), a.methods, b.methods)
    shown = ([m for m in s.case.methods if m != s.method] for s in sides)
    pairing.note(
        pairing.unused,
        top(sides).named("methods", "Other methods shown", top(sides).at("methods").say),
        *shown,
    )
    own["injury_date"] = pairing.value(top(sides).at("injury_date"), a.injury_date, b.injury_date)
    own |= {group: list_pick(pairing, group, (a, b), own["injury_date"]) for group in LISTS}
    own["other_work"] = other_work_pick(pairing, sides)
    valuation, own["method"] = valuation_picks(pairing, sides)
    own["labor_force"], groups = group_picks(pairing, sides)
    own["lpe"], lpe = lpe_picks(pairing, sides)
    own["survivor"], survivor = survivor_picks(pairing, sides)
    lives, wanted = [s.case.tables.life for s in sides], [a.needs_life_table, b.needs_life_table]
    life = life_pick(pairing, top(sides).at("life_table"), lives, wanted)
    if not any(wanted) and a.life_table != b.life_table:
        tables = (getattr(t.life_table, "file", t.life_table) for t in (a, b))
        named = (mortality_name(None, str(name)) if name else "not given" for name in tables)
        pairing.note(pairing.unused, top(sides).at("life_table"), *told_apart(*named))
    for name in sorted(a.sources | b.sources):
        label = f"Source for {in_sentence(top(sides).at(name).label)}"
        place = InputPlace(a.kind, ("sources", name, "source"), label)
        pairing.note(pairing.wording, place, a.sources.get(name), b.sources.get(name))
    # These only name what is paired above.
    own |= {"valuation": fixed(None), "prepared_on": fixed(None), "sources": fixed({})}
    pairing.note(pairing.wording, top(sides).at("prepared_on"), a.prepared_on, b.prepared_on)
    own["life_table"] = fixed(a.life_table or b.life_table)
    own["lpe_table"] = lambda switched: lpe(switched) and "table"
    terms = pairing.whole(top(sides), a, b, **own)
    wages = table_pick(pairing, sides, "wages", "Table of the wage index")
    brackets = table_pick(pairing, sides, "brackets", "Table of income tax brackets")
    taxes = taxes_pick(pairing, sides)
    return PairedInputs(
        pairing, terms, valuation, groups, taxes, wages, brackets, life, survivor, lpe
    )
