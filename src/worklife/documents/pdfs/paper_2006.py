"""The 2006 paper's tables and findings, recomputed. Counts use the figures as they are printed."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from worklife.documents.examples import Cell
from worklife.models import competing_risks, distribution
from worklife.models.arrays import Array
from worklife.models.interpolation import as_printed
from worklife.reconciliation.other_papers import Chance
from worklife.valuation.grids import KEY

STEP = 5
SURVIVAL_YEARS = 45
LAST_PLACE = 0.001  # of the paper's Table 2
YOUNG, MIDDLE, OLD = 30, 50, 60  # the ages at which the paper divides its findings


@dataclass(frozen=True)
class Count:
    holds: int
    of: int


@dataclass(frozen=True)
class Extreme:
    cell: Cell
    value: float


@dataclass(frozen=True)
class Shape:
    cell: Cell
    mean: float
    sd: float
    mode: float
    later_peak: float | None
    chances: dict[float, float]  # by length


@dataclass(frozen=True)
class Compared:
    """Our copy of the paper's Table 2 beside our chances. Keys are a cell and a number of years."""

    count: int
    same: int  # to three decimals
    differing: dict[tuple[Cell, int], float]  # by more than the last place, with the copy's figure
    out_of_order: int  # those of them that make a column rise, which no such chance can


def five_year_rows(grid: pd.DataFrame) -> pd.DataFrame:
    rows = grid[(grid.age % STEP == 0) & (grid.service % STEP == 0)].set_index(KEY)
    return rows.assign(cr_cv=rows.cr_sd / rows.cr_wle).apply(as_printed)


def count(holds: pd.Series) -> Count:
    return Count(int(holds.sum()), len(holds))


def largest(values: pd.Series) -> Extreme:
    cell = values.abs().round(6).idxmax()  # so that every machine breaks a tie alike
    return Extreme(cell, float(values[cell]))


def steps(values: pd.Series, fixed: str) -> pd.Series:
    """Each change from one row to the next that has the same age, or the same service."""
    return values.groupby(level=fixed).diff().dropna().round(2)


def findings(rows: pd.DataFrame) -> dict[str, object]:
    age = rows.index.get_level_values("age")
    gap = (rows.three_decrement_wle - rows.cr_wle).round(2)
    markov = (rows.markov_wle - rows.three_decrement_wle).round(2)
    groups = (age < YOUNG, (age >= YOUNG) & (age < OLD), age >= OLD)
    return {
        "three_decrement_higher": count(gap > 0),
        "widest_gap": largest(gap),
        "narrows_with_age": count(steps(gap, "service") < 0),
        "narrows_with_service": count(steps(gap, "age") < 0),
        "markov_within_a_year": count(markov.abs() <= 1),
        "farthest_markov": largest(markov),
        "variation": [
            (age[group].min(), age[group].max(), rows.cr_cv[group].min(), rows.cr_cv[group].max())
            for group in groups
            if group.any()
        ],
        "sd_falls_with_service": count(steps(rows.cr_sd, "age") < 0),
        "sd_rises_with_service": count(steps(rows.cr_sd, "age") > 0),
        "sd_double_when_young": count((rows.cr_sd > 2 * rows.markov_sd)[age <= YOUNG]),
        "markov_sd_higher_when_older": count((rows.markov_sd > rows.cr_sd)[age > MIDDLE]),
    }


def shape(cell: Cell, pmf: Array) -> Shape:
    """The later peak is the likeliest length, past the mode, at which the chance rises again."""
    rises = np.flatnonzero(np.diff(pmf) > distribution.SLACK) + 1
    later = rises[rises > pmf.argmax()]
    peak = float(later[pmf[later].argmax()]) + 0.5 if len(later) else None
    mean, sd = float(distribution.mean(pmf)), float(distribution.sd(pmf))
    chances = dict(zip(distribution.years_of(pmf).tolist(), pmf.tolist(), strict=True))
    return Shape(cell, mean, sd, distribution.mode(pmf), peak, chances)


def staying(pmf: Array) -> Array:
    """The chance of at least 0, 1, 2 … more years, with zeros well past the end."""
    curve: Array = np.r_[competing_risks.curve_of(pmf), np.zeros(100)]
    return curve


def quoted_misses(pmfs: dict[Cell, Array], quoted: list[Chance]) -> list[float]:
    return [
        abs(staying(pmfs[cell])[row.years] - row.chance)
        for row in quoted
        if (cell := (row.age, row.service)) in pmfs
    ]


def against_table_2(pmfs: dict[Cell, Array], printed: list[Chance]) -> Compared | None:
    copy = {((r.age, r.service), r.years): r.chance for r in printed if (r.age, r.service) in pmfs}
    miss = {(c, years): abs(staying(pmfs[c])[years] - copy[c, years]) for c, years in copy}
    differing = {at: copy[at] for at in sorted(copy) if miss[at] > LAST_PLACE}

    def out_of_order(cell: Cell, years: int) -> bool:
        """Against the figures of the same column that are not in doubt."""
        sound = ((y, q) for (c, y), q in copy.items() if c == cell and (c, y) not in differing)
        return any((y - years) * (chance - copy[cell, years]) > 0 for y, chance in sound)

    same = sum(bool(by <= LAST_PLACE / 2) for by in miss.values())
    disordered = sum(out_of_order(*at) for at in differing)
    return Compared(len(copy), same, differing, disordered) if copy else None
