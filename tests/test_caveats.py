"""What every output says about its valuation, and the named life tables."""

import shutil
from dataclasses import asdict

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, load_plan

from worklife import InputError
from worklife.valuation.load import load_valuation
from worklife.valuation.mortality import mortality
from worklife.valuation.wording import setting_in_words


def test_the_23rd_valuation_is_named_dated_and_explained(rrb23):
    said = " ".join(rrb23.caveats)
    for words in ("Railroad Retirement Board", "December 31, 2004", "Later valuations", "Ciecka"):
        assert words in said
    assert "fitted" not in said + rrb23.basis
    assert "Markov" not in " ".join(rrb23.general_caveats)


@pytest.mark.parametrize(
    ("table", "age"),
    [
        ("Age,5-29,30 & over\n60-61,,0.3\n62 & over,0.2,0.3", None),
        ("Service,Rate\n0-24,0\n25 & over,0.2", 42),
        ("Age,10 & over\n50 & over,0.1", 50),
    ],
)
def test_early_pensions_do_not_suit_the_markov_model(plan, table, age):
    said = [text for text in load_plan(plan, age_retirement=table).caveats if "not suit" in text]
    assert [f"as early as age {age}," in text for text in said] == [True] * bool(age)


@pytest.mark.parametrize(
    ("settings", "paired"),
    [
        ("method: {mortality_basis: nchs_2023_female}", True),
        ("method: {table_sex: female}", True),
        ("tables: {mortality: {title: Deaths of women}}", True),
        (
            "method: {mortality_basis: {rp2000_male_employee: 90%, rp2000_female_employee: 10%}}",
            False,
        ),
        ("method: {mortality_basis: nchs_2023_male, table_sex: female}", False),
    ],
)
def test_mens_transitions_with_womens_mortality(plan, settings, paired):
    assert ("women's mortality" in " ".join(load_plan(plan, settings).caveats)) == paired


@pytest.mark.parametrize(("sex", "published"), [("male", 75.8), ("female", 81.1)])
def test_nchs_2023_gives_its_published_life_expectancy_at_birth(rrb23, sex, published):
    rate = mortality(rrb23.changed(mortality_basis=f"nchs_2023_{sex}")).rate[:121, 0]
    assert 0.5 + np.cumprod(1 - rate).sum() == pytest.approx(published, abs=0.05)


def test_a_life_table_is_projected_from_its_own_year(rrb23):
    changed = rrb23.changed(
        mortality_basis="nchs_2023_male", projection="static", projection_year=2024
    )
    rate = pd.read_csv(ROOT / "data/raw/life_tables/nchs_2023_male.csv", index_col=0).Rate[60]
    assert mortality(changed).rate[60, 0] == pytest.approx(rate * (1 - 0.016))


def test_a_project_without_the_life_tables_works_until_one_is_named(project):
    shutil.rmtree(project / "data/raw/life_tables")
    assert "ssa_2003_male" not in load_valuation(project, "synthetic").tables
    with pytest.raises(InputError, match=r"has no data/raw/life_tables/ssa_2003_male\.csv"):
        load_valuation(project, "rrb23")


def test_every_setting_has_words(rrb23):
    for key, value in asdict(rrb23.method).items():
        assert "_" not in " ".join(setting_in_words(key, value))
