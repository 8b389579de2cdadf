"""The RP-2000 report's Tables 8-1 to 8-3, from the rates and the projection that we use."""

from itertools import product
from typing import Literal

import msgspec

from worklife.models.mortality import generational, monthly_annuity_due
from worklife.reconciliation.other_papers import Figure, OtherPapers
from worklife.valuation.method import SEXES
from worklife.valuation.mortality import printed_rates
from worklife.valuation.valuation import Valuation

TABLES = ("combined_healthy", "employee_annuitant")
AGES = (30, 40, 50, 60, 65, 70, 80, 90)
INTEREST = (5, 7, 9)
OLDEST = 120

Annuities = dict[tuple[str, str, int, int], tuple[float, float]]


class PrintedAnnuity(msgspec.Struct, frozen=True):
    interest: Literal[5, 7, 9]
    table: Literal["combined_healthy", "employee_annuitant"]
    sex: Literal["male", "female"]
    age: Literal[30, 40, 50, 60, 65, 70, 80, 90]
    static: Figure
    generational: Figure


def printed_annuities(papers: OtherPapers) -> list[PrintedAnnuity]:
    return papers.rows("rp2000_tables_8.csv", PrintedAnnuity)


def annuities(valuation: Valuation) -> Annuities:
    """Unprojected and generational, by table, sex, age and interest. No setting changes them."""
    values: Annuities = {}
    for table, sex in product(TABLES, SEXES):
        rate = printed_rates(valuation, f"rp2000_{sex}_{table}")[: OLDEST + 1]
        cohorts = generational(rate, valuation.tables[f"scale_aa_{sex}"].by_age()[: OLDEST + 1], 0)
        for age, interest in product(AGES, INTEREST):
            values[table, sex, age, interest] = (
                monthly_annuity_due(rate, age, interest / 100),
                monthly_annuity_due(cohorts[:, age], age, interest / 100),
            )
    return values


def misses(computed: Annuities, printed: list[PrintedAnnuity]) -> dict[int, list[float]]:
    """By the decimals in our copy of the report, which cuts off the 7% generational column."""
    found: dict[int, list[float]] = {4: [], 3: []}
    for row in printed:
        static, projected = computed[row.table, row.sex, row.age, row.interest]
        found[4].append(abs(static - row.static))
        found[3 if row.interest == 7 else 4].append(abs(projected - row.generational))
    return {decimals: values for decimals, values in found.items() if values}
