"""One sheet of an xlsx workbook as rows of text."""

import io
import re
import warnings
import zipfile
from datetime import date, datetime
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.rich_text import CellRichText
from openpyxl.utils import range_boundaries

from worklife.errors import InputError
from worklife.tables.limits import Limits
from worklife.tables.numbers import parse_number
from worklife.text import MEGABYTE

UNPACKED_RATIO = 10
UNCALCULATED = "a formula with no saved result (open the file in Excel and save it)"


def cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, CellRichText):
        # A superscript run is a footnote mark, and a digit there would change the number.
        raised = [getattr(getattr(run, "font", None), "vertAlign", None) for run in value]
        return "".join(
            str(run) for run, at in zip(value, raised, strict=True) if at != "superscript"
        )
    if isinstance(value, date):
        return (value.date() if isinstance(value, datetime) else value).isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = Decimal(f"{value:.15g}")
        # A quoted or escaped % is only a label: it does not multiply by 100.
        if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
            return f"{(number * 100).normalize():f}%"
        return f"{number:f}"
    return str(value)


def holds_table(sheet: Any) -> bool:
    """Whether any row has a number beside another cell. A sheet of notes has none."""
    for row in islice(sheet.iter_rows(values_only=True), 200):
        filled = [str(value) for value in row if value is not None]
        if len(filled) > 1 and any(map(parse_number, filled)):
            return True
    return False


def choose_sheet(book: Any, path: Path, named: str | None, likely: str) -> str:
    def key(title: str) -> str:
        return re.sub(r"[\W_]", "", title.lower())

    titles = [sheet.title for sheet in book.worksheets]
    choices = [title for title in titles if key(title) == key(named or likely)]
    if not choices and not named:
        choices = [sheet.title for sheet in book.worksheets if holds_table(sheet)] or titles[:1]
    if len(choices) != 1:
        raise InputError(
            f"{path}: it is not clear which sheet to read, of {', '.join(titles)}. Name one with "
            "`sheet:` in valuation.yaml or --sheet on the command line, or keep only one."
        )
    return str(choices[0])


def sheet_rows(
    content: bytes, path: Path, limits: Limits, named: str | None, likely: str
) -> list[list[str]]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(entry.file_size for entry in archive.infolist()) > UNPACKED_RATIO * limits.size:
        raise InputError(
            f"{path}: unpacked, the workbook is over the limit of "
            f"{UNPACKED_RATIO * limits.size // MEGABYTE} MB. Copy the table to a new workbook."
        )

    def book(values: bool) -> Any:
        opened = openpyxl.load_workbook(
            io.BytesIO(content), read_only=True, data_only=values, rich_text=True
        )
        for sheet in opened.worksheets:
            sheet.reset_dimensions()  # some programs record the wrong size
        return opened

    values = book(values=True)
    title = choose_sheet(values, path, named, likely)
    rows: list[list[str]] = []
    for number, cells in enumerate(values[title].iter_rows(), 1):
        row = [cell_text(cell) for cell in cells]
        if any(row):
            limits.check(path, number, max(n for n, text in enumerate(row, 1) if text))
        if number <= limits.rows:
            # A formula that returns "" is saved with a type; one never calculated has none.
            rows.append(
                [
                    " " if c.data_type == "str" and not t else t
                    for c, t in zip(cells, row, strict=True)
                ]
            )

    markup = archive.read(values[title]._worksheet_path)
    if re.search(rb"<(\w+:)?f[ >]", markup):
        for row, cells in zip(rows, book(values=False)[title].iter_rows(), strict=False):
            for column, cell in enumerate(cells):
                if cell.data_type == "f" and not row[column]:
                    row[column] = UNCALCULATED
    for merged in re.findall(rb'mergeCell ref="([A-Z0-9:]+)"', markup):
        fill_merged(rows, range_boundaries(merged.decode()), limits)
    return rows


def fill_merged(rows: list[list[str]], bounds: tuple[int, ...], limits: Limits) -> None:
    """A rate merged across cells belongs to each of them. A merged title or label stays single."""
    left, top, right, bottom = bounds
    first = rows[top - 1][left - 1 : left] if top <= len(rows) else []
    if first and re.fullmatch(r"\d*\.\d+%?|\d+%|0", first[0]):
        right = min(right, limits.columns)
        for row in rows[top - 1 : bottom]:
            row.extend([""] * (right - len(row)))
            row[left - 1 : right] = first * (right - left + 1)


def excel_rows(
    content: bytes, path: Path, limits: Limits, named: str | None, likely: str
) -> list[list[str]]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return sheet_rows(content, path, limits, named, likely)
    except InputError:
        raise
    except Exception as error:  # openpyxl has no single error for a damaged file
        raise InputError(
            f"{path}: this is not a readable xlsx workbook ({type(error).__name__}). "
            "Open it in Excel and save it again as .xlsx or CSV."
        ) from None
