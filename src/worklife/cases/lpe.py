"""Life, participation and employment (Walker, Clevenger and Baker 2004)."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from worklife.errors import InputError
from worklife.models.arrays import Array
from worklife.models.present_value import integral
from worklife.tables.reader import read_columns

COLUMNS = ("living", "participation", "employment")


@dataclass(frozen=True)
class LpeTable:
    birthdays: Array  # one more than there are rows
    living: Array  # at the end of each year of age, out of those alive at the first
    participation: Array
    employment: Array

    def covers(self, age: float) -> bool:
        return bool(self.birthdays[0] <= age < self.birthdays[-1] and self.alive(age) > 0)

    def alive(self, age: Array | float) -> Array:
        chance: Array = np.interp(age, self.birthdays, np.r_[1, self.living], right=0)  # type: ignore[assignment]
        return chance


def read_lpe(path: Path) -> LpeTable:
    tables, _ = read_columns(path, COLUMNS)
    living = tables["living"]
    for before, cell in zip((None, *living.cells), living.cells, strict=False):
        if cell.age.low != cell.age.high or (before and (cell.rate or 0) > (before.rate or 0)):
            raise InputError(
                f"{living.place(cell)}: give one row for each age, with the chance of being alive "
                "at its end. That chance is cumulative, and cannot rise."
            )
    first, last = living.span("age")
    columns = (tables[name].by_age()[first : last + 1] for name in COLUMNS)
    return LpeTable(np.arange(first, last + 2, dtype=float), *columns)


def lpe_years(
    table: LpeTable, age: float, retirement_age: float, start: Array, end: Array
) -> dict[str, Array]:
    """Expected years of paid work in each period. Times count from `age`."""
    # As in the paper, a year's pay needs survival to the end of that year.
    living = table.alive(age + np.floor(start) + 1) / table.alive(age)
    working = table.participation * table.employment
    switch = np.clip(retirement_age, age + start, age + end)
    later = integral(table.birthdays, working, switch, age + end)
    until_retirement = {"lpe": working, "lpe_p": table.employment, "lpe_pe": np.ones_like(working)}
    return {
        method: living * (integral(table.birthdays, level, age + start, switch) + later)
        for method, level in until_retirement.items()
    }
