"""The figures that Skoog and Ciecka printed."""

import csv
import io
from dataclasses import dataclass
from pathlib import Path

import msgspec

from worklife.errors import InputError
from worklife.settings.loader import load_settings
from worklife.text import MEGABYTE, decode, read_bytes

FOLDER = "data/published"
FILES = {
    "about": "monograph_2007.yaml",
    "table": "monograph_2007_table.csv",
    "appendix_b": "monograph_2007_appendix_b.csv",
    "three_decrement": "paper_2006_three_decrement.csv",
}

Printed = dict[tuple[int, int], list[float]]  # by age and service


class NextRow(msgspec.Struct, frozen=True, tag_field="kind", tag="next_row"):
    cause: str
    cells: list[tuple[int, int]]


class EarlyStop(msgspec.Struct, frozen=True, tag_field="kind", tag="early_stop"):
    cause: str
    eligible_from: int
    ages: tuple[int, int]
    no_return_at: list[int]


@dataclass(frozen=True)
class Monograph:
    valuation: str
    departures: list[NextRow | EarlyStop]


@dataclass(frozen=True)
class Published:
    table: Printed
    three_decrement: Printed
    appendix_b: list[float]
    departures: list[NextRow | EarlyStop]


def published_valuation(root: Path) -> str:
    """The valuation that the 2007 table was computed from."""
    return load_settings(root / FOLDER / FILES["about"], "published", Monograph).values.valuation


def published_files(root: Path, valuation: str) -> dict[str, Path]:
    """Empty for any other valuation, and when the printed figures are not there."""
    files = {key: root / FOLDER / name for key, name in FILES.items()}
    present = all(path.is_file() for path in files.values())
    return files if present and published_valuation(root) == valuation else {}


def numbers(path: Path, columns: slice, width: int) -> list[list[float]]:
    rows = list(csv.reader(io.StringIO(decode(read_bytes(path, MEGABYTE), path))))
    found = []
    for number, row in enumerate(rows[1:], 2):
        try:
            if len(row) != width:
                raise ValueError
            found.append([float(cell) for cell in row[columns]])
        except ValueError:
            raise InputError(
                f"{path}, row {number}: this should hold {width} printed figures. Restore the file."
            ) from None
    return found


def load_published(root: Path, valuation: str) -> Published | None:
    files = published_files(root, valuation)
    if not files:
        return None
    table, three_decrement = (
        {(int(x), int(s)): values for x, s, *values in numbers(files[key], slice(None), width)}
        for key, width in (("table", 6), ("three_decrement", 3))
    )
    appendix_b = [row[0] for row in numbers(files["appendix_b"], slice(1, 2), 3)]
    departures = load_settings(files["about"], "published", Monograph).values.departures
    return Published(table, three_decrement, appendix_b, departures)


def require_published(root: Path, valuation: str) -> Published:
    if published := load_published(root, valuation):
        return published
    raise InputError(
        f"{root / FOLDER}: there are no printed figures for {valuation}. "
        "Only the valuation behind the 2007 table can be compared with it."
    )
