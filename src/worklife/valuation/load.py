"""A valuation from its folder of raw tables."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import msgspec

from worklife.errors import InputError, gathering, refuse, warn
from worklife.settings.loader import load_settings
from worklife.tables.bands import EVERY, Band
from worklife.tables.compose import read_table
from worklife.tables.plausibility import warn_of_outliers
from worklife.tables.rate_table import Cell, RateTable
from worklife.tables.reader import DECREMENTS, USUAL_FIRST_AGE, read_columns
from worklife.tables.scale import read_scale, stored
from worklife.valuation.about import About, usual_kind
from worklife.valuation.altered import altered_tables
from worklife.valuation.checks import check_valuation
from worklife.valuation.folder import STANDARD_TABLES, Folder, survey_folder
from worklife.valuation.group_tables import altered_groups, read_groups
from worklife.valuation.groups import GROUPS, Group
from worklife.valuation.known import Alteration, Cells, setting_cells
from worklife.valuation.method import LIFE_TABLES, RP2000_COLUMNS, SEXES, TRANSITIONS
from worklife.valuation.unused import unused_tables
from worklife.valuation.valuation import Valuation

OLDEST = 120
RECONSTRUCTED = re.compile(r"\breconstructed from the 2007\b", re.IGNORECASE)

EXACT_AGE_UNANSWERED = (
    "say whether a table's row starts at an exact age. If the row for 60 runs from the 60th "
    "birthday to the 61st, write `exact_age: as_printed`. If it runs from half "
    "a year before that birthday to half a year after, as the Railroad Retirement Board's do, "
    "write `exact_age: average_curves`, which was assumed. The choice can move worklife by a "
    "year or more."
)

PLACEHOLDER = "Name of the valuation, as the monograph should print it"  # from older templates


class Reading(NamedTuple):
    tables: dict[str, RateTable]  # those that could be read
    valuation: Valuation | None  # None if there is any problem but an unconfirmed guess
    problems: list[str]
    altered: dict[str, Alteration]  # of the tables that could be read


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
    if about.title.strip().casefold() == PLACEHOLDER.casefold():
        fix = "Give the valuation's own name, which every document will print."
        raise InputError(
            folder.settings.problem(("title",), f"this is still the placeholder. {fix}")
        )
    title = about.title or f"{folder.id} Valuation"
    labeled = "synthetic" in title.lower() or not about.synthetic
    tables = {
        name: replace(
            table,
            name=table.name or f"Table A-{number}",
            title=table.title or name.replace("_", " ").capitalize(),
            kind=table.kind or usual_kind(name),
        )
        for number, (name, table) in enumerate(about.tables.items(), 1)
    }
    return replace(about, title=title if labeled else f"{title} (synthetic)", tables=tables)


def warn_of_exact_age(folder: Folder) -> None:
    """The default is the Board's convention. The template asks by leaving the setting empty."""
    settings, key = folder.settings, ("method", "exact_age")
    railroad = settings.values.industry.lower() == "railroad"
    if "exact_age" not in folder.answered and (key in settings.lines or not railroad):
        warn(settings.problem(key, EXACT_AGE_UNANSWERED))


def read_valuation(root: Path, name: str, groups: Collection[Group] = GROUPS) -> Reading:
    """Whatever can be read, with every problem. Only a faulty valuation.yaml raises.

    To save time, `groups` can name the only ones that will be chosen later.
    """
    folder, problems = survey_folder(root, name)
    asked = folder.undecided.questions
    if not (problems or asked):  # otherwise a file may be unused only because of one of them
        for message in unused_tables(folder):
            warn(message)
    if not asked:
        warn_of_exact_age(folder)
    about, settings = described(folder), folder.settings.values
    ages, method = settings.ages, settings.method
    tables: dict[str, RateTable] = {}
    curves: dict[str, Cells] = {}

    first = ages.first or USUAL_FIRST_AGE
    for table in (table for table in DECREMENTS if table in folder.files):
        with gathering(problems):
            tables[table] = read_table(folder.files[table], table, about.tables[table], first)
        if table == "mortality" and table in tables and not ages.first:
            first = max(first, tables[table].span("age")[0])

    if "transitions" in folder.files:  # a missing file is among the problems already
        with gathering(problems):
            given = about.transitions
            columns, source = read_columns(folder.files["transitions"], TRANSITIONS, given.unit)
            tables |= columns
            if method.group and folder.files["transitions"].parent.name == name:
                idle = "this file is not used, because valuation.yaml sets `labor_force`."
                warn(f"{folder.files['transitions']}: {idle} Remove one of the two.")
            for column in columns.values():
                warn_of_outliers(column)
            source, rebuilt = given.source or source, bool(RECONSTRUCTED.search(source))
            about = replace(about, transitions=replace(given, source=source, reconstructed=rebuilt))

    for file in (file for file in method.mortality_files if file in folder.files):
        path = folder.files[file]
        with gathering(problems):
            if path.suffix.lower() in (".yaml", ".yml"):
                found = load_settings(path, "mortality_curve", Curve)
                curve, row = found.values, found.lines["rate",]
                numbers = curve.age, curve.rate, curve.yearly_ratio
                tables[file] = geometric_curve(path.as_posix(), row, *numbers)
                curves[file] = setting_cells(vars(curve))
                if curve.fitted:
                    about = replace(about, fitted=(*about.fitted, file))
            else:
                tables[file] = read_table(path, "mortality", folder.sources[file])
    for file in (file for file in method.improvement_files if file in folder.files):
        with gathering(problems):
            tables |= stored(file, read_scale(folder.files[file], folder.sources[file]))
        if method.projection == "none":
            idle = "no scale is applied until `projection` is static or generational."
            warn(folder.settings.problem(("method", "improvement"), idle))
    if folder.files.keys() >= set(STANDARD_TABLES):
        with gathering(problems):
            tables |= read_standard_tables(folder)

    tables = {key: table.relative_to(root) for key, table in tables.items()}
    altered = dict(altered_tables(name, about, tables, curves))
    grouped: dict[str, RateTable] = {}
    with gathering(problems):
        grouped = read_groups(root, [*groups, *filter(None, [method.group])])
    altered |= altered_groups(grouped)
    ages = replace(ages, first=first)
    valuation = Valuation(name, about, ages, method, tables, altered, grouped)
    if not (problems or asked):
        with gathering(problems):
            check_valuation(valuation, folder.settings)
    every = [*dict.fromkeys(problems), *folder.undecided.problems]
    return Reading(tables, None if problems or asked else valuation, every, altered)


def load_valuation(root: Path, name: str, groups: Collection[Group] = GROUPS) -> Valuation:
    """Every problem in every table is reported at once."""
    _, valuation, problems, _ = read_valuation(root, name, groups)
    refuse(problems)
    assert valuation
    return valuation
