"""Reading a file of workers."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import Any

from worklife.errors import InputError, refuse, warn
from worklife.phrases import some
from worklife.tables.grid import Grid
from worklife.tables.limits import Limits
from worklife.tables.numbers import parse_number
from worklife.tables.sheet import cell_grids, warn_of_hidden
from worklife.text import MEGABYTE, MOST_SOUGHT, collector_paused, refuse_first
from worklife.valuation.groups import Group
from worklife.workers.roster_dates import read_dates
from worklife.workers.roster_groups import group_columns
from worklife.workers.roster_headings import Headings, field_columns, find_headings, place
from worklife.workers.worker import Worker, as_date, as_number, worker_from

LIMITS = Limits(size=50 * MEGABYTE, rows=500_000, columns=200, cells=100_000_000)
PLAIN_NUMBER = re.compile(r"[0-9]{1,9}(\.[0-9]+)?")
# A note is a sentence alone on its row. A bare name is a worker with missing figures.
NOTE = re.compile(r"[#*]|(note|source)s?\b|(\S+ ){4}", re.I)
SUMMARY = re.compile(
    r"(.* )?((sub-?)?totals?|averages?|avg\.?)( ?[:(].*| (of|for|all) .*)?"
    r"|(total|average|avg\.?|mean|median) (age|service|workers|employees)\b.*"
    r"|(overall )?(mean|median|sum|count|minimum|maximum|std\.? ?dev\.?|standard deviation):?",
    re.I,
)
MOST_NAMED = 5
# Where a row gives both, the second is the more exact.
TWO_WAYS = {"age": "birth_date", "service": "service_months"}


@dataclass(frozen=True)
class RosterFile:
    path: Path
    sheet: str | None = None
    encoding: str | None = None
    date_order: str | None = None
    as_of: str | None = None  # one date for every worker
    sex: str | None = None  # likewise
    education: str | None = None


@dataclass(frozen=True)
class Roster:
    grid: Grid
    heading_row: int
    rows: list[int]  # of each worker
    workers: list[Worker]
    groups: list[Group | None]


@lru_cache(maxsize=1 << 14)
def number_in(text: str) -> float | str:
    if PLAIN_NUMBER.fullmatch(text):
        return float(text)
    number = parse_number(text)
    return float(number.value) if number and not number.percent else text


def cell_at(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def worker_rows(headings: Headings) -> list[int]:
    """The rows under the headings, less notes and totals, which are reported."""
    rows, texts = [], headings.texts
    left: dict[str, list[str]] = {}
    for number, row in headings.grid.rows.items():
        label, kind = row[0] or next(filter(None, row)), ""
        if number <= headings.row or row == texts:
            if number >= headings.row or sum(bool(parse_number(cell)) for cell in row) < 2:
                continue
            kind = "above the headings"
        elif row.count("") == len(row) - 1 and NOTE.match(label):
            kind = "taken for a note"
        elif SUMMARY.fullmatch(label):
            kind = "taken for a total or an average"
        if kind:
            left.setdefault(kind, []).append(f'row {number} ("{label[:60]}")')
        else:
            rows.append(number)
    for kind, names in left.items():
        warn(
            f"{place(headings.grid)}, {some(names, MOST_NAMED)}: this was left out, because it "
            f"was {kind}."
        )
    return rows


def worker_in(given: dict[str, Any], headings: Headings, passed_over: set[str]) -> Worker:
    """`given` has a row's cells that hold something."""
    if not ("birth_date" in given and "as_of" in given):
        if "age" not in given:
            blank = "as_of" if "birth_date" in given else "birth_date"
            blank = blank if blank in headings.found else "age"
            raise InputError(f"{headings.named(blank)} is blank. Fill it in.")
        given.pop("birth_date", None)
        given.pop("as_of", None)
    if "service" not in given and "service_months" not in given:
        blank = "service" if "service" in headings.found else "service_months"
        raise InputError(f"{headings.named(blank)} is blank. Fill it in.")
    stated = {f: given.pop(f) for f, exact in TWO_WAYS.items() if f in given and exact in given}
    worker = worker_from(**given)
    for field, value in stated.items():
        if abs(as_number(value, field.title()) - getattr(worker, field)) >= 1:
            raise InputError(
                f"{headings.named(field)} is {value:g}, but {headings.named(TWO_WAYS[field])} "
                f"makes it {getattr(worker, field):g}. Correct one, or remove its column."
            )
        passed_over.add(field)
    return worker


@collector_paused()
def read_roster(file: RosterFile, check: Callable[[Worker, Group | None], None]) -> Roster:
    """`check` refuses a worker whom the tables do not cover."""
    as_of: dict[str, date] = {"as_of": as_date(file.as_of, "--as-of")} if file.as_of else {}
    grids = cell_grids(file.path, LIMITS, file.sheet, file.encoding, keep=True)
    headings = find_headings(grids, bool(as_of))
    grid, columns = headings.grid, field_columns(headings, bool(as_of))
    headings = replace(headings, found={field: [n] for field, n in columns.items()})
    rows, where = worker_rows(headings), place(grid)
    if not rows:
        raise InputError(f"{where}: there are no workers. Add a row for each.")

    readers: list[tuple[str, int, Callable[[str], object]]] = []
    for field, n in columns.items():
        if field in ("birth_date", "as_of"):
            cells = {number: cell_at(grid.rows[number], n) for number in rows}
            column = f'{where}, column "{headings.texts[n]}"'
            days = read_dates(cells, column, file.date_order, workbook=bool(grid.name))
            readers.append((field, n, days.__getitem__))
        else:
            readers.append((field, n, number_in))
    grouping = group_columns(headings, rows, {"sex": file.sex, "education": file.education})
    used = [*columns.values(), *grouping.columns.values()]
    headed = len(headings.texts)
    gaps = [n for n in range(max(columns.values()), headed) if not headings.texts[n]]
    workers, groups, problems, unheaded = [], [], [], []
    passed_over: set[str] = set()
    for number in rows:
        row = grid.rows[number]
        # Only in a text file can a stray separator have moved the cells along.
        if not grid.name and (len(row) > headed or (gaps and any(cell_at(row, n) for n in gaps))):
            unheaded.append(number)
            continue
        given = {field: read(row[n]) for field, n, read in readers if n < len(row) and row[n]}
        try:
            worker = worker_in(given | as_of, headings, passed_over)
            check(worker, group := grouping.group(row))
            workers.append(worker)
            groups.append(group)
        except InputError as error:
            problems.append(f"{where}, row {number}: {error}")
            if len(problems) >= MOST_SOUGHT:
                refuse_first(problems, file.path)
    if unheaded:
        problems.append(
            f"{where}, row {some(map(str, unheaded), 1)}: A cell stands under no heading. Add the "
            "heading. If commas have split numbers or names, save the file with semicolons."
        )
    refuse(problems)
    for field in sorted(passed_over):
        warn(
            f"{where}: in rows that give both, {headings.named(TWO_WAYS[field])} was used, and "
            f"not {headings.named(field)}. They agree to within a year."
        )
    warn_of_hidden(grid, rows, used)
    return Roster(grid, headings.row, rows, workers, groups)
