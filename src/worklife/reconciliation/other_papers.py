"""Figures printed in the 1998, 2004 and 2006 papers and the RP-2000 report, for the supplement.

A project that the first release started has none of these files, so each is optional.
"""

import csv
import io
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

import msgspec

from worklife.errors import InputError
from worklife.reconciliation.published import FOLDER
from worklife.text import MEGABYTE, decode, read_bytes

Whole = Annotated[int, msgspec.Meta(ge=0, le=100)]
Figure = Annotated[float, msgspec.Meta(ge=0, le=100)]
Row = TypeVar("Row")
RESTORE = "Run `worklife init` in an empty folder, and copy the file from there."


class Expectancies(msgspec.Struct, frozen=True):
    """The 1998 paper's Tables 1, 2 and 4. The middle two are for 30 years of service at 60."""

    age: Whole
    population: Figure
    markov: Figure
    three_decrement: Figure
    no_service: Figure


class Retirement(msgspec.Struct, frozen=True):
    """The 1998 paper's Table 3 for 30 years of service, and its footnote's running total."""

    age: Whole
    percent: Figure
    footnote_5: Figure | None = None


class MortalityRatio(msgspec.Struct, frozen=True):
    """The 1998 paper's railroad death rate, as a percentage of that of all US men."""

    age: Whole
    percent: Figure


class PresentValue(msgspec.Struct, frozen=True):
    """One of the five amounts that the 2004 paper lists."""

    method: Literal["uninterrupted", "worklife_certain", "lpe", "lpe_p", "lpe_pe"]
    dollars: Annotated[int, msgspec.Meta(ge=0, le=10**9)]


class Chance(msgspec.Struct, frozen=True):
    """A figure from the 2006 paper's Table 2, at whole years."""

    age: Whole
    service: Whole
    years: Whole
    chance: Figure


FILES: dict[str, tuple[str, type]] = {
    "expectancies": ("paper_1998_expectancies.csv", Expectancies),
    "retirement": ("paper_1998_retirement.csv", Retirement),
    "mortality": ("paper_1998_mortality.csv", MortalityRatio),
    "present_values": ("paper_2004_present_values.csv", PresentValue),
    "chances": ("paper_2006_quoted_chances.csv", Chance),
    "table_2": ("paper_2006_table_2.csv", Chance),
}


@dataclass(frozen=True)
class OtherPapers:
    expectancies: list[Expectancies]
    retirement: list[Retirement]
    mortality: list[MortalityRatio]
    present_values: list[PresentValue]
    chances: list[Chance]  # those that the text repeats
    table_2: list[Chance]  # as our machine-read copy has it, misreadings and all
    files: dict[str, Path]  # by name

    def rows(self, name: str, kind: type[Row]) -> list[Row]:
        return paper_rows(self.files[name], kind) if name in self.files else []


def other_paper_files(root: Path) -> list[Path]:
    named = [root / FOLDER / name for name, _ in FILES.values()]
    return [
        path for path in (*named, *sorted(root.glob(f"{FOLDER}/rp2000_*.csv"))) if path.is_file()
    ]


def paper_rows(path: Path, kind: type[Row]) -> list[Row]:
    lines = csv.DictReader(io.StringIO(decode(read_bytes(path, MEGABYTE), path), newline=""))
    rows = []
    try:
        for line in lines:
            filled = {name: cell.strip() for name, cell in line.items() if name and cell}
            if None in line:
                raise csv.Error
            if filled:
                rows.append(msgspec.convert(filled, kind, strict=False))
    except (msgspec.ValidationError, csv.Error):
        raise InputError(
            f"{path}, row {lines.line_num}: these are not the printed figures. {RESTORE}"
        ) from None
    if not rows:
        raise InputError(f"{path}: there are no figures here. {RESTORE}")
    return rows


def load_other_papers(files: Iterable[Path]) -> OtherPapers:
    paths = {path.name: path for path in files}
    found: dict[str, list[Any]] = {
        field: paper_rows(paths[name], kind) if name in paths else []
        for field, (name, kind) in FILES.items()
    }
    return OtherPapers(**found, files=paths)
