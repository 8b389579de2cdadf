"""The supplement's figures against the papers, and its sentences for a spread of plans."""

import html
import re
import shutil

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, edit, extended_table, load_plan, pmf_at

from worklife import InputError
from worklife.documents.examples import pmf_cells
from worklife.documents.pdfs import paper_1998, paper_2006
from worklife.documents.pdfs.supplement import supplement_values
from worklife.documents.templates import fill
from worklife.reconciliation.agreement import beside_printed, summary
from worklife.reconciliation.annuities import printed_annuities
from worklife.reconciliation.other_papers import load_other_papers, other_paper_files
from worklife.reconciliation.published import load_published
from worklife.valuation.grids import KEY, other_models

pytestmark = pytest.mark.slow
PUBLISHED = ROOT / "data/published"
PAPERS = load_other_papers(other_paper_files(ROOT))
NO_PAPERS = load_other_papers([])
COMPARED = ("that the paper prints", "that its text quotes", "†")


def all_models(valuation):
    return extended_table(valuation).merge(other_models(valuation), on=KEY)


def text_of(valuation, papers=PAPERS, reconciliation=None):
    pmfs = [pmf_at(valuation, "competing_risks", *cell) for cell in pmf_cells(valuation)]
    values = supplement_values(valuation, all_models(valuation), pmfs, reconciliation, papers)
    values |= {"date": "2026-01-01", "by_age": "", "gaps": ""}
    page = fill(ROOT, ["report/supplement", "report/common"], "document.html", **values)
    text = " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page.partition("<body>")[2])).split())
    assert not re.search(r"\bnan\b|\bNone\b|\w_\w|\.csv|\.yaml|of the 0\b", text)
    return text


@pytest.fixture(scope="module")
def reconciliation(rrb23):
    published = load_published(ROOT, "rrb23")
    return summary(rrb23, beside_printed(rrb23, extended_table(rrb23), published), published)


@pytest.fixture(scope="module")
def text(rrb23, reconciliation):
    return text_of(rrb23, reconciliation=reconciliation)


def test_coefficients_of_variation_follow_from_the_printed_columns(rrb23):
    rows = paper_2006.five_year_rows(all_models(rrb23))
    printed = pd.read_csv(PUBLISHED / "monograph_2007_table.csv", index_col=KEY).loc[rows.index]
    assert len(rows) == 78
    assert np.abs(rows.cr_cv - printed.cr_sd / printed.cr_wle).max() < 0.011


def test_the_findings_are_those_of_the_printed_table(text):
    rows = pd.read_csv(PUBLISHED / "paper_2006_three_decrement.csv").merge(
        pd.read_csv(PUBLISHED / "monograph_2007_table.csv")
    )
    young, older = rows[rows.age <= 30], rows[rows.age > 50]
    near = ((rows.markov_wle - rows.wle).abs() <= 1).sum()
    for words in (
        f"above that of competing risks in {(rows.wle > rows.cr_wle).sum()} of the 78 rows",
        f"greatest, {35.59 - 15.08:.2f} years, at age 20 with no service",
        f"within a year of each other in {near} of the 78 rows",
        "farthest apart at age 75 with no service",
        f"twice the Markov SD in {(young.cr_sd > 2 * young.markov_sd).sum()} of the 6 rows",
        f"the larger in {(older.markov_sd > older.cr_sd).sum()} of the 50 rows",
        "20 0 15.08 15.50 1.03 0.5 39.5",
        # The text says 40.5, but the paper's Table 2 gives 0.162 − 0.098 against 0.098 − 0.035.
        "Our later peak is at 39.5 years",
        "within 0.001 of the 5 that its text quotes",
    ):
        assert words in text


def test_steps_are_counted_along_age_and_along_service():
    cells = pd.MultiIndex.from_tuples([(20, 0), (25, 0), (25, 5), (30, 0), (30, 5)], names=KEY)
    rows = pd.DataFrame({"three_decrement_wle": [9, 8, 9, 7, 8], "cr_sd": [5, 4, 3, 2, 2]}, cells)
    found = paper_2006.findings(rows.assign(cr_wle=1, cr_cv=1, markov_wle=1, markov_sd=1))
    assert found["narrows_with_age"] == paper_2006.Count(3, 3)
    assert found["narrows_with_service"] == paper_2006.Count(0, 2)
    assert (found["sd_falls_with_service"].holds, found["sd_rises_with_service"].holds) == (1, 0)


def test_the_dagger_marks_the_cells_that_depart_from_their_method(text):
    marked = re.findall(r"(\d\d) (\d+)(?: \d+\.\d\d){5} †", text)
    assert marked == [("35", "0"), ("40", "5")]
    assert text.count("depart from the method that they describe") == 1


def test_the_1998_figures_give_that_papers_conclusions():
    gaps = paper_1998.gaps(paper_1998.printed_rows(PAPERS.expectancies))
    assert gaps.markov.idxmax() == 61
    assert gaps.markov.drop(range(51, 65)).max() <= 1
    assert gaps.three_decrement.loc[:50].idxmax() in range(35, 41)
    assert gaps.three_decrement.idxmax() in range(59, 63)
    assert gaps.service.loc[60:62].round().tolist() == [10, 10, 10]


def test_the_general_population_is_near_the_published_figures(rrb23):
    # The 2006 paper quotes Krueger's 38.00 for an active man of 20. The fit never saw it.
    assert paper_1998.population(rrb23)[20 - 17] == pytest.approx(38.00, abs=0.1)
    changed = rrb23.changed(mortality_scale=2.0, age_retirement_scale=0.5)
    assert (paper_1998.population(changed) == paper_1998.population(rrb23)).all()


def test_the_general_population_by_a_plain_loop(rrb23):
    death, leave, enter = (
        pd.Series(rrb23.tables[name].by_age()).ffill()
        for name in ("ssa_2003_male", "active_to_inactive", "inactive_to_active")
    )
    active, inactive, years = 1.0, 0.0, 0.5
    for age in range(45, 110):
        moved = active * leave[age] - inactive * enter[age]
        active, inactive = (1 - death[age]) * np.array([active - moved, inactive + moved])
        years += active
    assert paper_1998.population(rrb23)[45 - 17] == pytest.approx(years)


def test_footnote_5_from_table_3(text):
    shares = paper_1998.retired_in_1998(PAPERS.retirement)
    assert shares[62][0].share == pytest.approx(100 * (1 - 0.83 * 0.83 * 0.33))
    # The footnote says "approximately": two of its three figures are not the nearest whole number.
    assert [(round(s.share, 1), f) for s, f in shares.values() if f] == [
        (77.3, 78),
        (87.5, 88),
        (95.1, 95),
    ]
    assert "by up to 0.7 percentage points" in text
    assert f"62 67.0 77.3 78 45.0 {100 * (1 - 0.36 * 0.5 * 0.55):.1f}" in text


def test_the_annuities_are_printed_and_compared(text):
    assert "160 that have four decimals in our copy differ from ours by at most 0.0001" in text
    assert "32 that have only three decimals in our copy differ from ours by at most 0.0010" in text
    assert "Women 30 2.0504 2.2049 0.9002" in text


def test_without_printed_figures_nothing_is_said_to_agree(rrb23):
    text = text_of(rrb23, NO_PAPERS)
    for words in (*COMPARED, "differ from ours", "differ from the footnote", "1998 figures"):
        assert words not in text
    assert text.count("not supplied to this build") == 3
    assert "Women 30 2.0504 2.2049 0.9002" in text


def test_a_project_from_the_first_release(rrb23, reconciliation):
    text = text_of(rrb23, NO_PAPERS, reconciliation)
    assert "of the 78 that the paper prints" in text
    assert text.count("not supplied to this build") == 4


PLANS = {
    "service alone": (
        {"age_retirement": "Age,20 & over\n17 & over,0.3\n"},
        ["does not suit this plan"],
        ["by age 0", "by age 17", "With unbroken service"],
    ),
    "no withdrawals": (
        {"settings": "tables: {withdrawal: {absent: true}}"},
        ["so it equals competing risks", "cannot be tested", "no difference in any row"],
        ["is above that of", "It shrinks"],
    ),
    "no pensions": (
        {"settings": "tables: {age_retirement: {absent: true}}"},
        ["has no age retirements", "changes no Markov expectancy", "no such worker takes"],
        ["Once the worker is eligible", "With unbroken service"],
    ),
    "women's RP-2000": (
        {"settings": "method: {mortality_basis: rp2000_female_employee}"},
        ["follows RP-2000 female employee", "pair women’s mortality", "Women 30 2.0504 2.2049"],
        ["cannot be tested"],
    ),
    "late entry": (
        {"settings": "ages: {first: 35, last: 49}"},
        ["No row has an age of 30 or under", "No row has an age over 50", "began at 35"],
        ["With unbroken service"],
    ),
}


@pytest.mark.parametrize("name", PLANS)
def test_the_sentences_suit_the_plan(plan, name):
    changes, said, unsaid = PLANS[name]
    for table in re.findall(r"(\w+): {absent", changes.get("settings", "")):
        (plan / f"{table}.csv").unlink()
    text = text_of(load_plan(plan, **changes))
    assert [words for words in said if words not in text] == []
    assert [words for words in (*unsaid, *COMPARED) if words in text] == []


def test_without_the_national_table_the_population_keeps_the_plans_mortality(plan):
    shutil.rmtree(plan.parent / "life_tables")
    text = text_of(load_plan(plan))
    assert "keeps the mortality used in the other columns" in text
    assert "Social Security" not in text


@pytest.mark.parametrize("damage", ["nan", "", "1,8200", "-1"])
def test_a_damaged_figure_is_refused(tmp_path, damage):
    path = shutil.copy(PUBLISHED / "rp2000_tables_8.csv", tmp_path / "rp2000_tables_8.csv")
    edit(path, "1.8200", damage)
    with pytest.raises(InputError, match=r"rp2000_tables_8\.csv, row 2"):
        printed_annuities(load_other_papers([path]))
