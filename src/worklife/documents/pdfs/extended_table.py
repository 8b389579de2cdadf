"""The extended table as pages of ready-set lines.

WeasyPrint would take several seconds more to lay out its ten thousand figures as table cells.
"""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import groupby

import pandas as pd

from worklife.valuation.engines import MEASURES

# In characters. The template sets the heads to match.
AGE_WIDTH, SERVICE_WIDTH, VALUE_WIDTH = 4, 9, 17
LINES_PER_PAGE = 45
OPENING_LINES = 21  # left on the first page for the table's heading and its notes
GAP = 0.5  # of a line, between ages
MARK = "†"


@dataclass
class Page:
    first_age: int
    last_age: int
    blocks: list[str]  # one for each age
    lines: float = 0


def table_pages(printed: pd.DataFrame, marked: Collection[tuple[int, int]]) -> list[Page]:
    rows = printed[["age", "service", *MEASURES]].itertuples(index=False)
    pages: list[Page] = []
    for age, of_age in groupby(rows, key=lambda row: row[0]):
        lines = [
            f"{age:{AGE_WIDTH}}{service:{SERVICE_WIDTH}}"
            + "".join(f"{value:{VALUE_WIDTH}.2f}" for value in figures)
            + (f" {MARK}" if (age, service) in marked else "")
            for _, service, *figures in of_age
        ]
        lines = [line.replace(" ", "  ") for line in lines]  # a digit is two spaces wide
        while lines:
            room = int(LINES_PER_PAGE - pages[-1].lines) if pages else 0
            # Never strand a single line of an age at the foot or the head of a page.
            if len(lines) - room == 1:
                room -= 1
            if room < min(2, len(lines)):
                pages.append(Page(age, age, [], lines=0 if pages else OPENING_LINES))
                continue
            pages[-1].blocks.append("\n".join(lines[:room]))
            pages[-1].lines += len(lines[:room]) + GAP
            pages[-1].last_age, lines = age, lines[room:]
    return pages
