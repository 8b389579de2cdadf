"""The RP-2000 report's mortality by collar and by amount, from the cells of its Appendix F."""

from typing import Annotated, Literal, NamedTuple

import msgspec
import numpy as np

from worklife.reconciliation.other_papers import Figure, OtherPapers
from worklife.reconciliation.rp2000_rates import COLLARS, AtAge, Tally, tally, units_apart

GROUPS = (*COLLARS, "small", "medium", "large")
QUOTIENTS = {"blue_to_white": ("blue", "white"), "small_to_large": ("small", "large")}
DECIMALS = dict.fromkeys(GROUPS, 3) | dict.fromkeys(QUOTIENTS, 2)
Positive = Annotated[float, msgspec.Meta(ge=0.001, le=1e9)]

# By sex and the first of five ages, and then by group or quotient.
Ratios = dict[tuple[str, int], dict[str, float]]


class AnnuitantGroup(AtAge, frozen=True):
    collar: Literal["white", "blue", "mixed"]
    amount: Literal["small", "medium", "large"]
    ratio: Positive
    average_amount: Positive
    exposed: Positive


class PrintedRatios(AtAge, frozen=True):
    small: Figure
    medium: Figure
    large: Figure
    small_to_large: Figure
    blue: Figure
    white: Figure
    blue_to_white: Figure


class RatioPair(NamedTuple):
    sex: str
    age: int
    column: str
    ours: float
    printed: float


def weighted_by_dollars(cells: list[AnnuitantGroup]) -> float:
    dollars = [cell.exposed * cell.average_amount for cell in cells]
    return float(np.average([cell.ratio for cell in cells], weights=dollars))


def ratios(papers: OtherPapers) -> Ratios:
    """A band of ages is left out unless it has each of its nine cells once."""
    cells = papers.rows("rp2000_appendix_f.csv", AnnuitantGroup)
    found: Ratios = {}
    for band in dict.fromkeys((cell.sex, cell.age) for cell in cells):
        nine = [cell for cell in cells if (cell.sex, cell.age) == band]
        if len(nine) == len({(cell.collar, cell.amount) for cell in nine}) == 9:
            means = {
                group: weighted_by_dollars([c for c in nine if group in (c.collar, c.amount)])
                for group in GROUPS
            }
            found[band] = means | {name: means[a] / means[b] for name, (a, b) in QUOTIENTS.items()}
    return found


def ratio_pairs(computed: Ratios, papers: OtherPapers) -> list[RatioPair]:
    return [
        RatioPair(row.sex, row.age, column, ours, getattr(row, column))
        for row in papers.rows("rp2000_tables_5_2_and_5_3.csv", PrintedRatios)
        for column, ours in computed.get((row.sex, row.age), {}).items()
    ]


def ratio_tallies(pairs: list[RatioPair]) -> dict[str, Tally]:
    found = {}
    for name, decimals in (("ratios", 3), ("quotients", 2)):
        alike = [pair for pair in pairs if DECIMALS[pair.column] == decimals]
        ours, printed = np.array([p.ours for p in alike]), np.array([p.printed for p in alike])
        if one := tally(ours, printed, decimals):
            found[name] = one
    return found


def ratios_apart(pairs: list[RatioPair]) -> list[RatioPair]:
    """Those that are out by more than one in the last decimal."""
    return [
        pair
        for pair in pairs
        if units_apart(np.array(pair.ours), np.array(pair.printed), DECIMALS[pair.column]) > 1
    ]
