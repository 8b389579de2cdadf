"""Rows of equal, centered columns as ready-set lines, which lay out far faster than table cells."""

import math
import re
from collections.abc import Sequence
from html import escape

from worklife.documents.templates import typeset

# Widths are in spaces, of which the font has four to the em. A digit takes two, and a point one.
TEXT_WIDTH = 4 * 432 / 9.5  # the page's text, in a table's type
FIGURE = re.compile(r"[0-9.,]*")
BOX = '<span class="entry" style="width: {}em; padding-right: {}em">{}</span>'
LINES_TOGETHER = 4

Line = Sequence[tuple[str, float]]  # each entry's text, and the digits of padding after it


def line_of(row: Line, across: int) -> str:
    """Figures are placed by counting spaces. Anything else gets a box, in which it can wrap."""
    column, line, used = TEXT_WIDTH / across, "", 0
    room = math.floor(column) - 1
    for number, (text, padding) in enumerate(row):
        width = 2 * len(text) - text.count(".") - text.count(",")
        if FIGURE.fullmatch(text) and width + 2 * padding <= room:
            entry, centered = text, width + 2 * padding
        else:
            shown = text if padding else typeset(text)
            entry = BOX.format(max(room / 4 - padding / 2, 0), padding / 2, escape(shown))
            width = centered = room
        start = math.floor((number + 0.5) * column - centered / 2 + 0.5)
        line, used = line + " " * (start - used) + entry, start + width
    return line.rstrip(" ")


def centered_rows(rows: Sequence[Line], across: int) -> list[str]:
    """HTML, a few lines each. Pages break between these."""
    lines = [line_of(row, across) for row in rows]
    starts = range(0, len(lines), LINES_TOGETHER)
    return ["\n".join(lines[n : n + LINES_TOGETHER]) for n in starts]
