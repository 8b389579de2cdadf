"""The supplement's figures against the papers, and its sentences for a spread of plans."""

import html
import re
import shutil

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, edit, extended_table, load_plan, pmf_at

from worklife import InputError
from worklife.cases.case_file import PAPERS_LPE_TABLE
from worklife.cases.lpe import read_lpe
from worklife.documents.examples import pmf_cells
from worklife.documents.pdfs import paper_1998, paper_2004, paper_2006, synthetic_events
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
LPE = read_lpe(ROOT / PAPERS_LPE_TABLE)
COMPARED = ("that the paper prints", "that its text quotes", "†", "Our copy of the paper")


def all_models(valuation):
    return extended_table(valuation).merge(other_models(valuation), on=KEY)


def text_of(valuation, papers=PAPERS, reconciliation=None, lpe=LPE):
    pmfs = [pmf_at(valuation, "competing_risks", *cell) for cell in pmf_cells(valuation)]
    grid = all_models(valuation)
    values = supplement_values(valuation, grid, pmfs, reconciliation, papers, lpe=lpe)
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


def test_every_figure_in_our_copy_of_table_2_is_compared(rrb23, text):
    pmfs = {cell: pmf_at(rrb23, "competing_risks", *cell) for cell in pmf_cells(rrb23)}
    found = paper_2006.against_table_2(pmfs, PAPERS.table_2)
    assert (found.count, found.same, len(found.differing), found.out_of_order) == (132, 107, 23, 10)
    assert "The other 23 are marked" in text
    assert len(re.findall(r"0\.\d{3} \*", text)) == 23
    assert "At age 20 with no service: 4 (0.000), 5 (0.504)," in text


def test_appendix_b_of_2007_sides_with_us_against_the_copy_of_table_2(rrb23):
    """Each of its terms is the mean of two neighboring chances in the copy's last column."""
    terms = pd.read_csv(PUBLISHED / "monograph_2007_appendix_b.csv").probability
    pmfs = {(40, 15): pmf_at(rrb23, "competing_risks", 40, 15)}
    ours = paper_2006.staying(pmfs[40, 15])
    differing = paper_2006.against_table_2(pmfs, PAPERS.table_2).differing
    assert len(differing) == 9
    for (_, years), copied in differing.items():
        implied = 2 * terms[years] - ours[years + 1]
        assert abs(implied - ours[years]) < 0.0011 < abs(implied - copied)


def test_the_five_present_values_of_2004(rrb23, text):
    years = paper_2004.paid_years(LPE, all_models(rrb23))
    assert len(PAPERS.present_values) == 5
    for row in PAPERS.present_values:
        assert 25_000 * years[row.method] == pytest.approx(row.dollars, abs=2)
    assert "LPE 20.82 $520,504 77.1% $520,504" in text
    # The 2007 table has 15.13 and 17.80 years at 40 with 15.
    assert "this valuation 15.13 $378,250 56.0% Markov, this valuation 17.80 $445,000" in text


def test_without_the_lpe_table_its_methods_are_left_out(rrb23):
    text = text_of(rrb23, lpe=None)
    assert "so the LPE methods are left out" in text
    assert "$520,504" not in text
    assert "$510,000" in text


def test_death_rates_against_the_national_tables(text):
    own = pd.read_csv(ROOT / "data/raw/rrb23/mortality.csv", index_col="Age").Rate
    for age, printed in {20: 28, 30: 32, 40: 45, 50: 49, 60: 47}.items():
        row, here = f"{age} {500 * (own[age] + own[age + 1]):.3f}", own.loc[age : age + 1].mean()
        for name in ("ssa_2003_male", "nchs_2023_male"):
            rate = pd.read_csv(ROOT / f"data/raw/life_tables/{name}.csv", index_col="Age").Rate[age]
            row += f" {1000 * rate:.3f} {here / rate:.0%}"
        assert f"{row} {printed}%" in text


def test_the_synthetic_careers_give_back_the_printed_expectancy(rrb23):
    trial = synthetic_events.trial(rrb23, (40, 15))
    assert trial.true_mean == pytest.approx(15.134, abs=0.001)
    assert trial.standard_error == pytest.approx(6.60 / trial.careers**0.5, rel=0.02)
    assert abs(trial.mean - 15.134) < 3 * trial.standard_error
    for cause in trial.causes:
        assert abs(cause.chance - cause.true_chance) < 4 * (cause.chance / trial.in_service) ** 0.5
    assert sum(cause.true_ever for cause in trial.causes) == pytest.approx(1, abs=1e-4)


def test_the_annuities_are_printed_and_compared(text):
    assert "160 that have four decimals in our copy differ from ours by at most 0.0001" in text
    assert "32 that have only three decimals in our copy differ from ours by at most 0.0010" in text
    assert "Women 30 2.0504 2.2049 0.9002" in text


def test_without_printed_figures_nothing_is_said_to_agree(rrb23):
    text = text_of(rrb23, NO_PAPERS)
    for words in (*COMPARED, "differ from ours", "differ from the footnote", "1998 figures"):
        assert words not in text
    assert text.count("not supplied to this build") == 5
    assert "Women 30 2.0504 2.2049 0.9002" in text


def test_a_project_from_the_first_release(rrb23, reconciliation):
    text = text_of(rrb23, NO_PAPERS, reconciliation)
    assert "of the 78 that the paper prints" in text
    assert text.count("not supplied to this build") == 6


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
        ["cannot be tested", "US men, 20"],
    ),
    "no deaths": (
        {"settings": "tables: {mortality: {absent: true}}"},
        ["No deaths are assumed at those ages"],
        ["Deaths in a year", "Death 0"],
    ),
    "over 40": (
        {"settings": "ages: {first: 41, last: 49}"},
        ["has no row for age 40", "share none of those ages", "$520,504"],
        ["The last two rows", "Deaths in a year"],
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
    assert "No suitable national life table" in text


@pytest.mark.parametrize("damage", ["nan", "", "1,8200", "-1"])
def test_a_damaged_figure_is_refused(tmp_path, damage):
    path = shutil.copy(PUBLISHED / "rp2000_tables_8.csv", tmp_path / "rp2000_tables_8.csv")
    edit(path, "1.8200", damage)
    with pytest.raises(InputError, match=r"rp2000_tables_8\.csv, row 2"):
        printed_annuities(load_other_papers([path]))
