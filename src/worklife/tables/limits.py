"""How large a table file may be."""

from dataclasses import dataclass
from pathlib import Path

from worklife.errors import InputError
from worklife.text import MEGABYTE


@dataclass(frozen=True)
class Limits:
    size: int
    rows: int
    columns: int

    def check(self, path: Path, rows: int, columns: int) -> None:
        if rows > self.rows or columns > self.columns:
            raise InputError(
                f"{path}: the table is over the limit of {self.rows:,} rows and "
                f"{self.columns} columns. Save only what is needed, in a file of its own."
            )


TABLE_LIMITS = Limits(size=5 * MEGABYTE, rows=2000, columns=200)
