"""Reading a case file, and finding the files that it needs. This imports nothing slow."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from worklife import shipped
from worklife.cases import format_1
from worklife.cases.checks import problems_in
from worklife.cases.declaration import record_from
from worklife.cases.entries import LifeTable, ParYields, SexAndEducation, table_name
from worklife.cases.methods import LPE
from worklife.cases.terms import Terms, case_schema
from worklife.errors import InputError, refuse
from worklife.settings.loader import SettingsFile, load_settings, top_level
from worklife.settings.schema import Key
from worklife.text import first_bytes
from worklife.valuation.folder import valuations_in
from worklife.valuation.groups import Group
from worklife.valuation.method import LIFE_TABLES, NAMED

CASES = "config/cases"
PAPERS_LPE_TABLE = "data/raw/lpe_2004/lpe.csv"
TAXES = "data/raw/railroad_retirement/taxes.csv"
WAGES = "data/raw/railroad_retirement/wages.csv"
BRACKETS = "data/raw/income_tax/federal.csv"
RECORD_FILE, YIELD_FILE = ("pension", "tier1", "earnings_record"), ("discount_rate", "file")


def is_workbook(path: Path) -> bool:
    """Or something saved from one, which the form's reader can best explain."""
    saved_by_excel = path.suffix.lower() in (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".csv")
    return saved_by_excel or first_bytes(path, 4) == b"PK\x03\x04"


def is_format_1(path: Path) -> bool:
    written = top_level(path)
    return written.get("format", "2" if "but_for" in written else "1") in ("1", "1.0", "")


def read_format_2(path: Path) -> SettingsFile[Any]:
    """Its values are a checked tree of settings."""
    if not is_workbook(path):
        return load_settings(path, case_schema(), dict[str, Any])
    from worklife.cases.form.reading import read_form

    return read_form(path)


def with_group_moved(case: SettingsFile[Terms]) -> SettingsFile[Terms]:
    """A group under `method` means the same as one at the top, and keeps its lines."""
    terms, method = case.values, dict(case.values.method)
    if not (chosen := method.pop("labor_force", None)):
        return case
    if terms.group:
        if terms.group != Group(**chosen):
            fix = "`method` chooses another group. Keep one of the two."
            raise InputError(case.problem(("labor_force",), fix))
        return replace(case, values=replace(terms, method=method))
    group = SexAndEducation(**chosen, source=terms.sources.get("method"))
    lines = {key[1:]: n for key, n in case.lines.items() if key[:2] == ("method", "labor_force")}
    moved = replace(terms, method=method, labor_force=group)
    return replace(case, values=moved, lines=case.lines | lines)


def read_case(path: Path) -> SettingsFile[Terms]:
    problems = list[str]()
    if not is_workbook(path) and is_format_1(path):
        first = load_settings(path, "case_1", format_1.FirstTerms)
        problems += format_1.tax_problems(first)
        case: SettingsFile[Terms] = format_1.migrated(first)
    else:
        file = read_format_2(path)
        case = replace(file, values=record_from(file.values, Terms))
    case = with_group_moved(case)
    refuse([*(case.problem(*found) for found in problems_in(case.values)), *problems])
    return case


def in_project(root: Path, name: str) -> Path:
    """A project that an earlier release started lacks the tables that have been added since."""
    if not (path := root / name).is_file():
        raise InputError(f"{path}: there is no such file. Copy it from {shipped.ROOT / name}.")
    return path


def valuation_named(case: SettingsFile[Terms], root: Path) -> str | None:
    if (name := case.values.valuation) and not (
        root / "data/raw" / name / "valuation.yaml"
    ).is_file():
        fix = (
            f"Choose from {', '.join(valuations_in(root))}, or start it with `worklife new {name}`."
        )
        raise InputError(case.problem(("valuation",), f"there is no such valuation. {fix}"))
    return name


def beside(case: SettingsFile[Terms], key: Key, name: str) -> Path:
    if not (path := case.path.parent / name).is_file():
        raise InputError(case.problem(key, f"there is no file {path}. Add it."))
    return path


def life_tables(terms: Terms) -> dict[Key, LifeTable]:
    found: dict[Key, LifeTable] = {}
    if terms.life_table and terms.needs_life_table:
        found["life_table",] = terms.life_table
    if terms.survivor:
        found["survivor", "life_table"] = terms.survivor.life_table
    return found


def named_files(terms: Terms) -> dict[Key, str]:
    """Those beside the case whose figures become part of its terms."""
    found: dict[Key, str] = {}
    if isinstance(terms.earnings_record, str):
        found[RECORD_FILE] = terms.earnings_record
    if isinstance(terms.discount_rate, ParYields):
        found[YIELD_FILE] = terms.discount_rate.file
    return found


def case_files(case: SettingsFile[Terms], root: Path) -> dict[Key, Path]:
    """By the setting that calls for each. Named life tables come with the valuation."""
    terms, files = case.values, dict[Key, Path]()
    if terms.lpe_table and terms.methods_used & set(LPE):
        files["lpe_table",] = beside(case, ("lpe_table",), terms.lpe_table)
    elif terms.format == 1:
        files["lpe_table",] = in_project(root, PAPERS_LPE_TABLE)
    if terms.needs_taxes:
        files["payroll_tax",] = in_project(root, TAXES)
    if terms.needs_brackets:
        files["income_tax",] = in_project(root, BRACKETS)
    if terms.earnings_record:
        files["pension",] = in_project(root, WAGES)
    for key, name in named_files(terms).items():
        files[key] = beside(case, key, name)
    for key, table in life_tables(terms).items():
        name = table_name(table)
        if "." in name:
            files[key] = beside(case, key, name)
        elif name not in NAMED:
            choices = f"{', '.join(LIFE_TABLES)}, an RP-2000 table, or a file such as life.csv"
            raise InputError(case.problem(key, f'there is no table "{name}". Name {choices}.'))
    return files


def case_inputs(case: SettingsFile[Terms], root: Path) -> list[Path]:
    return [case.path, *dict.fromkeys(case_files(case, root).values())]
