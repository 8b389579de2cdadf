"""A PDF file's pages, without their running heads, footers and page numbers."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pypdfium2
import pypdfium2.raw as pdfium

from worklife.errors import InputError
from worklife.tables.bands import parse_band
from worklife.tables.headings import TITLE_CONTENTS
from worklife.tables.marks import normalized
from worklife.tables.numbers import is_blank, stated_unit
from worklife.tables.pdf.asides import without_asides
from worklife.tables.pdf.blocks import CAPTION, NEAR, PageTable, tables_on
from worklife.tables.pdf.columns import AXIS
from worklife.tables.pdf.rows import NOTE, bodies, holds_figure, holds_rate, labelled
from worklife.tables.pdf.words import PageLine, PageText, TextBox, read_page
from worklife.text import MEGABYTE, read_bytes

MOST_BYTES = 100 * MEGABYTE
MOST_PAGES = 3000
MOST_CHARACTERS = 50_000  # on one page
MARGIN = 0.14  # of the page's height
INCH = 72
PAGE_NUMBER = re.compile(r"(page )?[- ]*([a-z]-?)?\d+[- ]*((of|/) \d+)?|[ivx]+")
SUBJECTS = re.compile(
    r"mortality|death|disab|retirement (?:rates|assum)|rates? of|withdrawal|termination|turnover"
)
# By file and number. A table's pages are opened again for its proof, and after each choice at the
# desk, and laying them out is most of the work.
RECENT: dict[tuple[str, int], PageText] = {}
MOST_RECENT = 24


class Document:
    def __init__(self, path: Path, pdf: pypdfium2.PdfDocument, checksum: str) -> None:
        self.path = path
        self.checksum = checksum
        self.pdf = pdf
        self.numbers = range(1, len(pdf) + 1)
        self.read: dict[int, PageText] = {}
        self.found: dict[int, list[PageTable]] = {}

    def page(self, number: int) -> PageText:
        if recent := RECENT.get((self.checksum, number)):
            self.read.setdefault(number, recent)
        if number not in self.read:
            page = self.pdf[number - 1]
            if page.get_textpage().count_chars() > MOST_CHARACTERS:
                raise InputError(
                    f"{self.path}, page {number}: the page is over the limit of "
                    f"{MOST_CHARACTERS:,} characters. Save the table as CSV or .xlsx."
                )
            self.read[number] = RECENT[self.checksum, number] = read_page(page, number)
            if len(RECENT) > MOST_RECENT:
                del RECENT[next(iter(RECENT))]
        return self.read[number]

    def recurs(self, line: PageLine) -> bool:
        """Whether a nearby page has the same words at the same height."""
        # A thin strip through the line's letters, right across the page.
        strip = TextBox("", 0, 1e5, line.y - 0.3 * line.size, 0.1, line.page)
        words = sorted(filter(str.isalpha, line.text))
        for number in (line.page + step for step in (-1, 1, -2, 2)):
            if number in self.numbers:
                other = self.pdf[number - 1]
                box = replace(self.page(line.page), bounds=other.get_bbox(), skew=0).box(strip)
                text = other.get_textpage().get_text_bounded(*box[1:])
                if text and sorted(filter(str.isalpha, text)) == words:
                    return True
        return False

    def margin(self, lines: list[PageLine], edge: float, rows: set[int]) -> int:
        """How many lines, counted in from one edge of the page, are not its content."""
        count = 0
        for n, (line, inner) in enumerate(pairwise(lines), 1):
            text = normalized(line.text)
            if round(line.y) in rows or abs(line.y - edge) > max(
                INCH, MARGIN * self.page(line.page).height
            ):
                break
            if n == 1 and len(line.cells) == 1 and PAGE_NUMBER.fullmatch(text):
                count = 1
                continue
            # Titles, headings and notes are repeated too, and are wanted.
            bands = sum(parse_band(cell.text) is not None for cell in line.cells)
            heads = bands > 1 or (AXIS.search(line.cells[0].text) and len(line.cells[0].text) < 20)
            if heads or CAPTION.match(text) or NOTE.match(line.text) or stated_unit(text):
                break
            if not edge and TITLE_CONTENTS["other"].search(text) and line.ems_from(inner) < NEAR:
                break  # a title that says the numbers under it are not rates of leaving
            numbered = any(PAGE_NUMBER.fullmatch(normalized(cell.text)) for cell in line.cells)
            if not edge and line.y > INCH and len(line.cells) == 1:
                break
            outermost = n == 1 and (numbered or (len(line.cells) > 1 and abs(line.y - edge) < INCH))
            if not (outermost or self.recurs(line)):
                break
            if line.ems_from(inner) > 2.2 or (edge and outermost and numbered):
                count = n
        return count

    def tables(self, number: int) -> list[PageTable]:
        if number not in self.numbers:
            return []
        if number not in self.found:
            page = self.page(number)
            lines, _ = without_asides(page.lines)
            rows = [lines[n] for body in bodies(lines) for n in body]
            levels = {round(row.y) for row in rows if labelled(row) or holds_rate(row.cells[-1])}
            head = self.margin(page.lines, 0, levels)
            foot = self.margin(page.lines[::-1], page.height, levels)
            lines, asides = without_asides(page.lines[head : len(page.lines) - foot])
            self.found[number] = tables_on(lines)
            for table in self.found[number]:
                top, bottom = table.top.y - 4 * table.top.size, table.body[-1].y + table.top.size
                table.asides = [cell for cell in asides if top < cell.y < bottom]
        return self.found[number]

    def spill(self, table: PageTable) -> int | None:
        """The page with more of the table's columns but no labels, as a spreadsheet prints them."""
        number = table.pages[-1] + 1
        if number not in self.numbers:
            return None
        rows = [line.y for line in table.body if line.page == table.pages[0]]
        lines = [line for line in self.page(number).lines if rows[0] - 1 < line.y < rows[-1] + 1]
        level = all(any(abs(line.y - y) < 1 for y in rows) for line in lines)
        unlabelled = sum(holds_rate(line.cells[0]) for line in lines) > max(1, len(lines) / 2)
        figures = all(holds_figure(line.cells[0]) or is_blank(line.cells[0].text) for line in lines)
        return number if level and unlabelled and figures else None

    def likely_pages(self) -> list[int]:
        """The pages whose text suggests a table of rates."""
        texts = (normalized(page.get_textpage().get_text_range()) for page in self.pdf)
        return [
            number
            for number, text in enumerate(texts, 1)
            if SUBJECTS.search(text)
            and AXIS.search(text)
            and len(re.findall(r"\.\d|\d ?%", text)) > max(10, len(text.split()) / 8)
        ]


@contextmanager
def opened(path: Path) -> Iterator[Document]:
    try:
        with pypdfium2.PdfDocument(content := read_bytes(path, MOST_BYTES)) as pdf:
            if len(pdf) > MOST_PAGES:
                raise InputError(
                    f"{path}: the PDF is over the limit of {MOST_PAGES:,} pages. "
                    "Save the pages that are needed as a PDF of their own."
                )
            yield Document(path, pdf, hashlib.sha256(content).hexdigest())
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
            raise InputError(
                f"{path}: the PDF is encrypted. Open it with its password, and save a copy "
                "that has none."
            ) from None
        raise InputError(f"{path}: the PDF is damaged. Get a fresh copy of it.") from None
