"""A case's sex and education, and general worklife for the work that is off the railroad."""

import csv
import io
import json
import re
import shutil
from datetime import date

import openpyxl
import pytest
from damages import CLERK, ENGINEER, case_of, totals, with_warnings, written
from helpers import ROOT, edit, worklife
from office import libreoffice, opened

from worklife.cases.methods import RESIDUAL
from worklife.cases.result import Result
from worklife.cases.values import case_values, schedule_rows
from worklife.documents.case.exhibit.contents import exhibit_values, filing_values
from worklife.documents.case.workbook import case_workbook
from worklife.documents.templates import fill
from worklife.errors import InputError

HER = {"sex": "female", "education": "bachelor"}
HIM = {"sex": "male", "education": "high_school"}
HER_WORDS, SOLVED = "women with a bachelor.s degree", "(?i)solved from published expectancies"
MARKOV = ENGINEER | {"methods": ["markov"], "labor_force": HER}
OTHER = {"earnings": 40_000, "growth": 0.03, "income_tax": 0.05}
GENERAL = ENGINEER | {"labor_force": HER, "after_injury": [CLERK | {"worklife": "general"}]}
EVERYTHING = GENERAL | {
    "methods": [RESIDUAL, "markov", "uninterrupted"],
    "other_work": OTHER | {"worklife": "general"},
    "after_injury": [
        CLERK | {"from": date(2027, 6, 1), "worklife": name, "name": f"Clerk {n}"}
        for n, name in enumerate(["general", "general_inactive"])
    ],
}
A_THOUSAND = {"earnings": 1000, "growth": 0, "income_tax": 0}
with (ROOT / "data/published/general_worklife_2019.csv").open(encoding="utf-8") as file:
    PUBLISHED = list(csv.DictReader(file))


def bare(age, **more):
    """Nothing is grown, taxed or discounted. The injury is on a birthday, a year before trial."""
    dates = {"birth_date": date(2024 - age, 1, 1), "injury_date": date(2024, 1, 1)}
    plain = {"valuation_date": date(2025, 1, 1), "discount_rate": 0, "payroll_tax": "ignore"}
    jobs = {"but_for": [A_THOUSAND | {"railroad": True}], "after_injury": None}
    return ENGINEER | dates | plain | jobs | {"service_months": 0} | more


def published(**cell):
    return next(float(r["mean"]) for r in PUBLISHED if cell.items() <= r.items())


def looked_up(group, *options):
    chosen = ("--sex", group["sex"], "--education", group["education"])
    return worklife("lookup", *chosen, *options, "--json").json()


@pytest.mark.parametrize("netted", [0, 0.25])
def test_the_markov_figure_is_the_look_ups(netted):
    method = {"compensable_disability": netted} if netted else None
    found = case_values(Result(case_of(MARKOV | {"method": method})))
    share = ["--compensable-disability", netted] if netted else []
    expected = looked_up(HER, "--age", 52, "--service", 27, *share)["markov"]["wle"]
    assert found["worklife_expectancy"]["markov"] == expected
    assert found["present_values"]["markov"]["years"] == pytest.approx(expected, abs=0.006)
    assert totals(MARKOV) != totals(MARKOV | {"labor_force": None})


def test_lost_service_that_is_held_is_the_groups(tmp_path):
    """The synthetic valuation computes its own, where the 23rd has it recorded."""
    terms = bare(30, valuation="synthetic", methods=["markov"], service_months=60)
    low = {"sex": "female", "education": "grade_9_or_less"}
    for method, share in (({}, []), ({"compensable_deaths": 0.2}, ["--compensable-deaths", 0.2])):
        path = written(terms | {"method": method | {"labor_force": low}}, tmp_path)
        found = worklife("case", path, "--json").json()["worklife_expectancy"]["markov"]
        worker = ("--age", 30, "--service", 5, "--valuation", "synthetic")
        assert found == looked_up(low, *worker, *share)["markov"]["wle"]


def test_a_group_under_method_means_the_same_and_two_are_refused():
    under = MARKOV | {"labor_force": None, "method": {"labor_force": HER}}
    assert case_of(under).terms == case_of(MARKOV).terms == case_of(under | MARKOV).terms
    with pytest.raises(InputError, match="chooses another group"):
        case_of(under | {"labor_force": HIM})


@pytest.mark.parametrize("row", PUBLISHED, ids=lambda row: " ".join(list(row.values())[:4]))
def test_a_job_with_general_worklife_is_paid_for_the_published_expectancy(row):
    name = "general" if row["initial_state"] == "active" else "general_inactive"
    job = A_THOUSAND | {"from": date(2025, 1, 1), "worklife": name}
    group = {key: row[key] for key in ("sex", "education")}
    terms = bare(int(row["age"]) - 1, methods=["uninterrupted"], labor_force=group)
    lost, less = (totals(terms | {"after_injury": jobs})["uninterrupted"] for jobs in ([], [job]))
    assert (lost - less) / 1000 == pytest.approx(float(row["mean"]), abs=0.01)


def test_between_birthdays_it_is_the_look_ups_figure():
    case = case_of(GENERAL)
    years = (case.work.years("general") * case.schedule.future).sum()
    found = looked_up(HER, "--general", "--age", case.terms.age_at_valuation)["general"]["wle"]
    assert years == pytest.approx(found, abs=0.01)
    assert f"expectancy is then {found:.2f} years" in " ".join(case_values(Result(case))["notes"])


def test_railroad_and_other_work_together_last_for_the_published_general_expectancy():
    other = A_THOUSAND | {"worklife": "general"}
    terms = bare(40, methods=[RESIDUAL], labor_force=HIM, other_work=other)
    case = case_of(terms)
    assert case.terms.models_used == {"competing_risks"}
    expected = published(**HIM, age="40", initial_state="active")
    assert case.loss(RESIDUAL).total / 1000 == pytest.approx(expected, abs=0.01)
    lived = totals(terms | {"chances": "alive_at_valuation"})[RESIDUAL]
    assert 1 < lived / case.loss(RESIDUAL).total < 1.005  # one year's deaths at 40


@pytest.mark.parametrize(
    ("terms", "said"),
    [
        (GENERAL | {"labor_force": None}, "worklife.*male or female.*high_school"),
        (EVERYTHING | {"labor_force": None, "after_injury": None}, "other_work.*male or female"),
        (MARKOV | {"labor_force": {"sex": "female", "education": "phd"}}, "high_school"),
        (MARKOV | {"labor_force": {"education": "ged"}}, "sex"),
        (
            GENERAL | {"after_injury": [CLERK | {"worklife": "general", "railroad": True}]},
            "off the",
        ),
        (bare(21, methods=["markov"], labor_force=HER), "begin at age 22, and the age is 21"),
        (GENERAL | {"birth_date": date(2006, 1, 15), "service_months": 0}, "the age is 21"),
        (GENERAL | {"birth_date": date(1936, 1, 1), "methods": ["uninterrupted"]}, "up to age 90"),
    ],
)
def test_what_cannot_be_valued_is_refused(terms, said):
    with pytest.raises(InputError, match=said):
        case_of(terms)


def test_a_worker_too_young_is_refused_at_the_line_or_the_cell(tmp_path):
    path = written(bare(21, methods=["markov"], method={"labor_force": HER}), tmp_path)
    line = path.read_text().splitlines().index("    education: bachelor") + 1
    assert f"line {line}" in worklife("case", path).err
    worklife("form", form := tmp_path / "case.xlsx", "--from", path).succeeded()
    cell = re.search(r'sheet "Case", cell (\w+) \(Education\)', worklife("case", form).err)[1]
    assert openpyxl.load_workbook(form)["Case"][cell].value == "Bachelor's degree"


@pytest.mark.parametrize(
    ("terms", "said"),
    [
        (ENGINEER | {"labor_force": HER}, "labor_force.*not used"),
        (MARKOV | {"life_table": "nchs_2023_male"}, "this is female, but .* for men"),
        (GENERAL | {"after_injury": [CLERK | {"worklife": "general_inactive"}]}, "paid on that"),
        (MARKOV | {"life_table": "nchs_2023_female"}, None),
        (GENERAL, None),
    ],
)
def test_likely_slips_are_warned_of(terms, said):
    found = with_warnings(terms)[1]
    assert [bool(re.search(said, each)) for each in found] == ([True] if said else [])


def test_a_form_gives_the_same_figures(tmp_path):
    path = written(EVERYTHING | {"title": "A"}, tmp_path)
    worklife("form", form := tmp_path / "case.xlsx", "--from", path).succeeded()
    assert worklife("case", form, "--json").json() == worklife("case", path, "--json").json()


def outputs(terms):
    case, folders = case_of(terms), ["report/exhibit", "report/common"]
    result = Result(case)
    book = opened(case_workbook(result, "2026-01-01"))
    return [
        *(
            fill(ROOT, folders, "document.html", date="2026-01-01", **values)
            for values in (exhibit_values(result), filing_values(case))
        ),
        str([cell for sheet in book for row in sheet.values for cell in row]),
        json.dumps(case_values(result)),
        schedule_rows(case)[1][-1],
    ]


@pytest.mark.parametrize("terms", [MARKOV, GENERAL | {"methods": ["uninterrupted"]}, EVERYTHING])
def test_every_output_names_the_transitions(terms):
    for text in outputs(terms):
        assert re.search(HER_WORDS, text) and re.search(SOLVED, text)
        assert not re.search(
            r"reconstructed|US men|\bmen.s (chances|transitions)|No worklife table", text
        )
        assert ("general worklife" in text.lower()) == (terms is not MARKOV)


def test_no_output_names_a_group_that_no_figure_uses():
    assert not any("bachelor" in text for text in outputs(ENGINEER | {"labor_force": HER}))


def test_the_workbook_recalculates_to_the_same_totals(tmp_path_factory):
    case = case_of(EVERYTHING)
    stripped = io.BytesIO()  # openpyxl saves no cached results
    opened(case_workbook(Result(case), "2026-01-01")).save(stripped)
    rows = opened(libreoffice(tmp_path_factory)([stripped.getvalue()])[0], data_only=True)[
        "Values"
    ].values
    figures = [cell for row in rows for cell in row if isinstance(cell, float)]
    for loss in case.losses.values():
        assert pytest.approx(loss.total, abs=0.01) in figures


def compared(first, second, tmp_path):
    (tmp_path / "b").mkdir(exist_ok=True)
    paths = written(first, tmp_path), written(second, tmp_path / "b")
    return worklife("compare", *paths, "--json").json()


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        (MARKOV, MARKOV | {"labor_force": None, "method": {"labor_force": HIM}}, "labor_force"),
        (MARKOV, MARKOV | {"labor_force": None}, "labor_force"),
        (GENERAL, GENERAL | {"labor_force": HIM}, "labor_force"),
        (GENERAL, ENGINEER, "worklife"),
        (EVERYTHING, EVERYTHING | {"other_work": OTHER}, "whole_worklife"),
        (MARKOV, ENGINEER, "methods"),
    ],
)
def test_a_comparison_attributes_the_difference(first, second, cause, tmp_path):
    found = compared(first, second, tmp_path)
    one, other = (next(iter(totals(terms).values())) for terms in (first, second))
    ((inputs, amount),) = ((each["inputs"], each["amount"]) for each in found["causes"])
    assert [each["key"][-1] for each in inputs] == [cause]
    assert amount == pytest.approx(other - one, abs=2)
    notes = " ".join(found["notes"])
    assert re.search(HER_WORDS, notes) and re.search(SOLVED, notes)
    assert ("reconstructed" in notes) == (second == MARKOV | {"labor_force": None})


def test_an_altered_table_of_general_worklife_is_reported_and_compared(tmp_path):
    folders = [tmp_path / name for name in "ab"]
    for folder in folders:
        worklife("init", folder).succeeded()
    deaths = folders[1] / "data/raw/labor_force/mortality_2014.csv"
    edit(deaths, re.search(r"\nfemale,60,.*", deaths.read_text())[0], "\nfemale,60,0.2")
    paths = [written(GENERAL, folder / "config/cases") for folder in folders]
    assert "altered_tables" in worklife("case", paths[1], "--json").json()
    found = worklife("compare", *paths, "--json").json()
    assert [each["inputs"][0]["key"] for each in found["causes"]] == [["groups"]]
    shutil.move(deaths, tmp_path)
    assert "mortality_2014.csv" in worklife("case", paths[1]).err
