"""From a click or a box on a picture to the settings that a person would write for it."""

from contextlib import suppress
from dataclasses import fields, replace

from worklife.desk.editing import Tree
from worklife.desk.pictures import MOST_COLUMNS, MOST_ROWS, Area, Picture, sheet_cell
from worklife.errors import InputError
from worklife.tables.block import Block
from worklife.tables.choose import open_block
from worklife.tables.columns import columns_named, heading_band
from worklife.tables.grid import column_letters
from worklife.tables.pdf.find import Found, decrements_in
from worklife.tables.source import Source
from worklife.valuation.draft import Question, column_answers, table_settings
from worklife.valuation.undecided import UNANSWERED

SOURCE = [field.name for field in fields(Source)]
CLICK = 4  # points: a box no larger than this was meant as a click
NOTHING = (
    "No table that the program can read is in that box. Click an outlined table, or drag over the "
    "rates that you want."
)
NOT_FROM_THE_TOP = (
    "The box must start at the table's first row, because its headings are read from above that "
    "row. It can leave out columns, and rows at the end. Nothing was changed."
)
IN_PANELS = (
    "This table is printed in panels side by side, and a box cannot take just one of them. Click "
    "the table to take all of it. Nothing was changed."
)


def found_as(picture: Picture, number: int, name: str) -> Found:
    block = picture.blocks[number - 1]
    own = (columns for table, _, columns in decrements_in(block, "") if table == name)
    among = number if picture.blocks[1:] else None
    columns = next(own, tuple(block.columns))
    return Found(name, block.grid.name if picture.page else "", (0,), among, block, columns)


def letter_of(block: Block, n: int) -> str | None:
    """None if another column has that letter for its heading."""
    letter = block.address(block.columns[n])
    return letter if columns_named(block, letter) == [n] else None


def column_choices(block: Block) -> dict[str, str]:
    """Each setting, with its label. Bands under one heading, such as Men, are chosen together."""
    found = {}
    for answer in column_answers(Found("", "", (), None, block, tuple(block.columns))):
        named = columns_named(block, answer)
        if len(named) == 1 or all(heading_band(block, block.columns[n]) for n in named):
            found[answer] = answer
            continue
        for n in named:
            if " / ".join(block.columns[n].headings) == answer and (letter := letter_of(block, n)):
                found[letter] = f"{answer} ({'row' if block.turned else 'column'} {letter})"
    return found


def place_of(picture: Picture) -> Tree:
    place = {"file": picture.path.name, "page": picture.page, "sheet": picture.sheet}
    return {key: value for key, value in place.items() if value}


def whole_table(picture: Picture, number: int, name: str) -> Tree:
    if not 0 < number <= len(picture.blocks):
        raise InputError(NOTHING)
    guessed = table_settings(name, [found_as(picture, number, name)])
    del guessed["page"]
    asked = {key: UNANSWERED for key, value in guessed.items() if isinstance(value, Question)}
    return place_of(picture) | guessed | asked


def column_value(block: Block, chosen: list[int]) -> str | list[str]:
    """Headings where they name just these columns, and otherwise letters."""
    for answer in column_choices(block):
        if columns_named(block, answer) == chosen:
            return answer
    names = []
    for n in chosen:
        heading = block.columns[n].full_name
        plain = heading and columns_named(block, heading) == [n]
        if not (name := heading if plain else letter_of(block, n)):
            raise InputError("That column cannot be told from another by its heading or letter.")
        names.append(name)
    return names if names[1:] else names[0]


def sheet_range(picture: Picture, box: Area) -> Tree:
    """Where no table was recognized, the box itself says which cells hold one."""
    cells = [(r, n) for r in range(1, MOST_ROWS + 1) for n in range(MOST_COLUMNS)]
    if picture.page or not (held := [cell for cell in cells if box.holds(sheet_cell(*cell))])[1:]:
        raise InputError(NOTHING)
    ends = (f"{column_letters(column)}{row}" for row, column in (held[0], held[-1]))
    return place_of(picture) | {"range": ":".join(ends)}


def renumbered(picture: Picture, block: Block, settings: Tree) -> Tree:
    """A range can hide other tables, and `block` counts only those that remain."""

    def start(one: Block) -> Area | None:
        return next(iter(picture.cells_of(one).values()), None)

    source = Source(page=picture.page, sheet=picture.sheet, range=settings["range"])
    for number in range(len(picture.blocks), 0, -1):
        with suppress(InputError):
            if start(open_block(picture.path, replace(source, block=number))) == start(block):
                return {"block": number} if picture.blocks[1:] else {}
    raise InputError("That box leaves too little of the table to read. Nothing was changed.")


def boxed(picture: Picture, box: Area, name: str) -> Tree:
    if max(box.right - box.left, box.bottom - box.top) <= CLICK:
        under = (number for number, outline in picture.outlines.items() if outline.holds(box))
        return whole_table(picture, next(under, 0), name)
    cells = {n: picture.cells_of(block) for n, block in enumerate(picture.blocks, 1)}
    held = {
        number: [at for at, area in some.items() if at[1] >= 0 and box.holds(area)]
        for number, some in cells.items()
    }
    touched = [number for number in held if held[number]]
    if not touched:
        return sheet_range(picture, box)
    if touched[1:]:
        raise InputError("That box takes in rates from two tables. Drag over one of them.")
    (number,) = touched
    block, settings = picture.blocks[number - 1], whole_table(picture, number, name)
    columns = sorted({n for _, n in held[number]})
    if len(columns) < len(block.columns):
        settings["column"] = column_value(block, columns)
    # A line whose chosen cells are all blank has nothing to be boxed.
    shown = {block.lines[k].row for k, n in cells[number] if n in columns}
    rows = {block.lines[k].row for k, _ in held[number]}
    if rows != {row for row in shown if row <= max(rows)}:
        raise InputError(NOT_FROM_THE_TOP)
    boxed_lines = {k for k, _ in held[number]}
    beside = {k for k, n in cells[number] if n in columns and block.lines[k].row in rows}
    if beside != boxed_lines:
        raise InputError(IN_PANELS)
    if rows != shown:
        last = max(rows)
        settings["range"] = f"A:{column_letters(last - 1)}" if block.turned else f"1:{last}"
        settings |= renumbered(picture, block, settings)
    return settings
