"""Improvement scales from a file. The scale here is synthetic."""

import csv
import math

import pytest
from helpers import ROOT, load_plan, mean_at

from worklife.errors import InputError
from worklife.tables.parquet import read_tables, write_tables
from worklife.tables.scale import scale_in, scale_rates
from worklife.valuation.checks import check_method
from worklife.valuation.mortality import mortality
from worklife.valuation.wording import mortality_rule

YEARS = range(2008, 2031)


def fall(age, year):
    """Negative in the early years."""
    return round((min(year, 2030) - 2015) / 1000 + min(max(age, 20), 100) / 20_000, 5)


SCALE = "\n".join(
    [",".join(["Age", *map(str, YEARS)])]
    + [",".join([str(x), *(str(fall(x, y)) for y in YEARS)]) for x in range(20, 101)]
)


def projected(plan, how, year=2026, scale=SCALE, named="scale.csv", base=2010, more=""):
    method = f"projection: {how}, projection_year: {year}, table_year: {base}{more}"
    return load_plan(plan, f"method: {{{method}, improvement: {named}}}", scale=scale)


def carried(rate, age, base, year):
    for step in range(base + 1, year + 1):
        rate *= 1 - fall(age, step)
    for step in range(year + 1, base + 1):
        rate /= 1 - fall(age, step)
    return rate


@pytest.mark.parametrize("year", [2008, 2010, 2012, 2050])
def test_static_against_a_year_by_year_product(plan, year):
    tail = ", mortality_tail: last_rate"
    valuation = projected(plan, "static", year, more=tail)
    base = mortality(valuation.changed(projection="none")).rate[:, 0]
    for age in (17, 20, 45, 75):
        expected = carried(base[age], age, 2010, year)
        assert mortality(valuation).rate[age, 0] == pytest.approx(expected, rel=1e-12)


def test_generational_follows_each_cohort_past_the_scales_edges(plan):
    valuation = projected(plan, "generational", more=", mortality_tail: nchs_2023_male")
    base = mortality(valuation.changed(projection="none")).rate[:, 0]
    rate = mortality(valuation).rate
    for start, age in ((17, 17), (17, 19), (40, 41), (40, 75), (60, 80), (60, 105)):
        expected = carried(base[age], age, 2010 if age <= 75 else 2023, 2026 + age - start)
        assert rate[age, start] == pytest.approx(expected, rel=1e-12)
    said = mortality_rule(valuation)
    assert "Scale AA" not in said
    for words in ("scale.csv", "rates for 2030 go on", "Ages below 20", "Ages past 100"):
        assert words in said


def test_a_scale_by_age_alone_gives_what_scale_aa_does(plan):
    text = (ROOT / "data/raw/rp2000/scale_aa.csv").read_text()
    own = projected(plan, "generational", scale=text, named="{file: scale.csv, column: male}")
    for model in ("competing_risks", "markov"):
        expected = mean_at(own.changed(improvement="scale_aa"), model, 40, 15)
        assert mean_at(own, model, 40, 15) == pytest.approx(expected, rel=1e-12)
        assert expected != mean_at(own.changed(projection="none"), model, 40, 15)


def test_each_sex_takes_its_own_scale(plan):
    named = "{male: {file: scale.csv, column: Men}, female: {file: scale.csv, column: Women}}"
    valuation = projected(
        plan, "static", 2020, "Age,Men,Women\nAll,1%,-2%", named, more=", table_sex: female"
    )
    after, before = (mortality(v).rate for v in (valuation, valuation.changed(projection="none")))
    assert after[40, 0] / before[40, 0] == pytest.approx(math.pow(1.02, 10))
    assert after[80, 0] / before[80, 0] == pytest.approx(math.pow(0.99, 20))  # RP-2000's men


def test_from_xtbml_and_through_parquet(plan, tmp_path):
    rows = list(csv.reader(SCALE.splitlines()))[1:]
    axes = "\n".join(
        f'<Axis t="{age}"><Axis>'
        + "".join(f'<Y t="{y}">{r}</Y>' for y, r in zip(YEARS, rates, strict=True))
        + "</Axis></Axis>"
        for age, *rates in rows
    )
    (plan / "mp.xml").write_text(
        '<XTbML><ContentClassification><ContentType tc="22">Projection Scale</ContentType>'
        '</ContentClassification><Table><MetaData><AxisDef id="Age"/><AxisDef id="Year"/>'
        f"</MetaData><Values>\n{axes}</Values></Table></XTbML>"
    )
    tail = ", mortality_tail: last_rate"
    valuation = projected(plan, "static", scale="", named="mp.xml", more=tail)
    write_tables(tmp_path / "t.parquet", valuation.tables)
    rates = scale_rates(scale_in(read_tables(tmp_path / "t.parquet"), "mp.xml"))
    assert rates.tolist() == [[fall(x, y) for y in YEARS] for x in range(len(rates))]
    with pytest.raises(InputError, match=r'no improvement scale "other\.xml".*"mp\.xml"'):
        check_method(valuation.changed(improvement="other.xml"), "A case")


@pytest.mark.parametrize(
    ("scale", "words"),
    [
        (SCALE, "starts in 2008, and its rates are needed from 2001"),
        ("Age,2000,2002\n20,0.01,0.01\n21,0.01,0.01", "2002 follows 2000"),
        ("Age,Male,Female\n20,0.01,0.01\n21,0.01,0.01", "not a calendar year"),
        ("Age,2000,2001\n20,0.01,0.01\n21,0.01,\n22,0.01,0.01", "blank"),
        ("Age,2000,2001\n20,0.01,\n21,0.01,", "blank"),
        ("Age,2000,2001\n20,0.01,0.01\n22,0.01,0.01", "21 is missing"),
        ("Age,2000,2001\n20,1.2,1.1\n21,1.2,1.1", "unit: percent"),
    ],
    ids=lambda value: value[-20:],
)
def test_faulty_scales(plan, scale, words):
    with pytest.raises(InputError, match=words):
        projected(plan, "static", scale=scale)
