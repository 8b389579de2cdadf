"""Two valuations side by side: which inputs differ, and how much each part explains."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from worklife.errors import InputError, refuse
from worklife.models.arrays import Array
from worklife.models.shapley import shapley
from worklife.studies.scenarios import shown
from worklife.tables.bands import EVERY, Band
from worklife.valuation import engines
from worklife.valuation.checks import coverage_problems
from worklife.valuation.engines import MEASURES
from worklife.valuation.method import PROJECTION, Blend, Method, weights
from worklife.valuation.valuation import Valuation

PARTS = ("mortality", "retirement", "disability", "withdrawal", "settings")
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


class Change(NamedTuple):
    part: str
    input: str
    age: str  # this band and the next are empty for a setting
    service: str
    old: float | str | None  # None where only the other side has it
    new: float | str | None


CHANGE_COLUMNS = list(Change._fields)


def with_own_files(valuation: Valuation, side: str) -> Valuation:
    """Both folders may have a mortality file of one name, so each side's are renamed."""

    def own(name: str) -> str:
        return f"{side}/{name}" if "." in name else name

    def renamed(blend: Blend) -> Blend:
        return own(blend) if isinstance(blend, str) else {own(n): w for n, w in blend.items()}

    basis, tail = valuation.method.mortality_basis, valuation.method.mortality_tail
    moved = replace(valuation, tables={own(n): table for n, table in valuation.tables.items()})
    return moved.changed(mortality_basis=renamed(basis), mortality_tail=renamed(tail))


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
    return Valuation(rest.id, replace(rest.about, tables=declared), ages, Method(**method), tables)


def shared_notes(old: Valuation, new: Valuation) -> list[str]:
    said = [(text, v.id) for v in (old, new) for text in v.caveats]
    return [f"{' and '.join(n for t, n in said if t == text)}: {text}" for text in dict(said)]


def changes(old: Valuation, new: Valuation) -> pd.DataFrame:
    """One row for each cell and measure. The five parts are Shapley values."""
    notes = " / ".join(f"{v.id}: {v.basis}" for v in (old, new) if v.basis)
    old, new = with_own_files(old, "old"), with_own_files(new, "new")
    if max(old.ages.first, new.ages.first) > min(old.ages.last, new.ages.last):
        raise InputError(
            f"{old.id} and {new.id} share no ages. Change `ages` in one valuation.yaml."
        )
    age, service = hybrid(old, new, frozenset()).cells()

    def outcome(switched: frozenset[str]) -> Array:
        mixed = hybrid(old, new, switched)
        refuse(
            f"With one valuation's mortality and the other's `{setting}`, {problem}"
            for setting, problem in coverage_problems(mixed)
        )
        return engines.measures(mixed, age, service)

    before, after = outcome(frozenset()), outcome(frozenset(PARTS))
    figures = {"old": before, "new": after, "change": after - before, **shapley(PARTS, outcome)}
    keys = {
        "age": np.repeat(age, len(MEASURES)),
        "service": np.repeat(service, len(MEASURES)),
        "measure": list(MEASURES) * len(age),
    }
    return pd.DataFrame(
        keys | {name: v.T.ravel() for name, v in figures.items()} | {"notes": notes}
    )


def settings_of(valuation: Valuation) -> dict[tuple[str, str], object]:
    found = {(SETTING_PARTS.get(k, "settings"), k): v for k, v in asdict(valuation.method).items()}
    found |= {("settings", f"ages.{key}"): value for key, value in asdict(valuation.ages).items()}
    for name, part in TABLE_PARTS.items():
        declared = valuation.about.tables[name]
        found[part, f"{name}.kind"] = "absent" if declared.absent else declared.kind
    return found


def rates_by_band(valuation: Valuation, name: str) -> dict[tuple[str, str], float]:
    def label(band: Band) -> str:
        return "" if band == EVERY else band.tidy

    cells = valuation.tables[name].cells if name in valuation.tables else ()
    return {(label(cell.age), label(cell.service)): cell.rate or 0.0 for cell in cells}


def changed_inputs(old: Valuation, new: Valuation) -> Iterator[Change]:
    before, after = settings_of(old), settings_of(new)
    for key, value in before.items():
        if value != after[key]:
            yield Change(*key, "", "", *(v if v is None else shown(v) for v in (value, after[key])))

    for name in old.tables | new.tables:
        if "." in name and not (name in old.tables and name in new.tables):
            continue  # already listed as a change of basis or tail
        in_basis = name in weights(old.method.mortality_basis) | weights(new.method.mortality_basis)
        part = TABLE_PARTS.get(name, "mortality" if in_basis else "settings")
        was, now = rates_by_band(old, name), rates_by_band(new, name)
        for bands in was | now:
            if was.get(bands) != now.get(bands):
                yield Change(part, name, *bands, was.get(bands), now.get(bands))
