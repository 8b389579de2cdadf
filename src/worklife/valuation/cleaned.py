"""A validated valuation on disk: `settings.json`, and its tables as parquet."""

from pathlib import Path

import msgspec

from worklife.files import read_json
from worklife.tables.parquet import read_tables
from worklife.tables.rate_table import RateTable
from worklife.tables.reader import DECREMENTS
from worklife.valuation.about import About, ValuationSettings
from worklife.valuation.known import Alteration
from worklife.valuation.method import TRANSITIONS
from worklife.valuation.valuation import Valuation

BY_GROUP = "labor_force"


def tables_in(valuation: Valuation, file_stem: str) -> dict[str, RateTable]:
    """The tables that belong in one of the files under `decrements/`."""
    if file_stem == BY_GROUP:
        return valuation.groups

    def home(name: str) -> str:
        if name in DECREMENTS:
            return name
        return "transitions" if name in TRANSITIONS else "standard_mortality"

    return {name: table for name, table in valuation.tables.items() if home(name) == file_stem}


def load_cleaned(paths: list[Path]) -> Valuation:
    settings, *parquet = paths
    stored = read_json(settings)
    about, rest = msgspec.convert(stored, About), msgspec.convert(stored, ValuationSettings)
    files = {path.stem: read_tables(path) for path in parquet}
    groups = files.pop(BY_GROUP, {})
    tables = {key: table for some in files.values() for key, table in some.items()}
    altered = msgspec.convert(stored.get("altered_tables", {}), dict[str, Alteration])
    return Valuation(stored["id"], about, rest.ages, rest.method, tables, altered, groups)
