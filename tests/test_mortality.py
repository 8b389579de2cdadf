"""RP-2000 and Scale AA, against the Society of Actuaries' report."""

import numpy as np
import pandas as pd
import pytest
from helpers import DATA, load_plan

from worklife import InputError
from worklife.valuation.mortality import mortality

SEXES = ["male", "female"]


def rates(valuation, table, projection="none", year=2000):
    """[age, cohort], for ages to 120."""
    basis = f"rp2000_{table}"
    settings = {"projection": projection, "projection_year": year, "mortality_tail": basis}
    return mortality(valuation.changed(**settings, mortality_basis=basis)).rate[:121]


def printed(valuation, table):
    return pd.Series(valuation.tables[f"rp2000_{table}"].by_age()).dropna()


def test_appendix_g_is_the_ten_year_static_projection(rrb23):
    appendix = pd.read_csv(DATA / "rp2000_appendix_g.csv", index_col="age")
    assert appendix.shape == (120, 8)
    # The one rate in which the SOA's data file differs from its report. Nobody lives to use it.
    assert (
        appendix.female_disabled_retiree[120],
        printed(rrb23, "female_disabled_retiree")[120],
    ) == (1, 0.4)
    appendix.loc[120, "female_disabled_retiree"] = np.nan
    for table, column in appendix.items():
        projected = rates(rrb23, table, "static", 2010)[column.dropna().index, 0]
        np.testing.assert_allclose(projected, column.dropna(), atol=0.51e-6, rtol=0, err_msg=table)


def test_the_2000_rates_follow_from_the_1992_base(rrb23):
    base = pd.read_csv(DATA / "rp2000_table_3_1.csv", index_col="age")
    # Table 4-3: 1% a year for healthy men of 55 to 80, graded to nothing at 45 and at 90.
    improvement = pd.Series(np.interp(base.index, [45, 55, 80, 90], [0, 0.01, 0.01, 0]), base.index)
    for table, column in base.items():
        improved = table in ("male_employee", "male_healthy_annuitant")
        expected = (column * (1 - improved * improvement) ** 8).dropna()
        assert len(expected) >= 70
        found = printed(rrb23, table)[expected.index]
        # Both sides are rounded to six decimals.
        np.testing.assert_allclose(found, expected, atol=1e-6, rtol=0, err_msg=table)


@pytest.mark.parametrize("sex", SEXES)
def test_the_combined_table_follows_from_table_4_4(rrb23, sex):
    retired = pd.read_csv(DATA / "rp2000_table_4_4.csv", index_col="age")[sex] / 100
    employee, annuitant, combined = (
        printed(rrb23, f"{sex}_{kind}")
        for kind in ("employee", "healthy_annuitant", "combined_healthy")
    )
    blend = ((1 - retired) * employee + retired * annuitant).dropna()
    expected = pd.concat([employee.loc[:49], blend, annuitant.loc[71:]])
    # Six decimals on each side, and weights rounded to 0.005% of a gap under 0.012.
    np.testing.assert_allclose(combined, expected, atol=1.6e-6, rtol=0)


def test_a_blend_as_the_basis_and_as_the_tail(plan):
    blend = "{rp2000_male_blue_collar: 90%, rp2000_female_white_collar: 0.1}"
    whole = load_plan(plan, f"method: {{mortality_basis: {blend}}}")
    tail = load_plan(plan, f"method: {{mortality_tail: {blend}}}")
    mixed = 0.9 * printed(whole, "male_blue_collar") + 0.1 * printed(whole, "female_white_collar")
    assert mortality(whole).rate[[40, 80], 0] == pytest.approx([mixed[40], mixed[80]])
    assert mortality(tail).rate[[40, 75, 76], 0] == pytest.approx([0.00137, 0.03317, mixed[76]])


@pytest.mark.parametrize(
    ("method", "message"),
    [
        ("mortality_basis: rp2000_male_healthy_annuitant", "no rate at age 17"),
        ("mortality_basis: {rp2000_male_employee: 0.5}", "sum to 0.5"),
        ("mortality_tail: rp2014", 'no mortality table "rp2014"'),
        ("projection: static", "needs `projection_year`"),
        ("projection_year: 2026", "Set `projection` beside it"),
        ("projection: static, projection_year: 2026", "needs `table_year`"),
    ],
)
def test_a_basis_that_cannot_work_is_refused(plan, method, message):
    with pytest.raises(InputError, match=f"valuation.yaml, line 2.*{message}"):
        load_plan(plan, f"method: {{{method}}}")
