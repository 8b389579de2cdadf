"""The table of workers as an xlsx file, in which the user's cells keep their types and formats.

openpyxl writes every part of the file but the sheet. The sheet's XML is written here, because no
library keeps the limit in docs/performance.md, that a workbook of workers takes at most four times
as long as a CSV file. XlsxWriter in its constant-memory mode takes about nine times as long as this
module, even with no formats to write.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import datetime
from xml.sax.saxutils import escape

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.writer.excel import ExcelWriter

from worklife.files import portable_zip
from worklife.tables.grid import Saved, column_letters
from worklife.workers.roster import cell_at
from worklife.workers.roster_table import RosterTable

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
SHEET = "xl/worksheets/sheet1.xml"
BLANK = "/>"
# What XML cannot hold, and text that Excel would take for its own way of writing that.
UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
# A number that Excel shows again exactly as it was typed.
EXACT_NUMBER = re.compile(r"(?=.{1,11}$)(?!-0\.?0*$)-?(0|[1-9][0-9]*)(\.[0-9]+)?")


class RosterStyles(dict[str, int]):
    """Each number format's style in a workbook that openpyxl keeps."""

    def __init__(self) -> None:
        self.book = Workbook()
        self.book.active.title = "Workers"
        heading = WriteOnlyCell(self.book.active)
        heading.font = Font(name="Calibri", size=11, bold=True)
        heading.alignment = Alignment(horizontal="right", wrap_text=True)
        self.heading: int = heading.style_id

    def __missing__(self, code: str) -> int:
        cell = WriteOnlyCell(self.book.active)
        cell.number_format = code
        return self.setdefault(code, cell.style_id)


def text_cell(text: str, style: int = 0) -> str:
    """Like every cell here, it is written from after its address."""
    text = escape(UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text))
    return f' s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'


def saved_cell(saved: Saved, styles: RosterStyles) -> str:
    value, code = saved
    if isinstance(value, str):
        return text_cell(value)
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v></c>'
    return f' s="{styles[code]}"><v>{repr(value).removesuffix(".0")}</v></c>'


def sheet_part(table: RosterTable, styles: RosterStyles) -> Iterator[str]:
    grid, headings = table.roster.grid, table.headings
    # A NUL, which no cell can hold, stands for the row's number.
    template = "".join(f'<c r="{column_letters(n)}\0"%s' for n in range(len(headings)))
    # A text file has no types. A column of it is numbers only if no cell would change by that.
    numeric = {
        n
        for n in ([] if grid.name else table.own)
        if all(
            EXACT_NUMBER.fullmatch(cell_at(grid.rows[row], n) or "0") for row in table.roster.rows
        )
    }

    def row_of(number: int, cells: list[str]) -> str:
        return f'<row r="\0">{template % tuple(cells)}</row>'.replace("\0", str(number))

    def own_cells(number: int) -> Iterator[str]:
        row, saved = grid.rows[number], grid.saved.get(number, [])
        for n in table.own:
            if n < len(saved) and (cell := saved[n]):
                yield saved_cell(cell, styles)
            elif not (text := cell_at(row, n)):
                yield BLANK
            elif n in numeric:
                code = f"0.{'0' * len(text.partition('.')[2])}" if "." in text else "General"
                yield saved_cell(Saved(float(text), code), styles)
            else:
                yield text_cell(text)

    last = f"{column_letters(len(headings) - 1)}{len(table.roster.rows) + 1}"
    widths = (
        f'<col min="{n}" max="{n}" width="{min(max(len(heading) + 3, 18), 40)}" customWidth="1"/>'
        for n, heading in enumerate(headings, 1)
    )
    yield (
        f'{DECLARATION}<worksheet {MAIN}><dimension ref="A1:{last}"/><sheetViews>'
        '<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" '
        f'state="frozen"/></sheetView></sheetViews><cols>{"".join(widths)}</cols><sheetData>'
    )
    yield row_of(1, [text_cell(heading, styles.heading) for heading in headings])
    labels, done = {group: list(map(text_cell, said)) for group, said in table.labels.items()}, 1
    for batch in table.batches("><v>{!r}</v></c>".format, BLANK):
        yield BLANK.join(
            row_of(row, [*own_cells(number), *ours, *labels[group]])
            for row, (number, ours, group) in enumerate(batch, done + 1)
        )
        done += len(batch)
    yield '</sheetData><pageSetup orientation="landscape"/></worksheet>'


def other_parts(book: Workbook) -> dict[str, bytes]:
    book.properties.creator = None
    book.properties.created = book.properties.modified = datetime(1980, 1, 1)
    content = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(content, "w")).save()  # `book.save` would add today's date
    with zipfile.ZipFile(content) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name != SHEET}


def roster_workbook(table: RosterTable) -> bytes:
    content, styles = io.BytesIO(), RosterStyles()
    # Parts opened by name are all dated 1980, so the bytes are the same on every run.
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        with archive.open(SHEET, "w") as sheet:
            sheet.writelines(text.encode() for text in sheet_part(table, styles))
        for name, xml in other_parts(styles.book).items():
            with archive.open(name, "w") as part:
                part.write(xml)
    return portable_zip(content)
