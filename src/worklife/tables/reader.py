"""Reading a decrement table, or named columns by age, from a user's file."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from worklife.errors import InputError, refuse
from worklife.tables.bands import EVERY, Band, gaps_and_overlaps
from worklife.tables.checks import blank_cells
from worklife.tables.declared import Declared
from worklife.tables.layout import LABEL_FORMS, Layout, axis_named, find_layout, label_band
from worklife.tables.marks import plain
from worklife.tables.numbers import parse_number
from worklife.tables.rate_table import Cell, RateTable
from worklife.tables.rates import read_rates
from worklife.tables.sheet import read_sheet

DECREMENTS = ("mortality", "age_retirement", "disability", "withdrawal")
USUAL_FIRST_AGE = 17


def heading_key(text: str) -> str:
    return re.sub(r"[\W_]+", "_", plain(text)).strip("_")


def column_named(layout: Layout, name: str) -> int:
    found = [n for n, text in enumerate(layout.headings) if heading_key(text) == heading_key(name)]
    if len(found) != 1:
        raise InputError(
            f'{layout.place(layout.heading_row or 1)}: there should be one column headed "{name}". '
            f"The headings are: {', '.join(layout.headings) or 'none'}."
        )
    return found[0]


def rate_columns(layout: Layout) -> dict[int, Band]:
    """The columns that hold rates, each with its band. A column of remarks is passed over."""
    row = layout.heading_row or layout.lines[0].row
    bands = {n: label_band(text, layout.place(row)) for n, text in enumerate(layout.headings)}
    numeric = [n for n in bands if any(parse_number(line.cells[n]) for line in layout.lines)]
    if not numeric:
        raise InputError(
            f"{layout.path}: the table has no rates. Fill it in. If the plan has no such "
            "decrement, set `absent: true` for it in valuation.yaml."
        )
    if len(numeric) == 1 and not any(bands.values()):
        if re.search(r"\d.*-|-.*\d|^\d+$|^\d+[/.]\d", plain(layout.headings[numeric[0]])) and (
            not re.search(r"[a-z]", plain(layout.headings[numeric[0]]))
        ):
            numeric = numeric * 2  # a mangled band, not a name
        else:
            return {numeric[0]: EVERY}
    for n in (n for n in numeric if not bands[n]):
        heading = layout.headings[n]
        if not heading:
            first = next(line.row for line in layout.lines if line.cells[n])
            layout.problems.append(
                f"{layout.place(first)}: a number stands under no heading. Add the heading. If "
                "decimal commas have split the rates, save the file with semicolons."
            )
        else:
            layout.problems.append(
                f"{layout.place(row, heading)}: the heading is not a band of age or service. "
                f"{LABEL_FORMS} If Excel made it a date, retype it as '10-19. To read one "
                "column alone, name it with `column:` in valuation.yaml."
            )
    return {n: band for n, band in bands.items() if band}


def row_axis(layout: Layout, name: str, columns: Mapping[int, Band]) -> str:
    """Whether the rows are ages or years of service."""
    alone = list(columns.values()) == [EVERY]
    axis = axis_named(layout.corner)
    place = layout.place(layout.heading_row or layout.lines[0].row)
    if axis is None and alone and name == "withdrawal":
        layout.problems.append(
            f'{place}: the rows could be ages or service. Head them "Age" or "Years of service".'
        )
    axis = axis or ("service" if name == "withdrawal" else "age")
    rows = [line.band for line in layout.lines]
    ages, services = (rows, columns.values()) if axis == "age" else (columns.values(), rows)
    if name == "mortality" and not (axis == "age" and alone):
        layout.problems.append(
            f'{place}: mortality depends on age alone. Keep two columns, "Age" and "Rate".'
        )
    elif (
        name != "mortality"
        and columns
        and (
            sum(band.high is not None and band.high < 10 for band in ages) > 1
            or min(band.low for band in services) > 45
        )
    ):
        layout.problems.append(
            f"{place}: the rows were taken for {axis}, but the labels do not fit. "
            'Head the first column "Age" or "Years of service", whichever it holds.'
        )
    return axis


def assemble(layout: Layout, axis: str, columns: Mapping[int, Band], unit: str | None) -> RateTable:
    across = "service" if axis == "age" else "age"
    heads = [(band, layout.place(layout.heading_row, band.label)) for band in columns.values()]
    layout.problems += gaps_and_overlaps(heads, across)
    labels = [(line.band, layout.place(line.row)) for line in layout.lines]
    layout.problems += gaps_and_overlaps(labels, axis)
    cells = []
    for (n, column), rate in read_rates(layout, list(columns), unit).items():
        line = layout.lines[n]
        bands = {axis: line.band, across: columns[column]}
        where = line.cells[column], line.row, layout.headings[column]
        cells.append(Cell(bands["age"], bands["service"], rate, *where))
    cells.sort(key=lambda cell: (getattr(cell, axis).low, getattr(cell, across).low))
    return RateTable(layout.path.as_posix(), axis, tuple(cells))


def open_layout(path: Path, declared: Declared, likely_sheet: str = "") -> Layout:
    rows = read_sheet(
        path, sheet=declared.sheet, likely_sheet=likely_sheet, encoding=declared.encoding
    )
    layout = find_layout(rows, path)
    if not layout.lines:
        raise InputError(*layout.problems)
    return layout


def read_decrement(
    path: Path, name: str, declared: Declared, first_age: int = USUAL_FIRST_AGE
) -> RateTable:
    if path.suffix.lower() in (".xml", ".xtbml") and name == "mortality":
        from worklife.tables.xtbml import read_xtbml

        return read_xtbml(path)
    layout = open_layout(path, declared, name)
    chosen = declared.column
    columns = {column_named(layout, chosen): EVERY} if chosen else rate_columns(layout)
    table = assemble(layout, row_axis(layout, name, columns), columns, declared.unit)
    refuse(layout.problems)
    return table


def read_columns(
    path: Path, names: Sequence[str], unit: str | None = None, *, ragged: bool = False
) -> tuple[dict[str, RateTable], str]:
    """Named columns by age, and the text of a `source` column. `ragged` ones may end in blanks."""
    layout = open_layout(path, Declared())
    tables = {}
    for name in names:
        table = assemble(layout, "age", {column_named(layout, name): EVERY}, unit)
        cells = list(table.cells)
        for end in (0, -1):
            while ragged and len(cells) > 1 and cells[end].rate is None:
                cells.pop(end)
        tables[name] = RateTable(table.file, "age", tuple(cells))
        layout.problems += blank_cells(tables[name], "mortality", 0)
    refuse(layout.problems)
    sources = [n for n, text in enumerate(layout.headings) if heading_key(text) == "source"]
    said = (line.cells[n] for n in sources for line in layout.lines)
    return tables, " ".join(dict.fromkeys(filter(None, said)))
