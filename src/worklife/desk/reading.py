"""One table read as a build reads it, arranged as the proof shows it."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from worklife.desk.pictures import Picture, stamp
from worklife.documents.proof.table import parts_of, rate_grid, without_folder
from worklife.documents.proof.taken import PLURALS, axes_of, entries_of, sentence
from worklife.errors import InputError, gathering
from worklife.tables.advice import settings_in
from worklife.tables.block import Block
from worklife.tables.choose import open_block
from worklife.tables.compose import read_table
from worklife.tables.declared import Declared, Part
from worklife.tables.rate_table import RateTable
from worklife.tables.reader import USUAL_FIRST_AGE
from worklife.tables.trace import Trace, tracing
from worklife.valuation.folder import Folder, survey_folder
from worklife.valuation.load import described
from worklife.valuation.recipes import recipe

CONFIRMABLE = re.compile(r"`confirmed: \[(\w+)\]`")


@dataclass
class TableReading:
    table: str
    declared: Declared
    source: Part  # of the part that is shown
    path: Path | None
    trace: Trace | None = None
    block: Block | None = None
    whole: bool = False  # whether every part was read, and they could be put together
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    meaning: list[str] = field(default_factory=list)

    @property
    def sheet(self) -> str | None:
        return self.trace.grids[0].name if self.trace and self.trace.grids else self.source.sheet

    @property
    def pages(self) -> list[int]:
        """Those of a PDF that the table runs over."""
        if not self.block:
            return []
        return sorted({box.page for box in self.block.grid.boxes.values()})

    @property
    def unusual(self) -> list[str]:
        """The features that have been confirmed, and the one that a message offers to confirm."""
        offered = CONFIRMABLE.findall(" ".join([*self.problems, *self.warnings]))
        return list(dict.fromkeys([*self.declared.confirmed, *offered]))

    def setting(self, key: str) -> object:
        return getattr(self.source if hasattr(self.source, key) else self.declared, key)

    def is_apart_from(self, picture: Picture | None) -> bool:
        """Whether the picture shows some other place than the one that was read."""
        if not (picture and self.block):
            return False
        if picture.path != self.path:
            return True
        if picture.page:
            return picture.page not in self.pages
        return bool(picture.sheets and self.sheet) and picture.sheet != self.sheet

    @property
    def rates(self) -> tuple[list[str], list[str], list[list[str]]] | None:
        """What the rows and columns measure, the columns' headings, and the rows."""
        if not (self.trace and (entries := list(entries_of(self.trace)))):
            return None
        texts, rows, columns = rate_grid(entries)
        lines = [[row[1], *(texts.get((row, column), "") for column in columns)] for row in rows]
        axes = [PLURALS.get(axis, "") for axis in axes_of(self.trace)]
        return axes, [label for _, label in columns], lines


@lru_cache(maxsize=4)
def youngest(path: Path, _: tuple[int, int], declared: Declared) -> int:
    with suppress(InputError):
        return max(USUAL_FIRST_AGE, read_table(path, "mortality", declared).span("age")[0])
    return USUAL_FIRST_AGE


def first_age(folder: Folder, table: str) -> int:
    """As `read_valuation` finds it."""
    if (given := folder.settings.values.ages.first) or table == "mortality":
        return given or USUAL_FIRST_AGE
    path, declared = folder.files.get("mortality"), described(folder).tables["mortality"]
    return youngest(path, stamp(path), declared) if path else USUAL_FIRST_AGE


def is_placed(folder: Folder, table: str, number: int) -> bool:
    """Whether no question is open on where this part is."""
    owners = [("tables", table), ("tables", table, "parts", number)]
    asked = {key[-1] for key in folder.undecided.questions if key[:-1] in owners}
    return asked.isdisjoint({"file", "page", "sheet", "block"})


def reading_of(name: str, table: str, number: int) -> TableReading:
    folder, problems = survey_folder(Path(), name)
    home, declared = folder.settings.path.parent, described(folder).tables[table]
    source, own = declared.all_parts[number], folder.files.get(table)
    found = TableReading(table, declared, source, home / source.file if source.file else own)
    if own:
        first = first_age(folder, table)
        with tracing() as traces, gathering([]), settings_in("the boxes on this page"):
            read_table(own, table, declared, first)
        whole = traces.parts[0]
        found.problems, found.warnings = whole.problems, whole.warnings
        found.trace = next(iter(parts_of(whole)[number:]), None)
        if found.trace and found.trace.result is not None:
            found.meaning.append(sentence(found.trace))
        if isinstance(whole.result, RateTable):
            found.whole = True
            found.meaning += recipe(whole.result, declared, table)
        found.block = found.trace.block if found.trace else None
    elif table not in folder.undecided.waiting and not declared.absent:
        found.problems = problems
    elif found.path and found.path.is_file() and is_placed(folder, table, number):
        with suppress(InputError):  # a question is open, but its columns can be offered
            found.block = open_block(found.path, source, table)
    found.problems = [without_folder(problem, home) for problem in found.problems]
    found.warnings = [without_folder(warning, home) for warning in found.warnings]
    return found
