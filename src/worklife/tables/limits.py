"""How large a table file may be."""

from dataclasses import dataclass
from pathlib import Path

from worklife.errors import InputError
from worklife.text import MEGABYTE


@dataclass(frozen=True)
class Limits:
    size: int
    rows: int  # that hold something
    columns: int  # as far as the last that holds something
    cells: int  # rows times columns

    def check(self, place: Path | str, rows: int, columns: int) -> None:
        if rows > self.rows or columns > self.columns or rows * columns > self.cells:
            raise InputError(
                f"{place}: the table is over the limit of {self.rows:,} rows, {self.columns:,} "
                f"columns or {self.cells:,} cells. Save only what is needed, in a file of its own."
            )


TABLE_LIMITS = Limits(size=20 * MEGABYTE, rows=100_000, columns=1000, cells=2_000_000)
