"""One table's proof: a page for each view of its source, beside the rates as understood."""

import os
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from pathlib import Path

from worklife.documents.proof.canvas import (
    BLACK,
    GRAY,
    HEIGHT,
    RED,
    WIDTH,
    ProofPage,
    Rect,
    fitted,
    pdf_of,
    width_of,
    wrapped,
)
from worklife.documents.proof.taken import PLURALS, Mark, ProofCell, axes_of, sentence
from worklife.documents.proof.views import PITCH, SIZE, View, draw_mark, in_groups, views_of
from worklife.phrases import counted, sentence_case
from worklife.tables.declared import Declared
from worklife.tables.rate_table import RateTable
from worklife.tables.trace import Trace
from worklife.valuation.recipes import captions, recipe

MARGIN, MIDDLE, GUTTER = 36, 660, 24
TOP, FOOT = HEIGHT - 48, 52
MOST_LINES = 10  # of remarks above either half of a page
PLACES = 6  # the most decimals in a percentage
MORE = "There is more than fits here. The proof's opening lists the problems and warnings."
Heading = tuple[int, str]  # a row's or a column's order, and its label
Remark = tuple[str, str]  # its text and its color


def without_folder(message: str, folder: Path) -> str:
    """So that the proof is the same wherever the project is."""
    if folder != Path():
        for spelled in (f"{folder}{os.sep}", f"{folder.as_posix()}/"):
            message = message.replace(spelled, "")
        message = message.replace(str(folder), folder.name)
    return message


def remarks_on(problems: Iterable[str], warnings: Iterable[str], folder: Path) -> list[Remark]:
    said = [*(f"Problem: {m}" for m in problems), *(f"Warning: {m}" for m in warnings)]
    return [(without_folder(message, folder), RED) for message in dict.fromkeys(said)]


def write_remarks(page: ProofPage, remarks: Sequence[Remark], left: float, right: float) -> float:
    """Returns the height at which they end."""
    lines = [(n, color) for text, color in remarks for n in wrapped(text, 10.5, right - left)]
    if lines[MOST_LINES:]:
        lines[MOST_LINES - 1 :] = [(MORE, RED)]
    for n, (line, color) in enumerate(lines):
        page.text(left, TOP - 22 - 13 * n, line, 10.5, color)
    return TOP - 22 - 13 * len(lines)


def percentages(entries: Sequence[ProofCell]) -> list[str]:
    exact = [None if e.cell.rate is None else Decimal(f"{100 * e.cell.rate:.12g}") for e in entries]
    needed = (len(f"{value:f}".partition(".")[2]) for value in exact if value is not None)
    places = min(max(needed, default=0), PLACES)
    return ["blank" if value is None else f"{value:.{places}f}%" for value in exact]


def rate_grid(
    entries: Sequence[ProofCell],
) -> tuple[dict[tuple[Heading, Heading], str], list[Heading], list[Heading]]:
    """Each rate's text by its row and column, and then the rows and the columns in order."""
    texts = dict(zip(((e.row, e.column) for e in entries), percentages(entries), strict=True))
    rows, columns = (sorted({key[n] for key in texts}) for n in (0, 1))
    return texts, rows, columns


def draw_rates(
    page: ProofPage, entries: Sequence[ProofCell], axes: tuple[str, str], area: Rect
) -> None:
    """In as many panels, side by side or one under another, as lets the type be largest."""
    texts, rows, columns = rate_grid(entries)
    down, across = (sentence_case(PLURALS[axis]) if axis else "" for axis in axes)
    stub = max(width_of(text, SIZE) for text in (down, *(label for _, label in rows))) + 8
    step = max(width_of(t, SIZE) for t in (*texts.values(), *(label for _, label in columns))) + 10

    def size(tall: int, wide: int) -> tuple[float, float]:
        return max(stub + step * wide, stub + width_of(across, SIZE)) + 18, PITCH * (tall + 2.5)

    def scale_of(tall: int, wide: int) -> float:
        width, height = size(tall, wide)
        width, height = width * -(-len(rows) // tall), height * -(-len(columns) // wide)
        return min((area[2] - area[0]) / width, (area[3] - area[1]) / height, 1.25)

    ways = [(-(-len(rows) // n), len(columns)) for n in range(1, 6)]
    ways += [(len(rows), -(-len(columns) // n)) for n in range(2, 9)]
    # One panel is easiest to compare, so it is kept while its type is large enough.
    tall, wide = max(ways, key=lambda way: min(scale_of(*way), 0.7))
    scale, (width, height) = scale_of(tall, wide), size(tall, wide)
    with page.moved(scale, 0, 0, scale, area[0], area[3]):
        for i, some_rows in enumerate(in_groups(range(len(rows)), tall)):
            for j, some_columns in enumerate(in_groups(range(len(columns)), wide)):
                x, y, chosen = i * width, -j * height - 9.5, [columns[n] for n in some_columns]
                page.text(x + stub + 10, y, across, SIZE)
                lines = [[down, *(label for _, label in chosen)]]
                for row in (rows[n] for n in some_rows):
                    lines.append([row[1], *(texts.get((row, column), "") for column in chosen)])
                for k, (label, *cells) in enumerate(lines, 1):
                    page.text(x, y - PITCH * k, label, SIZE)
                    for n, text in enumerate(cells, 1):
                        at = x + stub + step * n - width_of(text, SIZE)
                        page.text(at, y - PITCH * k, text, SIZE, GRAY if text == "blank" else BLACK)
                    rule = y - PITCH * k - 3.5
                    ends = x, rule, x + stub + step * len(cells), rule
                    page.line(ends, GRAY, 0.7 if k == 1 else 0.1)


def draw_key(page: ProofPage) -> None:
    for n, mark in enumerate(Mark):
        x = MARGIN + 170 * n
        draw_mark(page, mark, (x, 27, x + 24, 38))
        page.text(x + 30, 29.5, sentence_case(mark.value), 10)


def parts_of(table: Trace) -> list[Trace]:
    """A decrement's reading has one for each printed table. Any other is its own."""
    return table.parts or [table]


def title_of(table: Trace) -> str:
    if name := table.given.get("name"):
        return sentence_case(name.replace("_", " "))
    return "Labor-force transitions" if "names" in table.given else "Mortality improvement"


def headings_of(table: Trace) -> list[str]:
    declared, parts = table.given.get("declared"), parts_of(table)
    named = captions(declared) if isinstance(declared, Declared) and parts[1:] else [""]
    return [". ".join(filter(None, [title_of(table), caption])) for caption in named]


def table_pages(
    table: Trace, later: Sequence[Remark] = ()
) -> Iterator[tuple[str, list[ProofPage]]]:
    """Each part's heading and pages. `later` remarks were made after the table was read."""
    folder, parts = table.given["path"].parent, parts_of(table)
    worked = []
    if isinstance(table.result, RateTable) and "declared" in table.given:
        worked = recipe(table.result, table.given["declared"], table.given["name"])
    for heading, part in zip(headings_of(table), parts, strict=False):
        others = {m for p in parts if p is not part for m in (*p.problems, *p.warnings)}
        others -= {*part.problems, *part.warnings}
        remarks = remarks_on(
            (m for m in table.problems if m not in others),
            (m for m in table.warnings if m not in others),
            folder,
        )
        read, file = part.result is not None, part.given["path"].name
        meaning = [sentence(part), *worked] if read else ["No rate was read, so nothing is marked."]
        pages = []
        views: list[View | None] = [*views_of(part)]
        for view in views or [None]:
            pages.append(page := ProofPage())
            page.text(MARGIN, TOP, fitted(heading, 17, WIDTH - 2 * MARGIN), 17)
            draw_key(page)
            said = [f"{file}, {view.place}."] if view else [f"No page of {file} can be shown."]
            if view and read:
                rates = counted(sum(e.cell.rate is not None for e in view.entries), "rate")
                said[0] += f" It gave {rates}, with {counted(view.left_out, 'number')} left out."
            if part.block and part.block.title and part.block.grid.pages:
                said.append(f"The table's title is “{fitted(part.block.title, 10.5, 1000)}”.")
            source = [(text, BLACK) for text in (*said, *(view.notes if view else ()))]
            low = write_remarks(page, source, MARGIN, MIDDLE)
            if view:
                view.draw(page, (MARGIN, FOOT, MIDDLE, low))
            left, right = MIDDLE + GUTTER, WIDTH - MARGIN
            understood = [(meaning[0], BLACK), (" ".join(meaning[1:]), BLACK), *remarks, *later]
            low = write_remarks(page, understood, left, right)
            if view and view.entries:
                page.text(left, low - 8, "The rates as understood, in percent a year", 12)
                draw_rates(page, view.entries, axes_of(part), (left, FOOT, right, low - 14))
        yield heading, pages


def table_proof(table: Trace) -> bytes:
    """One table's proof alone, from the trace of its reading, whether or not that was refused.

    with tracing() as traces, gathering([]):
        read_table(path, name, declared)
    table_proof(traces.parts[0])
    """
    return pdf_of([page for _, pages in table_pages(table) for page in pages], title_of(table))
