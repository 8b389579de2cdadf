"""How old the tables are at the valuation date, for the first page."""

import math
import re
from collections.abc import Iterator

from worklife.cases.case import Case
from worklife.cases.entries import LifeTable, table_name
from worklife.cases.methods import LPE
from worklife.cases.wording import PAPERS_SURVIVAL, PAPERS_WORK
from worklife.phrases import counted
from worklife.settings.dates import long_date, parse_date, years_between
from worklife.valuation.method import NAMED

GENERAL_LIFE_TABLE = 2014


def before_valuation(case: Case, year: int) -> str:
    if not (years := case.terms.valuation_date.year - year):
        return f"{year}, the year of the valuation date"
    way = "before" if years > 0 else "after"
    return f"{year}, {counted(abs(years), 'year')} {way} the year of the valuation date"


def worklife_age(case: Case) -> str:
    valuation, today = case.valuation, case.terms.valuation_date
    said = f"The worklife tables ({valuation.title})"
    if not valuation.about.as_of:
        return f"{said} state no date for their data."
    day = parse_date(valuation.about.as_of)
    if day > today:
        age = "which is after the valuation date"
    else:
        years = math.floor(years_between(day, today))
        old = counted(years, "year") if years else "less than a year"
        age = f"and so are {old} old at the valuation date"
    later = " Later actuarial valuations exist." if valuation.about.later_valuations else ""
    return f"{said} are as of {long_date(day)}, {age}.{later}"


def life_age(case: Case, whose: str, table: LifeTable) -> str:
    name = table_name(table)
    if name in NAMED and (year := re.search(r"\d{4}", name)):
        return f"{whose} life table is for {before_valuation(case, int(year[0]))}."
    return f"{whose} life table was supplied by the expert, and its age is not worked out here."


def table_ages(case: Case) -> Iterator[str]:
    terms, tables = case.terms, case.tables
    if terms.models_used:
        yield worklife_age(case)
    if terms.general_used:
        yield (
            "General worklife’s transitions are for 2012–17, and its life table is for "
            f"{before_valuation(case, GENERAL_LIFE_TABLE)}."
        )
    if tables.life and terms.life_table:
        yield life_age(case, "The worker’s", terms.life_table)
    if tables.survivor and terms.survivor:
        yield life_age(case, "The survivor’s", terms.survivor.life_table)
    if tables.lpe and not tables.lpe_gap and terms.methods_used & set(LPE) and not terms.lpe:
        if terms.lpe_table:
            yield "The LPE table was supplied by the expert, and its age is not worked out here."
        else:
            yield (
                f"LPE’s survival is for {before_valuation(case, PAPERS_SURVIVAL)}, and its "
                f"participation and employment are for {PAPERS_WORK}."
            )
