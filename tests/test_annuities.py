"""Annuities, against chapter 8 of the Society of Actuaries' RP-2000 report."""

from dataclasses import replace

import pandas as pd
import pytest
from helpers import ROOT

from worklife.models.mortality import duration, monthly_annuity_due
from worklife.valuation.mortality import mortality

SEXES = ["male", "female"]
ANNUITIES = pd.read_csv(ROOT / "data/published/rp2000_tables_8.csv")


def rates(valuation, table, projection="none", year=2000):
    """[age, cohort], for ages to 120."""
    basis = f"rp2000_{table}"
    settings = {"projection": projection, "projection_year": year, "mortality_tail": basis}
    return mortality(valuation.changed(**settings, mortality_basis=basis)).rate[:121]


@pytest.fixture(scope="module")
def to_ninety(rrb23):
    """The report values annuities at 90, which is past the table's usual last cohort."""
    return replace(rrb23, ages=replace(rrb23.ages, last=90))


def test_annuities_of_tables_8_1_to_8_3(to_ninety):
    assert len(ANNUITIES) == 96
    for row in ANNUITIES.itertuples():
        table, interest = f"{row.sex}_{row.table}", row.interest / 100
        static = monthly_annuity_due(rates(to_ninety, table)[:, 0], row.age, interest)
        assert static == pytest.approx(row.static, abs=0.0002), row
        cohort = rates(to_ninety, table, "generational")[:, row.age]
        value = monthly_annuity_due(cohort, row.age, interest)
        if row.interest == 7:  # three decimals in our copy, some rounded and some cut short
            assert row.generational in (round(value, 3), int(value * 1000) / 1000), row
        else:
            assert value == pytest.approx(row.generational, abs=0.0002), row


@pytest.mark.parametrize("sex", SEXES)
@pytest.mark.parametrize("ages", [(30, 40, 50, 60), (65, 70, 80), (30, 40, 50, 60, 65, 70, 80)])
def test_projecting_for_the_duration_mimics_generational_mortality(to_ninety, sex, ages):
    table = f"{sex}_combined_healthy"

    def liability(by_age, interest=0.07):
        return sum(monthly_annuity_due(by_age(age), age, interest) for age in ages)

    base, cohorts = rates(to_ninety, table)[:, 0], rates(to_ninety, table, "generational")
    years = duration(lambda interest: liability(lambda _: base, interest), 0.07)
    static = rates(to_ninety, table, "static", 2000 + round(years))[:, 0]
    # The report says "generally within 0.5 percent".
    assert liability(lambda _: static) == pytest.approx(
        liability(lambda x: cohorts[:, x]), rel=0.005
    )


def test_duration_of_one_payment():
    assert duration(lambda i: (1 + i) ** -10, 0.05) == pytest.approx(10 / 1.05, rel=0.01)
