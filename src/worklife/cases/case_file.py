"""Reading a case file. The Snakefile uses this, so it imports nothing slow."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from worklife.errors import refuse
from worklife.settings.loader import SettingsFile, load_settings
from worklife.valuation.method import Changes

PAPERS_LPE_TABLE = "data/raw/lpe_2004/lpe.csv"


@dataclass(frozen=True, kw_only=True)
class Job:
    earnings: float
    fringe_benefits: float


@dataclass(frozen=True, kw_only=True)
class LaterJob(Job):
    start_date: date | None = None


@dataclass(frozen=True, kw_only=True)
class Terms(Job):
    """A case file. Its own earnings and fringe benefits are those of the railroad job."""

    title: str | None = None
    synthetic: bool
    valuation: str | None = None
    birth_date: date
    injury_date: date
    valuation_date: date
    service_months: int
    growth: float
    discount_rate: float
    tax_basis: str
    tax_rate: float | None = None
    payments: str
    after_injury: LaterJob | None = None
    non_railroad: Job | None = None
    retirement_age: float
    worklife_expectancy: float | str
    lpe_table: str | None = None
    method: Changes

    @property
    def offset_date(self) -> date:
        return (self.after_injury and self.after_injury.start_date) or self.injury_date


def problems_in(case: SettingsFile[Terms]) -> Iterator[str]:
    values = case.values
    if values.injury_date <= values.birth_date:
        yield case.problem(("injury_date",), "this is not after the birth date. Correct it.")
    if values.valuation_date < values.injury_date:
        yield case.problem(("valuation_date",), "this is before the date of injury. Correct it.")
    if values.offset_date < values.injury_date:
        yield case.problem(("after_injury", "start_date"), "this is before the injury. Correct it.")
    if values.tax_basis == "after_tax" and values.tax_rate is None:
        yield case.problem(("tax_basis",), "after_tax needs a `tax_rate`, which has no default.")
    if values.tax_basis == "before_tax" and values.tax_rate:
        yield case.problem(("tax_rate",), "the basis is before_tax. Remove this, or use after_tax.")


def read_case(path: Path) -> SettingsFile[Terms]:
    case = load_settings(path, "case", Terms)
    refuse(problems_in(case))
    return case


def lpe_file(case: SettingsFile[Terms], root: Path) -> Path:
    own = case.values.lpe_table
    path = case.path.parent / own if own else root / PAPERS_LPE_TABLE
    if not path.is_file():
        refuse([case.problem(("lpe_table",), f"there is no file {path}. Add it.")])
    return path


def case_inputs(case: SettingsFile[Terms], root: Path) -> list[Path]:
    return [case.path, lpe_file(case, root)]
