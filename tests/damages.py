"""Synthetic cases of format 2, as dictionaries, and a quick way to value them."""

import tempfile
import warnings
from datetime import date
from functools import cache
from pathlib import Path

import yaml
from helpers import ROOT

from worklife.cases.case import prepare_case
from worklife.cases.case_file import read_case
from worklife.valuation.load import load_valuation

HISTORY = {2019: 104_000, 2020: 99_000, 2021: 112_000, 2022: 119_000, 2023: 124_000, 2024: 128_000}
RAILROAD = {"railroad": True, "earnings": HISTORY, "growth": 0.035, "benefits": 0.18}
RAILROAD |= {"income_tax": 0.12}
CLERK = {"from": date(2025, 10, 1), "earnings": {2025: 38_000}, "growth": 0.03, "benefits": 0.08}
CLERK |= {"income_tax": 0.04}
ENGINEER = {
    "format": 2,
    "synthetic": True,
    "kind": "injury",
    "birth_date": date(1972, 2, 1),
    "injury_date": date(2024, 2, 1),
    "valuation_date": date(2027, 1, 15),
    "service_months": 324,
    "methods": ["competing_risks", "uninterrupted"],
    "retirement_age": 60,
    "discount_rate": 0.04,
    "payroll_tax": "deduct",
    "wage_base_growth": 0.035,
    "but_for": [RAILROAD],
    "after_injury": [CLERK],
}
PENSION = {"start_age": 60, "cola": 0.025, "income_tax": 0.1}
PENSIONED = ENGINEER | {"life_table": "nchs_2023_male", "pension": PENSION}
TIER1 = {"but_for": 3000, "with_injury": 2000, "dollars_of": 2026}
DEATH = {"kind": "death", "after_injury": [], "consumption": {2024: 0.14, 2035: 0.25}}
SPOUSE = {"birth_date": date(1975, 4, 2), "life_table": "nchs_2023_female"}


class NoAliases(yaml.SafeDumper):
    def ignore_aliases(self, data):
        return True


def written(terms, folder):
    """A setting of None is left out."""
    given = {name: value for name, value in terms.items() if value is not None}
    path = Path(folder) / "case.yaml"
    path.write_text(yaml.dump(given, Dumper=NoAliases), encoding="utf-8")
    return path


@cache
def valuation():
    return load_valuation(ROOT, "rrb23")


def with_warnings(terms, files=None):
    """The case, and what it warns of. `files` are written beside it."""
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        for name, text in (files or {}).items():
            (Path(folder) / name).write_text(text, encoding="utf-8")
        case = prepare_case(read_case(written(terms, folder)), valuation(), ROOT)
    return case, [str(each.message) for each in said]


def case_of(terms, files=None):
    return with_warnings(terms, files)[0]


def totals(terms, files=None):
    return {method: loss.total for method, loss in case_of(terms, files).losses.items()}
