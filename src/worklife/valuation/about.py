"""What valuation.yaml says. Its defaults are in the schema, and `load.py` fills in the rest."""

from dataclasses import dataclass

from worklife.tables.declared import Declared
from worklife.valuation.method import Method


@dataclass(frozen=True)
class Transitions:
    file: str | None = None
    source: str = ""
    unit: str | None = None
    reconstructed: bool = False


@dataclass(frozen=True, kw_only=True)
class Ages:
    first: int = 0  # until it is taken from the mortality table
    last: int
    service_ends: int
    life_ends: int


@dataclass(frozen=True, kw_only=True)
class About:
    format: int
    title: str = ""
    citation: str | None = None
    synthetic: bool
    industry: str
    preface: list[str]
    tables: dict[str, Declared]
    transitions: Transitions
    fitted: tuple[str, ...] = ()  # the mortality files that hold a fitted curve
    publisher: str | None = None
    as_of: str | None = None  # YYYY-MM-DD
    later_valuations: bool = False


@dataclass(frozen=True, kw_only=True)
class ValuationSettings(About):
    ages: Ages
    method: Method


def usual_kind(name: str) -> str:
    return "net_rate" if name == "mortality" else "probability"
