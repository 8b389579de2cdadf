"""The steps of the Society of Actuaries' RP-2000 report, against the figures that it prints."""

import html
import re
import shutil

import numpy as np
import pytest
from helpers import ROOT, edit

from worklife import InputError
from worklife.documents.pdfs import rp2000
from worklife.documents.pdfs.supplement import Numbers
from worklife.documents.templates import fill
from worklife.models.mortality import combined
from worklife.reconciliation.other_papers import load_other_papers
from worklife.reconciliation.rp2000_rates import rate_tallies, rates_apart
from worklife.reconciliation.rp2000_ratios import ratio_pairs, ratios, ratios_apart

FILES = sorted(ROOT.glob("data/published/rp2000_*.csv"))
PAPERS = load_other_papers(FILES)


def text_of(valuation, papers):
    values = rp2000.values(valuation, papers) | {"sections": Numbers(), "tables": Numbers()}
    page = fill(ROOT, ["report/supplement", "report/common"], "rp2000.html", **values)
    text = " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page)).split())
    assert not re.search(r"\bnan\b|\binf\b|\bNone\b|\w_\w", text)
    return text


def edited(folder, name, old, new):
    copies = [folder / path.name for path in FILES]
    for path in FILES:
        shutil.copy(path, folder)
    edit(folder / name, old, new)
    return load_other_papers(copies)


@pytest.mark.parametrize(
    ("step", "count"),
    [
        ("oldest", 5 + 14),
        ("projected", 59),
        ("unchanged", 384),
        ("retiring", 40),
        ("scale_aa", 442),
    ],
)
def test_these_steps_give_every_printed_digit(rrb23, step, count):
    found = rate_tallies(rrb23, PAPERS)[step]
    assert (found.compared, found.equal) == (count, count)


def test_the_blends_are_within_rounding_but_for_two_ages(rrb23):
    found = rate_tallies(rrb23, PAPERS)
    assert found["combined"].compared == 2 * len(range(51, 70))
    assert found["blue"].compared == found["white"].compared == (64 - 30) + (90 - 30)
    assert rates_apart(rrb23, PAPERS) == {("blue", "female"): [83, 84]}


def test_the_cubic_as_the_report_words_it_misses_the_printed_rates(rrb23):
    rate = rrb23.tables["rp2000_female_healthy_annuitant"].by_age()
    to_go = 115 - np.array([99, 100, 105])
    powers = np.column_stack([to_go**2, to_go**3])
    at_105 = 0.4 + powers[2] @ np.linalg.solve(powers[:2], rate[99:101] - 0.4)
    assert at_105 - rate[105] > 0.002


def test_a_blend_needs_only_the_rates_that_have_weight():
    employee, annuitant = np.array([0.1, 0.1, np.nan, 0.1]), np.array([np.nan, 0.5, 0.5, 0.5])
    blend = combined(employee, annuitant, np.array([0, 0.25, 1, np.nan]))
    assert blend == pytest.approx([0.1, 0.2, 0.5, np.nan], nan_ok=True)


def test_appendix_f_gives_tables_5_2_and_5_3():
    pairs = ratio_pairs(ratios(PAPERS), PAPERS)
    assert len(pairs) == 56
    [apart] = ratios_apart(pairs)
    # The report's own Table F-3 has 1.173 for this figure.
    assert apart == ("male", 70, "medium", pytest.approx(1.173, abs=0.0005), 1.183)


def test_the_section_says_what_agrees_and_what_does_not(rrb23):
    text = text_of(rrb23, PAPERS)
    for words in (
        "larger only in the blue-collar rates for women, at ages 83 and 84.",
        "Combined healthy rates Tables 4-5, 4-6 38 30 0.000001",
        "has 1.183 and the cells give 1.173",
        "65–69 1.258 0.881 1.43",
    ):
        assert words in text
    assert "this build" not in text


def test_without_printed_figures_only_the_oldest_ages_are_compared(rrb23):
    none = load_other_papers([])
    assert list(rate_tallies(rrb23, none)) == ["oldest"]
    text = text_of(rrb23, none)
    assert "We omit the report’s other steps" in text
    for words in ("Appendix F", "Appendix G", "Table 3-1", "Table 4-4", "collar"):
        assert words not in text


@pytest.mark.parametrize("missing", FILES, ids=lambda path: path.stem)
def test_any_one_file_may_be_missing(rrb23, missing):
    text = text_of(rrb23, load_other_papers(set(FILES) - {missing}))
    assert text != text_of(rrb23, PAPERS)


def test_a_changed_weight_is_reported(rrb23, tmp_path):
    papers = edited(tmp_path, "rp2000_table_4_4.csv", "male,60,56.33", "male,60,65.33")
    assert "combined healthy rates for men, at age 60" in text_of(rrb23, papers)


def test_a_band_that_lacks_a_cell_is_left_out(tmp_path):
    papers = edited(tmp_path, "rp2000_appendix_f.csv", "male,60,blue,large,1.001,22697,10601", "")
    assert set(ratios(PAPERS)) - set(ratios(papers)) == {("male", 60)}


def test_a_damaged_rate_is_refused(rrb23, tmp_path):
    papers = edited(tmp_path, "rp2000_table_3_1.csv", "0.000637", "nan")
    with pytest.raises(InputError, match=r"rp2000_table_3_1\.csv, row 2"):
        rate_tallies(rrb23, papers)
