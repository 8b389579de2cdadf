"""Finding the table among a sheet's titles, headings, notes and side-by-side panels."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from worklife.errors import InputError, warn
from worklife.tables.bands import Band, band_from_date, parse_band
from worklife.tables.grid import Rows
from worklife.tables.marks import plain
from worklife.tables.numbers import is_blank, parse_number

AXIS_WORDS = re.compile(
    r"(?P<age>\bages?\b|^x$)|(?P<service>service|duration|\by(ea)?rs?\b|\byos\b)"
)
# A comma in a note splits it into cells, and some of those look like numbers.
NOTE = re.compile(r"[*†‡#]\s|(note|source)s?\b", re.IGNORECASE)
YEAR = re.compile(r"(19|20)\d\d\.?")
LABEL_FORMS = 'Write it like "35", "10-19", "Under 25" or "30 & over".'


@dataclass(frozen=True)
class Line:
    row: int
    band: Band
    cells: list[str]


@dataclass
class Layout:
    path: Path
    heading_row: int = 0
    corner: str = ""  # the heading over the row labels
    headings: list[str] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    remarks: dict[int, str] = field(default_factory=dict)  # titles, headings and notes, by row
    problems: list[str] = field(default_factory=list)

    def place(self, row: int, heading: str = "") -> str:
        return f"{self.path}, row {row}" + (f', column "{heading}"' if heading else "")


def axis_named(heading: str) -> str | None:
    """Whether a heading speaks of age or of service. In "Age / service" the first counts."""
    text = re.sub(r"years? of age", "age", plain(heading).replace("_", " "))
    match = AXIS_WORDS.search(text)
    return match.lastgroup if match else None


def label_band(label: str, place: str) -> Band | None:
    band = parse_band(label)
    if band is None and (band := band_from_date(label)):
        warn(f'{place}: "{label}" was read as the band {band.label}, which Excel made a date.')
    return band


def is_label(text: str) -> bool:
    return bool(parse_band(text) or band_from_date(text))


def is_rate(text: str) -> bool:
    """A number that could not be a band's label."""
    number = parse_number(text)
    return number is not None and (number.percent or number.value % 1 != 0)


def labels_first(rows: Rows) -> Rows:
    """Drop empty columns, and move the column of row labels to the front."""
    table = [row for row in rows.values() if sum(map(bool, row)) > 1] or list(rows.values())
    used = [n for n in range(len(table[0])) if any(row[n] for row in table)]

    def holds_labels(n: int) -> bool:
        named = any(axis_named(row[n]) and not is_label(row[n]) for row in table[:10])
        bands = {row[n] for row in table if is_label(row[n])}
        return named and len(bands) > len(table) / 2

    first = next((n for n in used if holds_labels(n)), used[0])
    order = [first, *(n for n in used if n != first)]
    # A title or note alone on its row may stand in a column that the table does not use.
    return {
        number: cells if any(cells := [row[n] for n in order]) else [" ".join(row), *cells[1:]]
        for number, row in rows.items()
    }


def find_layout(rows: Rows, path: Path) -> Layout:
    layout = Layout(path)
    rows = labels_first(rows) if rows else {}
    start = next(
        (n for n, row in rows.items() if is_label(row[0]) or any(map(is_rate, row[1:]))), 0
    )
    if not start or len(rows[start]) < 2:
        raise InputError(
            f"{path}: the table has no rates. Fill it in, with a row of headings, the ages or "
            "years of service in the first column, and each rate in a cell of its own."
        )

    above = {n: row for n, row in rows.items() if n < start}
    layout.remarks = {n: " ".join(filter(None, row)) for n, row in above.items()}
    headed = [n for n, row in above.items() if any(row[1:])]
    banded = [n for n in headed if any(map(is_label, above[n][1:]))]
    named = [n for n in headed if axis_named(above[n][0])]
    layout.heading_row = (banded or named or headed or [0])[-1]
    heading = above.get(layout.heading_row, [""] * len(rows[start]))
    layout.corner = heading[0] or next((above[n][0] for n in reversed(headed) if above[n][0]), "")

    # A long table is often printed in panels side by side, each under the same headings.
    starts = [n for n, text in enumerate(heading) if text and plain(text) == plain(heading[0])]
    panels = list(zip([0, *starts[1:]], [*starts[1:], len(heading)], strict=True))
    layout.headings = heading[1 : panels[0][1]]
    for left, right in panels:
        if list(map(plain, heading[left + 1 : right])) != list(map(plain, layout.headings)):
            raise InputError(
                f"{layout.place(layout.heading_row)}: the tables side by side have different "
                "headings. Give them the same ones, or put one below the other."
            )
        for number, row in rows.items():
            if number >= start and row not in above.values():
                add_line(layout, number, row[left], row[left + 1 : right])
    return layout


def add_line(layout: Layout, number: int, label: str, cells: list[str]) -> None:
    label = " ".join(label.split())
    if band := label_band(label, layout.place(number)):
        layout.lines.append(Line(number, band, cells))
    elif any(parse_number(cell) and not YEAR.fullmatch(cell) for cell in cells) and not NOTE.match(
        label
    ):
        what = f'"{label}" is not an age or a length of service' if label else "there is no label"
        layout.problems.append(
            f"{layout.place(number)}: {what}. {LABEL_FORMS} "
            "Delete the row if it is not part of the table."
        )
    elif re.fullmatch(r"\d+\D{0,12}([\s;,|]+[\d.,%]+)+", label) and all(map(is_blank, cells)):
        layout.problems.append(
            f'{layout.place(number)}: "{label}" is all in one cell. Give each rate its own.'
        )
    elif label or any(cells):
        layout.remarks[number] = " ".join(filter(None, [label, *cells]))
