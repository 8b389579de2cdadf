"""A file of workers with its figures: the user's own columns as they were, then ours."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache
from itertools import compress, count
from typing import TypeVar

import numpy as np

from worklife.errors import refuse
from worklife.files import as_text, csv_text, json_text
from worklife.models.arrays import Array
from worklife.tables.grid import Saved
from worklife.valuation import wording
from worklife.valuation.groups import Group
from worklife.valuation.known import Alteration
from worklife.valuation.notice import notices
from worklife.workers.figures import Corners, cell_pmfs, figures
from worklife.workers.look_up import Bases, Basis
from worklife.workers.roster import Roster, RosterFile, cell_at, read_roster
from worklife.workers.worker import Worker

LABELS = ("valuation_used", "basis")
BATCH = 2000  # rows written at a time, so that the output is never all in memory
PADDED = re.compile(r"0[-0 ]*0")  # the format of a ZIP code or an employee's number
ISO_DAY = re.compile(r"\d{4}-\d\d-\d\d")
SIGN = re.compile("[-=+@]")
Written = TypeVar("Written")


class Lines(list[str]):
    def write(self, line: str) -> None:
        self.append(line)


def cell_as_text(text: str, saved: Saved) -> str:
    """A workbook's cell as text, with what reading it as a figure had left off."""
    value, code = saved
    if isinstance(value, str):
        return value
    if code == "General":
        return text
    if value % 1 and ISO_DAY.fullmatch(text):
        clock = timedelta(seconds=min(round(value % 1 * 86_400), 86_399))
        return str(datetime.fromisoformat(text) + clock)
    code = re.sub(r'[\\"]', "", code)
    if text.isdigit() and PADDED.fullmatch(code):
        places = code.count("0")
        digits = text.zfill(places)
        return digits[:-places] + code.replace("0", "{}").format(*digits[-places:])
    return text


@dataclass(frozen=True)
class RosterTable:
    roster: Roster
    own: list[int]  # the user's columns that hold something
    figures: dict[str, Array]  # NaN where there is none
    labels: dict[Group | None, list[str]]  # under LABELS, the same for every row of a group
    altered: list[Alteration]

    @property
    def headings(self) -> list[str]:
        return [*self.texts(self.roster.heading_row), *self.figures, *LABELS]

    def texts(self, number: int) -> list[str]:
        row = self.roster.grid.rows[number]
        if saved := self.roster.grid.saved.get(number):
            whole = [cell_as_text(t, c) if c else t for t, c in zip(row, saved, strict=False)]
            row = whole + row[len(saved) :]
        if len(row) == len(self.own) == self.own[-1] + 1:
            return row
        return [cell_at(row, n) for n in self.own]

    def batches(
        self, written: Callable[[float], Written], blank: Written
    ) -> Iterator[list[tuple[int, Sequence[Written], Group | None]]]:
        """Each worker's row number, figures and group. A figure that recurs is formatted once."""
        columns = []
        for values in self.figures.values():
            distinct, index = np.unique(values, return_inverse=True)
            forms = [written(v) if v == v else blank for v in distinct.tolist()]
            columns.append((np.array(forms, dtype=object), index.astype(np.int32)))
        for start in range(0, len(self.roster.rows), BATCH):
            part = slice(start, start + BATCH)
            ours = zip(*(forms[index[part]].tolist() for forms, index in columns), strict=True)
            yield list(zip(self.roster.rows[part], ours, self.roster.groups[part], strict=True))

    def csv(self) -> Iterator[str]:
        yield csv_text([self.headings])
        labels = {group: csv_text([said]) for group, said in self.labels.items()}
        # Figures need no quoting or guarding, so they go around the writer.
        for batch in self.batches(repr, ""):
            lines = Lines()
            rows = (self.texts(number) for number, _, _ in batch)
            csv.writer(lines, lineterminator="\n").writerows(
                list(map(as_text, row)) if SIGN.search("".join(row)) else row for row in rows
            )
            yield "".join(
                f"{own[:-1]},{','.join(ours)},{labels[group]}"
                for own, (_, ours, group) in zip(lines, batch, strict=True)
            )

    def json(self) -> Iterator[str]:
        keys, seen = [], Counter[str]()
        for heading in self.headings:  # a repeated key would lose a column
            seen[heading] += 1
            keys.append(heading if seen[heading] == 1 else f"{heading} ({seen[heading]})")
        nothing: float | None = None
        for done, batch in enumerate(self.batches(float, nothing)):
            rows = ([*self.texts(n), *ours, *self.labels[group]] for n, ours, group in batch)
            listed = json_text([dict(zip(keys, row, strict=True)) for row in rows])
            yield ("," if done else "[") + listed.removeprefix("[").removesuffix("\n]\n")
        yield "\n]\n"


def columns_for(basis: Basis, workers: list[Worker]) -> dict[str, Array]:
    corners = Corners.around(workers)
    computed = figures(cell_pmfs(basis.valuation, corners.age, corners.service), corners)
    columns = {
        "age_used": np.array([worker.age for worker in workers]),
        "service_used": np.array([worker.service for worker in workers]),
    }
    for model, found in computed.items():
        columns |= {f"{model}_{name}": values for name, values in found.items()}
    printed = basis.printed(corners)
    for model in ("competing_risks", "markov"):
        theirs = printed.get(model, computed[model])["wle"]
        differs = theirs != computed[model]["wle"]
        columns[f"{model}_wle_printed_2007"] = np.where(differs, theirs, np.nan)
    return columns


def roster_table(file: RosterFile, bases: Bases) -> RosterTable:
    basis_for = cache(bases.basis)
    roster = read_roster(file, lambda worker, group: basis_for(group).check(worker))
    members: dict[Group | None, list[int]] = {}
    for number, group in enumerate(roster.groups):
        members.setdefault(group, []).append(number)
    columns: dict[str, Array] = {}
    labels, altered = {}, []
    for group, some in members.items():
        basis = basis_for(group)
        for name, values in columns_for(basis, [roster.workers[n] for n in some]).items():
            columns.setdefault(name, np.empty(len(roster.workers)))[some] = values
        said = [basis.in_short, *wording.adjustments(basis.valuation), *notices(basis.altered)]
        labels[group] = [basis.valuation.id, "; ".join(filter(None, said))]
        altered += basis.altered

    rows, headings = roster.grid.rows, roster.grid.rows[roster.heading_row]
    refuse(
        f'{file.path}: the heading "{heading}" is one that the look-up writes. Remove that column.'
        for heading in headings
        if heading in columns
    )
    own: set[int] = set()
    for number in (roster.heading_row, *roster.rows):
        own.update(compress(count(), rows[number]))
    return RosterTable(roster, sorted(own), columns, labels, altered)
