"""A PDF's page or a sheet as a picture, with the place of every table and cell on it."""

import io
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from worklife.documents.proof.taken import Mark, Place, marks_of
from worklife.documents.proof.views import holds_number
from worklife.errors import InputError
from worklife.tables.block import Block
from worklife.tables.grid import Box, Grid, column_letters
from worklife.tables.layout import find_blocks
from worklife.tables.pdf import check_pages, page_numbers, pdf_grids
from worklife.tables.pdf.document import opened
from worklife.tables.pdf.find import Found, find_tables, page_texts
from worklife.tables.sheet import open_grids
from worklife.tables.soa_export import exported_tables
from worklife.tables.trace import Trace

MOST_ROWS, MOST_COLUMNS = 300, 30  # of a sheet that are drawn
STUB, WIDE, TALL = 34, 84, 18  # a sheet's row numbers and its cells, in points
MARGIN, NARROWEST = 28, 360  # of a page that is trimmed to its text, in points
LARGE, SMALL = 1800, 300  # the longer side of a page's image, in pixels


class Area(NamedTuple):
    """In points, from the upright picture's top left."""

    left: float
    top: float
    right: float
    bottom: float

    def holds(self, other: "Area") -> bool:
        """Whether the other's center is within it."""
        x, y = (other.left + other.right) / 2, (other.top + other.bottom) / 2
        return self.left <= x <= self.right and self.top <= y <= self.bottom


def around(areas: Iterable[Area]) -> Area:
    left, top, right, bottom = zip(*areas, strict=True)
    return Area(min(left), min(top), max(right), max(bottom))


@dataclass
class Picture:
    path: Path
    page: int | None = None
    sheet: str | None = None
    pages: int = 0
    sheets: list[str] = field(default_factory=list)
    size: tuple[float, float] = (0, 0)
    bounds: tuple[float, float, float, float] = (0, 0, 0, 0)  # of a page, before it is turned
    turn: int = 0
    printed: Area | None = None  # the part of a page that has anything on it
    blocks: list[Block] = field(default_factory=list)  # in the order that `block` counts them
    numbers: list[Area] = field(default_factory=list)
    texts: list[tuple[Area, str]] = field(default_factory=list)  # of a sheet
    notes: list[str] = field(default_factory=list)

    def upright(self, box: Box) -> Area:
        x0, y0, x1, y1 = self.bounds
        corners = (
            [(x - x0, y1 - y), (y - y0, x - x0), (x1 - x, y - y0), (y1 - y, x1 - x)][self.turn]
            for x, y in ((box.left, box.bottom), (box.right, box.top))
        )
        return around(Area(x, y, x, y) for x, y in corners)

    def area_of(self, grid: Grid, place: Place) -> Area | None:
        """None if the cell is blank in a PDF, or is not in this picture."""
        if self.page:
            box = grid.boxes.get(place)
            return self.upright(box) if box and box.page == self.page else None
        row, column = place
        return sheet_cell(row, column) if row <= MOST_ROWS and column < MOST_COLUMNS else None

    def cells_of(self, block: Block) -> dict[tuple[int, int], Area]:
        """By the numbers of the block's line and column. The label's column is −1."""
        found = (
            ((k, n), self.area_of(block.grid, block.origin(line.row, index)))
            for k, line in enumerate(block.lines)
            for n, index in enumerate([line.label_index, *line.indexes], -1)
        )
        return {at: area for at, area in found if area}

    @property
    def outlines(self) -> dict[int, Area]:
        cells = (self.cells_of(block).values() for block in self.blocks)
        return {number: around(some) for number, some in enumerate(cells, 1) if some}

    def marks(self, part: Trace) -> list[tuple[Area, Mark]]:
        """Those of the proof, if the table was read from here."""
        if not (block := part.block) or block.grid.path != self.path:
            return []
        if not self.page and part.grids[0].name != (self.sheet or ""):
            return []
        found = ((self.area_of(block.grid, place), mark) for place, mark in marks_of(part).items())
        taken = {area: mark for area, mark in found if area}
        others = (area for area in self.numbers if taken and area not in taken)
        # On a page, a number's own box need not be quite that of its cell.
        left = (a for a in others if not (self.page and any(one.holds(a) for one in taken)))
        return [*taken.items(), *((area, Mark.LEFT) for area in left)]


def sheet_cell(row: int, column: int) -> Area:
    left = STUB + WIDE * column
    return Area(left, TALL * row, left + WIDE, TALL * (row + 1))


def stamp(path: Path) -> tuple[int, int]:
    """Changes when the file does, so that what was worked out from it can be kept until then."""
    found = path.stat()
    return found.st_mtime_ns, found.st_size


@lru_cache(maxsize=16)
def page_picture(path: Path, _: tuple[int, int], page: int) -> Picture:
    with opened(path) as document:
        if page not in document.numbers:
            check_pages(document, range(page, page + 1))
        text, pages = document.page(page), len(document.numbers)
    x0, y0, x1, y1 = text.bounds
    size = (y1 - y0, x1 - x0) if text.turn % 2 else (x1 - x0, y1 - y0)
    picture = Picture(path, page, pages=pages, size=size, bounds=text.bounds, turn=text.turn)
    if text.lines and not text.pictured:
        words = around(
            picture.upright(text.box(cell)) for line in text.lines for cell in line.cells
        )
        right = max(words.right + MARGIN, words.left + NARROWEST)
        picture.printed = Area(
            words.left - MARGIN, words.top - MARGIN, right, words.bottom + MARGIN
        )
    picture.numbers = [picture.upright(box) for _, box in page_numbers(path, page)]
    try:
        grids = pdf_grids(path, range(page, page + 1))
        picture.blocks = [block for grid in grids for block in find_blocks(grid)]
        picture.notes = [grid.refusal for grid in grids if grid.refusal]
    except InputError as error:
        picture.notes = error.problems
    return picture


@lru_cache(maxsize=16)
def sheet_picture(path: Path, _: tuple[int, int], sheet: str | None) -> Picture:
    grids = open_grids(path)
    if not (grid := next((grid for grid in grids if grid.name == sheet), grids and grids[0])):
        raise InputError(f"{path}: there is no sheet to show.")
    picture = Picture(path, sheet=grid.name or None, sheets=[g.name for g in grids if g.name])
    filled = [(r, n, text) for r, row in grid.rows.items() for n, text in enumerate(row) if text]
    shown = [(r, n, text) for r, n, text in filled if r <= MOST_ROWS and n < MOST_COLUMNS]
    rows = max((r for r, _, _ in shown), default=0) + 1
    columns = max([6, *(n + 1 for _, n, _ in shown)])
    picture.size = sheet_cell(rows, columns - 1)[2:]
    picture.numbers = [sheet_cell(r, n) for r, n, text in shown if holds_number(text)]
    picture.texts = [(sheet_cell(r, n), text) for r, n, text in shown]
    picture.texts += [(sheet_cell(0, n), column_letters(n)) for n in range(columns)]
    picture.texts += [(Area(0, TALL * r, STUB, TALL * (r + 1)), str(r)) for r in range(1, rows + 1)]
    if len(shown) < len(filled):
        picture.notes.append(
            f"Only the first {MOST_ROWS} rows and {MOST_COLUMNS} columns are shown."
        )
    try:
        picture.blocks = [block for part in exported_tables(grid) for block in find_blocks(part)]
    except InputError as error:
        picture.notes += error.problems
    picture.notes += filter(None, [grid.refusal])
    return picture


def page_image(path: Path, page: int, pixels: int) -> bytes:
    with opened(path) as document:
        if page not in document.numbers:
            check_pages(document, range(page, page + 1))
        turn, printed = document.page(page).turn, document.pdf[page - 1]
        printed.set_rotation(90 * turn)
        image = printed.render(scale=pixels / max(*printed.get_size(), 1)).to_pil()
        image.save(content := io.BytesIO(), "PNG", compress_level=1)
    return content.getvalue()


FOUND: dict[tuple[Path, tuple[int, int]], list[Found]] = {}


def tables_found(path: Path, known: list[Found] | None = None) -> list[Found]:
    """A search of a long PDF takes seconds, so it is made once. `known` is one already made."""
    if (key := (path, stamp(path))) not in FOUND:
        FOUND[key] = find_tables(path, page_texts(path)) if known is None else known
    return FOUND[key]
