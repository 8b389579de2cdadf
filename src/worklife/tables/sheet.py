"""Any table file as rows of text, numbered as a spreadsheet shows them."""

import csv
import io
import re
from collections import Counter
from itertools import islice
from pathlib import Path

from worklife.errors import InputError
from worklife.tables.grid import Grid, Rows
from worklife.tables.limits import TABLE_LIMITS, Limits
from worklife.text import decode, read_bytes

SEPARATORS = "\t;|,"
OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def separator_of(text: str) -> str:
    """The separator that splits the most lines. A comma, being also a decimal mark, loses ties."""

    def agreement(separator: str) -> int:
        lines = csv.reader(text[:50_000].split("\n"), delimiter=separator, skipinitialspace=True)
        # Lines without a digit are titles or notes, and say nothing about the table.
        widths = Counter(
            len(row) for row in lines if len(row) > 1 and re.search(r"\d", "".join(row))
        )
        return sum(widths.values())

    scores = {separator: agreement(separator) for separator in SEPARATORS}
    best = max(scores.values())
    if not best:
        return max(SEPARATORS, key=text.count)
    return next(separator for separator, score in scores.items() if score >= 0.6 * best)


def csv_rows(text: str, path: Path, limits: Limits) -> list[list[str]]:
    if declared := re.match(r'"?sep=(.)"?\n', text):
        text = text[declared.end() - 1 :]
    separator = declared[1] if declared else separator_of(text)
    if separator != "\t":
        text = re.sub(rf'"[ \t]+(?=[{re.escape(separator)}\n])', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        rows = list(islice(reader, limits.rows + 1))
        # Excel can save a million empty rows below a table.
        if any(any(row) for row in reader):
            limits.check(path, limits.rows + 1, 0)
    except csv.Error as error:
        raise InputError(
            f"{path}, row {reader.line_num}: this is not valid CSV ({error}). "
            "Look for a quotation mark that is never closed."
        ) from None
    if text.count('"') % 2:
        for number, row in enumerate(rows, 1):
            if row and row[-1].count("\n") > 0 and number == len(rows):
                raise InputError(
                    f"{path}, row {number}: a quotation mark is never closed. Close it."
                )
    return rows


def read_sheet(
    path: Path,
    limits: Limits = TABLE_LIMITS,
    *,
    sheet: str | None = None,
    likely_sheet: str = "",
    encoding: str | None = None,
) -> Rows:
    content = read_bytes(path, limits.size)
    if content.startswith(OLD_EXCEL):
        raise InputError(
            f"{path}: this is an old or password-protected Excel file. Save it as .xlsx or CSV."
        )
    if content.startswith(b"PK\x03\x04"):
        from worklife.tables.excel import excel_rows

        rows = excel_rows(content, path, limits, sheet, likely_sheet)
    else:
        rows = csv_rows(decode(content, path, encoding, windows=True), path, limits)

    filled: Rows = {}
    for number, row in enumerate(rows, 1):
        cells = [cell.strip() for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            filled[number] = cells
    width = max(map(len, filled.values()), default=0)
    limits.check(path, max(filled, default=0), width)
    return {number: row + [""] * (width - len(row)) for number, row in filled.items()}


def open_grids(
    path: Path,
    limits: Limits = TABLE_LIMITS,
    *,
    sheet: str | None = None,
    pages: range | None = None,
    encoding: str | None = None,
) -> list[Grid]:
    """A workbook's sheets, or the one named, or a text file's one grid."""
    if not read_bytes(path, limits.size).startswith(b"PK\x03\x04"):
        return [Grid(path, read_sheet(path, limits, encoding=encoding))]
    import openpyxl

    with path.open("rb") as file:
        states = {s.title: s.sheet_state for s in openpyxl.load_workbook(file, read_only=True)}
    return [
        Grid(path, read_sheet(path, limits, sheet=title), title, states.get(title) != "visible")
        for title in ([sheet] if sheet else states)
    ]
