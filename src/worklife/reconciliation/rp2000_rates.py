"""The RP-2000 report's tables of rates, each rebuilt from the tables that it was made from."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Literal, NamedTuple

import msgspec
import numpy as np
from numpy.typing import ArrayLike

from worklife.models.arrays import Array
from worklife.models.mortality import combined, extended, static
from worklife.reconciliation.other_papers import Figure, OtherPapers
from worklife.valuation.method import RP2000_COLUMNS, RP2000_YEAR, SEXES
from worklife.valuation.valuation import Valuation

AGES = np.arange(121)
STUDY_YEAR, APPENDIX_G_YEAR = 1992, 2010
LAST_GRADUATED, LIMIT, LIMIT_AT = 100, 0.4, {"male": 106, "female": 115}
FIRST_WEIGHT, LAST_WEIGHT = 50, 70
HEALTHY = ("employee", "healthy_annuitant")
COLLARS = ("blue", "white")

Sex = Literal["male", "female"]
Age = Annotated[int, msgspec.Meta(ge=1, le=120)]
Rate = Annotated[float, msgspec.Meta(gt=0, le=1)]
Step = tuple[str, Array, Array]  # its name, our figures, and the published ones


class AtAge(msgspec.Struct, frozen=True):
    sex: Sex
    age: Age


class DeathRates(AtAge, frozen=True):
    employee: Rate | None = None
    healthy_annuitant: Rate | None = None
    combined_healthy: Rate | None = None
    disabled_retiree: Rate | None = None


class RetiredPercent(AtAge, frozen=True):
    retired: Figure
    retiring: Figure


class CollarRatios(AtAge, frozen=True):
    white: Figure
    blue: Figure


class YearlyFall(msgspec.Struct, frozen=True):
    first_age: Age
    last_age: Age
    percent: Figure


class Tally(NamedTuple):
    compared: int
    equal: int  # once ours is rounded as the published figure is
    largest: float  # the difference, after that rounding
    decimals: int


def units_apart(ours: Array, published: Array, decimals: int) -> Array:
    """In the last printed decimal, once ours is rounded to it."""
    units: Array = np.abs(np.rint(ours * 10**decimals) - np.rint(published * 10**decimals))
    return units


def tally(ours: Array, published: Array, decimals: int) -> Tally | None:
    """Of the places where both have a figure."""
    units = units_apart(ours, published, decimals)
    units = units[~np.isnan(units)]
    if not units.size:
        return None
    return Tally(units.size, int((units == 0).sum()), float(units.max()) / 10**decimals, decimals)


def decimals_of(step: str) -> int:
    return 2 if step == "retiring" else 6


def by_age(rows: Sequence[AtAge], sex: str, column: str) -> Array:
    """NaN where the rows give no figure, so that nothing made from it is compared."""
    given = {row.age: getattr(row, column) for row in rows if row.sex == sex}
    return np.array([given.get(age) for age in range(len(AGES))], float)


def only(where: ArrayLike, figures: Array) -> Array:
    return np.where(where, figures, np.nan)


def oldest_ages(rates: dict[str, Array], sex: str) -> Iterator[Step]:
    rate = rates["healthy_annuitant"]
    on_cubic = (AGES > LAST_GRADUATED) & (LIMIT_AT[sex] > AGES)
    yield "oldest", extended(rate, LAST_GRADUATED, LIMIT, LIMIT_AT[sex]), only(on_cubic, rate)


def projection_to_2000(rates: dict[str, Array], sex: str, papers: OtherPapers) -> Iterator[Step]:
    study = papers.rows("rp2000_table_3_1.csv", DeathRates)
    falls = papers.rows("rp2000_table_4_3.csv", YearlyFall)
    if not falls:
        return
    for table in (*HEALTHY, "disabled_retiree"):
        fall = np.zeros(len(AGES))
        if sex == "male" and table in HEALTHY:
            for band in falls:
                fall[band.first_age : band.last_age + 1] = band.percent / 100
        ours = static(by_age(study, sex, table), fall, RP2000_YEAR - STUDY_YEAR)
        yield "projected", ours, only(fall > 0, rates[table])
        yield "unchanged", ours, only(fall == 0, rates[table])


def blends(rates: dict[str, Array], sex: str, papers: OtherPapers) -> Iterator[Step]:
    weights = papers.rows("rp2000_table_4_4.csv", RetiredPercent)
    if not weights:
        return
    retired = by_age(weights, sex, "retired") / 100
    with np.errstate(divide="ignore", invalid="ignore"):
        retiring = only(retired[:-1] < 1, np.diff(retired) / (1 - retired[:-1]))
    yield "retiring", 100 * retiring, by_age(weights, sex, "retiring")[:-1]

    retired[:FIRST_WEIGHT], retired[LAST_WEIGHT + 1 :] = 0, 1
    employee, annuitant = (rates[table] for table in HEALTHY)
    mixed = (retired > 0) & (retired < 1)
    yield "combined", combined(employee, annuitant, retired), only(mixed, rates["combined_healthy"])

    at_work = papers.rows("rp2000_table_5_5.csv", CollarRatios)
    on_pension = papers.rows("rp2000_tables_5_6_and_5_7.csv", CollarRatios)
    for collar in COLLARS:
        ours = combined(
            employee * by_age(at_work, sex, collar),
            annuitant * by_age(on_pension, sex, collar),
            retired,
        )
        yield collar, ours, rates[f"{collar}_collar"]


def appendix_g(
    rates: dict[str, Array], sex: str, scale: Array, papers: OtherPapers
) -> Iterator[Step]:
    printed = papers.rows("rp2000_appendix_g.csv", DeathRates)
    for table in (*HEALTHY, "combined_healthy"):
        ours = static(rates[table], scale, APPENDIX_G_YEAR - RP2000_YEAR)
        yield "scale_aa", ours, only(scale > 0, by_age(printed, sex, table))


def steps(valuation: Valuation, sex: str, papers: OtherPapers) -> Iterator[Step]:
    def table(key: str) -> Array:
        return valuation.tables[key].by_age()[: len(AGES)]

    rates = {column: table(f"rp2000_{sex}_{column}") for column in RP2000_COLUMNS}
    yield from oldest_ages(rates, sex)
    yield from projection_to_2000(rates, sex, papers)
    yield from blends(rates, sex, papers)
    yield from appendix_g(rates, sex, table(f"scale_aa_{sex}"), papers)


def rate_tallies(valuation: Valuation, papers: OtherPapers) -> dict[str, Tally]:
    """By step, for both sexes together. A step whose tables the project lacks is left out."""
    pairs: dict[str, list[Array]] = {}
    for sex in SEXES:
        for name, ours, published in steps(valuation, sex, papers):
            pairs.setdefault(name, []).append(np.array([ours, published]))
    joined = {name: np.hstack(parts) for name, parts in pairs.items()}
    found = {
        name: tally(ours, published, decimals_of(name))
        for name, (ours, published) in joined.items()
    }
    return {name: one for name, one in found.items() if one}


def rates_apart(valuation: Valuation, papers: OtherPapers) -> dict[tuple[str, str], list[int]]:
    """By step and sex, the ages at which a figure is out by more than one in its last decimal."""
    ages: dict[tuple[str, str], set[int]] = {}
    for sex in SEXES:
        for name, ours, published in steps(valuation, sex, papers):
            apart = units_apart(ours, published, decimals_of(name)) > 1
            ages.setdefault((name, sex), set()).update(np.flatnonzero(apart).tolist())
    return {key: sorted(found) for key, found in ages.items() if found}
