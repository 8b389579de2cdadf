"""The 2004 paper's five present values, for its own example. No case file is read."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from worklife.cases.lpe import LpeTable, working_years
from worklife.cases.methods import LPE
from worklife.models.interpolation import as_printed
from worklife.reconciliation.other_papers import PresentValue
from worklife.valuation.grids import KEY


@dataclass(frozen=True)
class Example:
    """Growth equals the discount rate, so a present value is pay times years."""

    age: int = 40
    service: int = 15
    pay: int = 25_000
    retirement: int = 67
    expectancy: float = 20.4  # from the paper's Table 1


EXAMPLE = Example()


def lpe_years(table: LpeTable, method: str) -> float:
    """As in the paper, a year's pay needs survival to the end of that year."""
    ages = table.birthdays[table.birthdays >= EXAMPLE.age]
    working = working_years(table, method, EXAMPLE.retirement, ages[:-1], ages[1:])
    return float(table.life.alive(ages[1:], EXAMPLE.age) @ working)


def paid_years(table: LpeTable | None, grid: pd.DataFrame) -> dict[str, float]:
    """By each method that the tables allow. The two models' are as the monograph prints them."""
    years = {
        "uninterrupted": float(EXAMPLE.retirement - EXAMPLE.age),
        "worklife_certain": EXAMPLE.expectancy,
    }
    if table and table.covers(EXAMPLE.age):
        years |= {method: lpe_years(table, method) for method in LPE}
    cells, cell = grid.set_index(KEY), (EXAMPLE.age, EXAMPLE.service)
    if cell in cells.index:
        for method, column in (("competing_risks", "cr_wle"), ("markov", "markov_wle")):
            years[method] = float(as_printed(np.array(cells[column][cell])))
    return years


def values(
    table: LpeTable | None, grid: pd.DataFrame, printed: list[PresentValue]
) -> dict[str, object]:
    years, dollars = paid_years(table, grid), {row.method: row.dollars for row in printed}
    return {"example_2004": EXAMPLE, "paid_years": years, "printed_2004": dollars}
