"""Reading the groups' transitions and death rates, and comparing them with the shipped ones."""

from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

from worklife.errors import InputError
from worklife.tables.bands import EVERY, Band
from worklife.tables.headings import heading_key
from worklife.tables.numbers import parse_number
from worklife.tables.rate_table import Cell, RateTable
from worklife.tables.sheet import open_grids
from worklife.valuation.groups import (
    DEATH,
    EDUCATIONS,
    MORTALITY_FILE,
    PEOPLE,
    TRANSITIONS_FILE,
    Group,
)
from worklife.valuation.known import Alteration, Cells, Known, changes_in, known_tables
from worklife.valuation.method import TRANSITIONS
from worklife.valuation.notice import title_of

# Each file's columns: those that name a group, and those that hold its rates by age.
LAYOUTS = {
    TRANSITIONS_FILE: (("sex", "education"), TRANSITIONS),
    MORTALITY_FILE: (("sex",), (DEATH,)),
}
OLDEST = 120
RESTORE = "Correct it, or run `worklife init` in an empty folder and copy the file from there."

Rows = list[tuple[int, dict[str, str]]]  # each with its number, and its cells by heading


def rows_by_group(path: Path, keys: tuple[str, ...], columns: tuple[str, ...]) -> dict[Group, Rows]:
    rows = iter(open_grids(path)[0].rows.items())
    headings = [heading_key(text) for text in next(rows, (0, []))[1]]
    for name in (*keys, "age", *columns):
        if headings.count(name) != 1:
            raise InputError(f'{path}: there must be one column headed "{name}". {RESTORE}')
    found: dict[tuple[str, ...], Rows] = {}
    for number, row in rows:
        cells = dict(zip(headings, row, strict=True))
        found.setdefault(tuple(cells[key].lower() for key in keys), []).append((number, cells))
    for names, ((number, _), *_) in found.items():
        if names[0] not in PEOPLE or not set(names[1:]) <= EDUCATIONS.keys():
            raise InputError(f'{path}, row {number}: "{", ".join(names)}" is no group. {RESTORE}')
    return {Group(*names): some for names, some in found.items()}


def rates_by_age(path: Path, rows: Rows, column: str) -> tuple[Cell, ...]:
    cells: list[Cell] = []
    for number, row in rows:
        age, rate = row["age"], parse_number(row[column])
        if not (age.isdecimal() and len(age) < 4 and int(age) <= OLDEST):
            raise InputError(f'{path}, row {number}: "{age[:60]}" is not an age. {RESTORE}')
        if not rate or not 0 <= (value := rate.value / (100 if rate.percent else 1)) <= 1:
            said = f'"{row[column][:60]}" is not a probability'
            raise InputError(f'{path}, row {number}, column "{column}": {said}. {RESTORE}')
        band = Band(int(age), int(age), age)
        cells.append(Cell(band, EVERY, float(value), row[column], number, column))
    cells.sort(key=lambda cell: cell.age.low)
    for due, cell in enumerate(cells, cells[0].age.low):
        if cell.age.low != due:
            fault = f"{due} is missing" if cell.age.low > due else f"{cell.age.low} is repeated"
            raise InputError(f"{path}, row {cell.row}: in this group, age {fault}. {RESTORE}")
    return tuple(cells)


def read_groups(root: Path, groups: Collection[Group]) -> dict[str, RateTable]:
    """By `Group.key`. A project that an earlier release started has neither file."""
    if not groups or not all((root / file).is_file() for file in LAYOUTS):
        return {}
    tables = {}
    for file, (keys, columns) in LAYOUTS.items():
        rows = rows_by_group(root / file, keys, columns)
        for group in dict.fromkeys(g if "education" in keys else Group(g.sex) for g in groups):
            if group not in rows:
                raise InputError(f"{root / file}: there are no rows for {group}. {RESTORE}")
            for column in columns:
                cells = rates_by_age(root / file, rows[group], column)
                if column == DEATH and (cells[0].age.low or cells[-1].rate != 1):
                    said = f"the rates for {PEOPLE[group.sex]} must run from birth to a rate of 1"
                    raise InputError(f"{root / file}: {said}. {RESTORE}")
                tables[group.key(column)] = RateTable(file, "age", cells)
    return tables


def known_row(sex: str, education: str | None, age: int | str = "") -> str:
    """As the known values name a row. Without the age, how all of a group's rows begin."""
    return f"sex {sex}, education {education}, age {age}" if education else f"sex {sex}, age {age}"


def levels_at(sex: str, age: int) -> list[str]:
    """The levels of education whose shipped transitions cover an age."""
    rows = known_tables()[TRANSITIONS_FILE].editions[0]
    return [level for level in EDUCATIONS if known_row(sex, level, age) in rows]


def altered_groups(tables: Mapping[str, RateTable]) -> Iterator[tuple[str, Alteration]]:
    """Each table on its own, so that a change to one group draws no notice for another."""
    for key, table in tables.items():
        sex, education, column = key.split()
        start = known_row(sex, None if column == DEATH else education)
        known = known_tables()[table.file]
        own = [{r: v for r, v in one.items() if r.startswith(start)} for one in known.editions]
        found: Cells = {(f"{start}{c.age.low}", column): c.rate or 0.0 for c in table.cells}
        if changes := changes_in(Known(known.columns, own), found, column):
            yield key, Alteration(title_of(table.file), table.file, changes)
