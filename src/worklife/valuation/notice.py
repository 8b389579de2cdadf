"""What every document says when a table differs from the one that came with the program."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from pathlib import PurePosixPath
from typing import TypedDict

from worklife.phrases import listed, plural, sentence_case
from worklife.valuation.known import Alteration, Change, Value
from worklife.valuation.method import LIFE_TABLES

FIRST_FEW = 4  # cells, on a first page
HEADING = "Differences from the shipped tables"
COLUMNS = ("Cell", "Shipped", "Used here")
# By a file's stem. Any other table goes by its file's name.
TITLES = LIFE_TABLES | {
    "male": "the RP-2000 table for men",
    "female": "the RP-2000 table for women",
    "scale_aa": "Scale AA",
    "transitions": "the table of labor-force transitions",
    "transitions_2012_17": "the table of labor-force transitions for 2012–17",
    "mortality_2014": "the National Center for Health Statistics' 2014 life table",
    "mortality_tail": "the fitted curve of death rates",
    "lpe": "the LPE table",
    "taxes": "the payroll tax table",
    "wages": "the table of Social Security's wage figures",
    "federal": "the table of federal income tax brackets",
    "monograph_2007_table": "the printed 2007 table",
}


class ChangedCell(TypedDict):
    cell: str
    old: Value | None
    new: Value | None


class AlteredTable(TypedDict):
    table: str
    file: str
    addition: bool
    cells: list[ChangedCell]


def title_of(name: str) -> str:
    return TITLES.get(PurePosixPath(name).stem, f"the table in {PurePosixPath(name).name}")


def shown(value: Value | None) -> str:
    if isinstance(value, float):
        return f"{Decimal(f'{value:.14g}'):f}"
    return "none" if value is None else value


def place(change: Change) -> str:
    return ", ".join(filter(None, [change.row, change.column])).replace("_", " ")


def in_words(change: Change) -> str:
    if change.old is None:
        return f"{place(change)}: {shown(change.new)} added"
    if change.new is None:
        return f"{place(change)}: {shown(change.old)} removed"
    return f"{place(change)}: {shown(change.old)} changed to {shown(change.new)}"


def gathered(altered: Iterable[Alteration]) -> list[Alteration]:
    """Each table once, and the additions last."""
    tables: dict[tuple[bool, str, str], dict[Change, None]] = {}
    for one in sorted(altered, key=lambda one: one.addition):
        tables.setdefault((one.addition, one.table, one.file), {}).update(
            dict.fromkeys(one.changes)
        )
    return [Alteration(t, file, tuple(cells), added) for (added, t, file), cells in tables.items()]


def first_few(altered: list[Alteration]) -> str:
    """A cell of each table in turn, so that one long list does not take every place."""
    turns = [(n, k) for n in range(FIRST_FEW) for k, a in enumerate(altered) if a.changes[n:]]
    chosen, said = turns[:FIRST_FEW], []
    for k, one in enumerate(altered):
        if cells := [in_words(one.changes[n]) for n, table in chosen if table == k]:
            where = f"In {one.table}, " if altered[1:] else ""
            said.append(sentence_case(f"{where}{'; '.join(cells)}."))
    if more := sum(len(one.changes) for one in altered) - len(chosen):
        said.append(f"There {'is' if more == 1 else 'are'} {more:,} more {plural('cell', more)}.")
    return " ".join(said)


def notices(altered: Iterable[Alteration]) -> list[str]:
    """For a first page: one paragraph for the changes, and one for the additions."""
    tables, said = gathered(altered), []
    if changed := [one for one in tables if not one.addition]:
        names = sentence_case(listed(dict.fromkeys(one.table for one in changed)))
        differ = "differ from the copies" if changed[1:] else "differs from the copy"
        said.append(
            f"Altered {plural('table', len(changed))}. {names}, as used here, {differ} shipped "
            f"with the worklife program. {first_few(changed)}"
        )
    if added := [one for one in tables if one.addition]:
        said.append(
            f"Figures were added to {listed(one.table for one in added)}, for years in which the "
            f"worklife program ships none. {first_few(added)}"
        )
    return said


def in_short(altered: Iterable[Alteration]) -> str:
    """For a column beside the figures."""
    tables = gathered(altered)
    said = (f"figures added to {a.table}" if a.addition else f"{a.table} altered" for a in tables)
    return "; ".join(dict.fromkeys(said))


def full_list(altered: Iterable[Alteration]) -> list[tuple[str, list[tuple[str, str, str]]]]:
    """A caption and rows for each table. Empty if the notices already give every cell."""
    tables = gathered(altered)
    counts = (sum(len(a.changes) for a in tables if a.addition == kind) for kind in (False, True))
    if max(counts) <= FIRST_FEW:
        return []
    return [
        (
            f"{'Added to' if one.addition else 'Altered in'} {one.table} ({one.file})",
            [(place(change), shown(change.old), shown(change.new)) for change in one.changes],
        )
        for one in tables
    ]


def full_lines(altered: Iterable[Alteration]) -> Iterator[str]:
    """The full list as plain text."""
    for caption, rows in full_list(altered):
        yield f"{caption}:"
        yield from (f"  {cell}: shipped {old}, used here {new}" for cell, old, new in rows)


def full_paragraphs(altered: Iterable[Alteration]) -> Iterator[str]:
    """The full list run together, where a line for each cell would take too much room."""
    tables = gathered(altered)
    for (caption, _), one in zip(full_list(tables), tables, strict=False):
        yield f"{caption}: {'; '.join(map(in_words, one.changes))}."


def for_template(altered: Sequence[Alteration]) -> dict[str, object]:
    """What the macros in altered.html take."""
    return {
        "notices": notices(altered),
        "only_additions": all(one.addition for one in altered),
        "heading": HEADING,
        "columns": COLUMNS,
        "tables": full_list(altered),
    }


def as_json(altered: Iterable[Alteration]) -> list[AlteredTable]:
    return [
        {
            "table": one.table,
            "file": one.file,
            "addition": one.addition,
            "cells": [{"cell": place(c), "old": c.old, "new": c.new} for c in one.changes],
        }
        for one in gathered(altered)
    ]


def from_json(tables: Iterable[AlteredTable]) -> list[Alteration]:
    return [
        Alteration(
            one["table"],
            one["file"],
            tuple(Change(c["cell"], "", c["old"], c["new"]) for c in one["cells"]),
            one["addition"],
        )
        for one in tables
    ]
