"""The tables that a case reads besides its valuation."""

from dataclasses import dataclass, replace
from pathlib import Path

from worklife.cases.altered import altered_file
from worklife.cases.brackets import BracketTable, read_brackets
from worklife.cases.case_file import (
    BRACKETS,
    PAPERS_LPE_TABLE,
    RECORD_FILE,
    TAXES,
    WAGES,
    YIELD_FILE,
    case_files,
    life_tables,
)
from worklife.cases.earnings_record import read_earnings_record
from worklife.cases.entries import ParYields
from worklife.cases.life import Life, death_rates, life_of
from worklife.cases.lpe import LpeTable, from_bands, read_lpe
from worklife.cases.methods import LPE
from worklife.cases.taxes import Taxes, read_taxes
from worklife.cases.terms import Terms
from worklife.cases.treasury import read_par_yields
from worklife.cases.wages import Wages, read_wages
from worklife.errors import InputError
from worklife.settings.dates import years_between
from worklife.settings.loader import SettingsFile
from worklife.valuation import general
from worklife.valuation.known import Alteration
from worklife.valuation.method import tables_behind
from worklife.valuation.valuation import Valuation


@dataclass(frozen=True)
class Tables:
    """Each is None unless a figure rests on it."""

    taxes: Taxes | None
    life: Life | None
    survivor: Life | None
    lpe: LpeTable | None
    lpe_gap: str | None  # why format 1's LPE methods could not be computed
    wages: Wages | None = None
    brackets: BracketTable | None = None
    altered: tuple[Alteration, ...] = ()  # those of them that are not as shipped


def with_files_read(file: SettingsFile[Terms], root: Path) -> SettingsFile[Terms]:
    """With the figures of an earnings record or a yield curve that the case gives by file."""
    terms, paths = file.values, case_files(file, root)
    if terms.pension and terms.pension.tier1 and RECORD_FILE in paths:
        record = read_earnings_record(paths[RECORD_FILE])
        tier1 = replace(terms.pension.tier1, earnings_record=record)
        terms = replace(terms, pension=replace(terms.pension, tier1=tier1))
    if isinstance(curve := terms.discount_rate, ParYields):
        yields = read_par_yields(paths[YIELD_FILE], curve.day)
        terms = replace(terms, discount_rate=replace(curve, yields=yields))
    return replace(file, values=terms)


def read_case_tables(
    file: SettingsFile[Terms], valuation: Valuation, root: Path, age: float
) -> Tables:
    terms, paths = file.values, case_files(file, root)
    lives = {}
    for key, table in life_tables(terms).items():
        rates, at = death_rates(table, paths.get(key), valuation, root, file), age
        if key[0] == "survivor" and terms.survivor:
            at = years_between(terms.survivor.birth_date, terms.valuation_date)
        lives[key[0]] = life_of(table, rates, at, file.problem(key, "").rstrip())

    lpe = gap = None
    if path := paths.get(("lpe_table",)):
        lpe = read_lpe(path)
    elif terms.lpe and terms.methods_used & set(LPE):
        lpe = from_bands(file, terms.lpe, lives["life_table"], age)
    if lpe and not lpe.covers(age):
        gap = (
            f"the LPE table runs from age {lpe.birthdays[0]:g} to {lpe.birthdays[-2]:g}, and "
            f"the worker is {age:g}."
        )
        if terms.lpe_table:
            raise InputError(file.problem(("lpe_table",), f"{gap} Name one that covers that age."))
        lpe = None
    taxes = read_taxes(paths["payroll_tax",]) if terms.needs_taxes else None
    wages = read_wages(paths["pension",]) if terms.earnings_record else None
    brackets = read_brackets(paths["income_tax",]) if terms.needs_brackets else None
    named = (table for table in life_tables(terms).values() if isinstance(table, str))
    altered = valuation.altered_among(k for n in named if "." not in n for k in tables_behind(n))
    if terms.group and terms.general_used:
        altered += general.altered_for(valuation, terms.group)
    used = {TAXES: taxes, WAGES: wages, BRACKETS: brackets, PAPERS_LPE_TABLE: lpe}
    for name in (name for name, table in used.items() if table and root / name in paths.values()):
        altered += altered_file(root, name)
    life, survivor = lives.get("life_table"), lives.get("survivor")
    return Tables(taxes, life, survivor, lpe, gap, wages, brackets, tuple(altered))
