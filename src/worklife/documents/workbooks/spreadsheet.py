"""Workbooks in which text stays text, and every formula carries its value for previewers."""

import io
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

import xlsxwriter

from worklife.files import portable_zip

STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 14},
    "head": {"bold": True, "bottom": 1, "text_wrap": True, "align": "right", "valign": "bottom"},
    "label": {"align": "right"},
    "wrapped": {"text_wrap": True, "valign": "top"},
    "typed": {"bg_color": "#FFF2CC", "border": 1},
    "two": {"num_format": "0.00"},
    "four": {"num_format": "0.0000"},
    "six": {"num_format": "0.000000"},
    "dollars": {"num_format": "$#,##0"},
    "cents": {"num_format": "$#,##0.00"},
    "percent": {"num_format": "0.00##%"},
    "bold": {"bold": True},
    "left": {"align": "left"},
    "indented": {"align": "left", "indent": 1},
    "ruled": {"top": 1},
    "fixed": {"italic": True, "font_color": "#1F4E9E"},
    "date": {"num_format": "mmmm d, yyyy"},
    "text": {"num_format": "@"},
    "band": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3864", "valign": "vcenter"},
    "section": {"bold": True, "bg_color": "#D9E1F2"},
    "field": {"text_wrap": True, "valign": "vcenter"},
    "lined": {"bottom": 1, "bottom_color": "#D9D9D9"},
    "help": {"font_size": 9, "font_color": "#595959", "indent": 1},
    "required": {"bg_color": "#FFE699", "border": 1, "border_color": "#A6A6A6"},
    "optional": {"bg_color": "#FAFAF5", "border": 1, "border_color": "#A6A6A6"},
}
TALLEST_ROW = 409  # points, in Excel


@dataclass(frozen=True)
class Formula:
    text: str
    value: float | str


class Styles(dict[str, Any]):
    """Names may be joined, as in "dollars bold". The later one wins."""

    def __init__(self, book: Any) -> None:
        self.book = book

    def __missing__(self, names: str) -> Any:
        style = {key: value for name in names.split() for key, value in STYLES[name].items()}
        return self.setdefault(names, self.book.add_format(style))


class Book:
    def __init__(self, title: str, date: str | None) -> None:
        self.content = io.BytesIO()
        self.book = xlsxwriter.Workbook(self.content, {"in_memory": True})
        self.book.set_properties(
            {"title": title, "created": datetime.fromisoformat(date or "1980-01-01")}
        )
        self.styles = Styles(self.book)

    def sheet(self, name: str, widths: Sequence[float] = (14,)) -> "Sheet":
        """The last width serves for the next thirty columns too."""
        sheet = self.book.add_worksheet(name)
        for column, width in enumerate(widths):
            last = column + 30 if column == len(widths) - 1 else column
            sheet.set_column(column, last, width)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return Sheet(sheet, self.styles)

    def about(self, title: str, paragraphs: Iterable[str]) -> None:
        sheet = self.sheet("About", [100, 10])
        sheet.put(1, [title], "title")
        for row, paragraph in enumerate(paragraphs, 3):
            sheet.put(row, [paragraph], "wrapped")
            sheet.fit(row, paragraph, 95)

    def finished(self) -> bytes:
        self.book.close()
        return portable_zip(self.content)


@dataclass(frozen=True)
class Sheet:
    raw: Any
    styles: dict[str, Any]

    def put(self, row: int, cells: Sequence[Any], style: str | Sequence[str] = "plain") -> None:
        """Rows count from 1, as in Excel. The last of several styles serves for the rest."""
        names = [style] if isinstance(style, str) else style
        for column, cell in enumerate(cells):
            self.write(row, column, cell, names[min(column, len(names) - 1)])

    def write(self, row: int, column: int, cell: Any, style: str) -> None:
        """Columns count from 0."""
        look = self.styles[style]
        if isinstance(cell, Formula):
            value = cell.value if isinstance(cell.value, str) else float(cell.value)
            self.raw.write_formula(row - 1, column, f"={cell.text}", look, value)
        elif isinstance(cell, str) and cell.startswith("<r>"):
            # Written whole, XlsxWriter could take it for its own markup.
            self.raw.write_rich_string(row - 1, column, cell[0], cell[1], cell[2:], look)
        elif isinstance(cell, date):
            self.raw.write_datetime(row - 1, column, cell, look)
        elif isinstance(cell, str):
            self.raw.write_string(row - 1, column, cell, look)
        elif cell is not None:
            self.raw.write_number(row - 1, column, cell, look)

    def entry(self, row: int, column: int, cell: Any, style: str) -> None:
        """A cell to type in, which shows even when it is empty."""
        style = f"field left {style}"
        self.raw.write_blank(row - 1, column, None, self.styles[style])
        self.write(row, column, cell, style)

    def fit(self, row: int, text: str, letters: int) -> None:
        """Only Excel fits a row to wrapped text by itself."""
        lines = sum(len(textwrap.wrap(line, letters)) or 1 for line in text.splitlines())
        self.raw.set_row(row - 1, min(5 + 15 * lines, TALLEST_ROW))

    def heads(self, row: int, titles: Sequence[str]) -> None:
        self.put(row, titles, "head")
        self.raw.set_row(row - 1, 15 * max(-(-len(title) // 12) for title in titles) or 15)
        self.raw.freeze_panes(row, 0)
