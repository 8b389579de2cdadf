"""Two valuations side by side: which inputs differ, and how much each part explains."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from worklife.errors import InputError, refuse
from worklife.models.arrays import Array
from worklife.models.shapley import shapley
from worklife.studies.rates import differing_rates
from worklife.studies.scenarios import setting_text
from worklife.tables.scale import scale_named
from worklife.valuation import assumptions, engines
from worklife.valuation.engines import MEASURES
from worklife.valuation.known import Alteration
from worklife.valuation.method import PROJECTION, Blend, Method, weights
from worklife.valuation.mortality_checks import coverage_problems
from worklife.valuation.valuation import Valuation

PARTS = ("mortality", "retirement", "disability", "withdrawal", "settings")
LOST = "lost_service"  # a step of its own, which is also counted within "settings"
TABLE_PARTS = {
    "mortality": "mortality",
    "age_retirement": "retirement",
    "disability": "disability",
    "withdrawal": "withdrawal",
}
# Every other setting, the tail included, and the transitions count as "settings".
SETTING_PARTS = {f"{table}_scale": part for table, part in TABLE_PARTS.items()} | dict.fromkeys(
    ("mortality_basis", *PROJECTION), "mortality"
)


class ChangedInput(NamedTuple):
    part: str
    input: str
    age: str  # this band and the next are empty for a setting, or where they cover everyone
    service: str
    old: float | str | None  # None where only the other side has it
    new: float | str | None


def with_own_files(valuation: Valuation, side: str) -> Valuation:
    """Both folders may have a mortality file of one name, so each side's are renamed."""

    def own(name: str) -> str:
        return f"{side}/{name}" if "." in name else name

    def renamed(blend: Blend) -> Blend:
        return own(blend) if isinstance(blend, str) else {own(n): w for n, w in blend.items()}

    basis, tail = valuation.method.mortality_basis, valuation.method.mortality_tail
    moved = replace(valuation, tables={own(n): table for n, table in valuation.tables.items()})
    scale = valuation.method.improvement
    scale = own(scale) if isinstance(scale, str) else {sex: own(n) for sex, n in scale.items()}
    return moved.changed(
        improvement=scale, mortality_basis=renamed(basis), mortality_tail=renamed(tail)
    )


def hybrid(old: Valuation, new: Valuation, switched: frozenset[str]) -> Valuation:
    """The old valuation with some parts taken from the new, on the ages that both cover."""
    side = {part: new if part in switched else old for part in PARTS}
    rest = side["settings"]
    every = old.tables | new.tables | rest.tables
    tables = {n: table for n, table in every.items() if n not in TABLE_PARTS}
    tables |= {n: side[part].tables[n] for n, part in TABLE_PARTS.items() if n in side[part].tables}
    declared = {n: side[part].about.tables[n] for n, part in TABLE_PARTS.items()}
    method = {
        key: getattr(side[SETTING_PARTS.get(key, "settings")].method, key)
        for key in asdict(rest.method)
    }
    ages = replace(
        rest.ages, first=max(old.ages.first, new.ages.first), last=min(old.ages.last, new.ages.last)
    )
    about = replace(rest.about, tables=declared)
    return Valuation(rest.id, about, ages, Method(**method), tables, groups=rest.groups)


def altered_tables(old: Valuation, new: Valuation) -> list[Alteration]:
    sides = {"old": old.altered_for(), "new": new.altered_for()}
    return [
        one
        if all(one in found for found in sides.values())
        else replace(one, table=f"{one.table} of the {side} valuation")
        for side, own in sides.items()
        for one in own
    ]


def shared_notes(old: Valuation, new: Valuation) -> list[str]:
    both = ("Old", old), ("New", new)
    said = [(t, f"{side} valuation") for side, v in both for t in v.other_caveats]
    sides = {text: [side for t, side in said if t == text] for text, _ in said}
    return [
        f"{'Both valuations' if len(which) > 1 else which[0]}: {text}"
        for text, which in sides.items()
    ]


def changes(old: Valuation, new: Valuation) -> pd.DataFrame:
    """One row for each cell and measure. The parts are Shapley values.

    The years of lost service switch as a cause of their own, so that a change in their rounding
    is not put down to the mortality or the retirement table that set it off.
    """
    notes = " / ".join(f"{v.id}: {v.basis}" for v in (old, new) if v.basis)
    old, new = with_own_files(old, "old"), with_own_files(new, "new")
    if max(old.ages.first, new.ages.first) > min(old.ages.last, new.ages.last):
        raise InputError(
            f"{old.id} and {new.id} share no ages. Change `ages` in one valuation.yaml."
        )
    age, service = hybrid(old, new, frozenset()).cells()

    lost = [assumptions.lost_service_by_age(side) for side in (old, new)]

    def outcome(switched: frozenset[str]) -> Array:
        mixed = hybrid(old, new, switched).changed(lost_service=lost[LOST in switched])
        refuse(
            f"With one valuation's mortality and the other's `{setting}`, {problem}"
            for setting, problem in coverage_problems(mixed)
        )
        return engines.measures(mixed, age, service)

    before, after = outcome(frozenset()), outcome(frozenset([*PARTS, LOST]))
    parts = shapley([*PARTS, LOST], outcome)
    step = parts.pop(LOST)
    parts["settings"] += step
    figures = {"old": before, "new": after, "change": after - before, **parts}
    keys = {
        "age": np.repeat(age, len(MEASURES)),
        "service": np.repeat(service, len(MEASURES)),
        "measure": list(MEASURES) * len(age),
    }
    return pd.DataFrame(
        keys
        | {name: v.T.ravel() for name, v in figures.items()}
        | {"notes": notes, LOST: step.T.ravel()}
    )


def settings_by_part(valuation: Valuation) -> dict[tuple[str, str], object]:
    found = {(SETTING_PARTS.get(k, "settings"), k): v for k, v in asdict(valuation.method).items()}
    found |= {("settings", f"ages.{key}"): value for key, value in asdict(valuation.ages).items()}
    for name, part in TABLE_PARTS.items():
        declared = valuation.about.tables[name]
        found[part, f"{name}.kind"] = "absent" if declared.absent else declared.kind
    return found


def changed_settings(old: Valuation, new: Valuation) -> list[tuple[str, str, object, object]]:
    before, after = settings_by_part(old), settings_by_part(new)
    return [(*key, value, after[key]) for key, value in before.items() if value != after[key]]


def changed_inputs(old: Valuation, new: Valuation) -> Iterator[ChangedInput]:
    for part, key, *values in changed_settings(old, new):
        yield ChangedInput(
            part, key, "", "", *(v if v is None else setting_text(v) for v in values)
        )

    for name in old.tables | new.tables:
        if name not in TABLE_PARTS and not (name in old.tables and name in new.tables):
            continue  # already listed as a change of basis, tail or projection
        in_basis = name in weights(old.method.mortality_basis) | weights(new.method.mortality_basis)
        part = TABLE_PARTS.get(name, "mortality" if in_basis or scale_named(name) else "settings")
        yield from (ChangedInput(part, name, *row) for row in differing_rates(old, new, name))
