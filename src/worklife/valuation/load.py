"""A valuation from its folder of raw tables."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import msgspec

from worklife.errors import gathering, refuse
from worklife.settings.loader import load_settings
from worklife.tables.bands import EVERY, Band
from worklife.tables.checks import warn_of_outliers
from worklife.tables.compose import read_table
from worklife.tables.declared import Declared
from worklife.tables.rate_table import Cell, RateTable
from worklife.tables.reader import DECREMENTS, USUAL_FIRST_AGE, read_columns
from worklife.valuation.about import About
from worklife.valuation.checks import check_valuation
from worklife.valuation.folder import Folder, open_folder
from worklife.valuation.method import LIFE_TABLES, RP2000_COLUMNS, SEXES
from worklife.valuation.valuation import Valuation

TRANSITIONS = ("active_to_inactive", "inactive_to_active")
OLDEST = 120
RECONSTRUCTED = re.compile(r"\breconstructed from the 2007\b", re.IGNORECASE)


@dataclass(frozen=True)
class Curve:
    age: int
    rate: float
    yearly_ratio: float
    fitted: bool


def geometric_curve(file: str, row: int, age: int, rate: float, yearly_ratio: float) -> RateTable:
    rates = [min(rate * yearly_ratio ** (x - age), 1.0) for x in range(OLDEST + 1)]
    cells = (
        Cell(Band(x, x, str(x)), EVERY, q, f"{rate:g} × {yearly_ratio:g}^({x} − {age})", row, "")
        for x, q in enumerate(rates)
    )
    return RateTable(file, "age", tuple(cells))


def read_standard_tables(folder: Folder) -> dict[str, RateTable]:
    tables: dict[str, RateTable] = {}
    for sex in SEXES:
        columns, _ = read_columns(folder.files[sex], RP2000_COLUMNS, ragged=True)
        tables |= {f"rp2000_{sex}_{name}": table for name, table in columns.items()}
    scale, _ = read_columns(folder.files["scale_aa"], SEXES)
    tables |= {f"scale_aa_{sex}": table for sex, table in scale.items()}
    for name in (name for name in LIFE_TABLES if name in folder.files):
        tables[name] = read_columns(folder.files[name], ["rate"])[0]["rate"]
    return tables


def described(folder: Folder) -> About:
    """The settings that describe the valuation, with what was left out filled in."""
    about = msgspec.convert(vars(folder.settings.values), About)
    title = about.title or f"{folder.id} Valuation"
    labeled = "synthetic" in title.lower() or not about.synthetic
    tables = {
        name: replace(
            table,
            name=table.name or f"Table A-{number}",
            title=table.title or name.replace("_", " ").capitalize(),
            kind=table.kind or ("net_rate" if name == "mortality" else "probability"),
        )
        for number, (name, table) in enumerate(about.tables.items(), 1)
    }
    return replace(about, title=title if labeled else f"{title} (synthetic)", tables=tables)


def load_valuation(root: Path, name: str) -> Valuation:
    """Every problem in every table is reported at once."""
    folder = open_folder(root, name)
    about, settings = described(folder), folder.settings.values
    ages, method = settings.ages, settings.method
    tables: dict[str, RateTable] = {}
    problems: list[str] = []

    first = ages.first or USUAL_FIRST_AGE
    for table in (table for table in DECREMENTS if table in folder.files):
        with gathering(problems):
            tables[table] = read_table(folder.files[table], table, about.tables[table], first)
        if table == "mortality" and table in tables and not ages.first:
            first = max(first, tables[table].span("age")[0])

    with gathering(problems):
        declared = about.transitions
        columns, source = read_columns(folder.files["transitions"], TRANSITIONS, declared.unit)
        tables |= columns
        for column in columns.values():
            warn_of_outliers(column)
        source, rebuilt = declared.source or source, bool(RECONSTRUCTED.search(source))
        about = replace(about, transitions=replace(declared, source=source, reconstructed=rebuilt))

    for file in method.mortality_files:
        path = folder.files[file]
        with gathering(problems):
            if path.suffix.lower() in (".yaml", ".yml"):
                found = load_settings(path, "mortality_curve", Curve)
                curve, row = found.values, found.lines["rate",]
                numbers = curve.age, curve.rate, curve.yearly_ratio
                tables[file] = geometric_curve(path.as_posix(), row, *numbers)
                about = replace(about, fitted=about.fitted + (file,) * curve.fitted)
            else:
                tables[file] = read_table(path, "mortality", Declared())
    with gathering(problems):
        tables |= read_standard_tables(folder)
    refuse(problems)

    # Results name files from the project's root, never by an absolute path.
    tables = {
        key: replace(table, file=Path(table.file).relative_to(root).as_posix())
        for key, table in tables.items()
    }
    valuation = Valuation(name, about, replace(ages, first=first), method, tables)
    check_valuation(valuation, folder.settings)
    return valuation
