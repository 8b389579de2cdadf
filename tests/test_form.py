"""A case as an Excel form."""

import random
import re
import shutil
import sys
import warnings
import zipfile
from datetime import date, datetime
from types import SimpleNamespace

import openpyxl
import pytest
import yaml
from damages import NoAliases
from forms import TYPED, Filler, fill
from helpers import ROOT, execute, worklife
from office import libreoffice
from openpyxl.styles import numbers
from openpyxl.utils.datetime import CALENDAR_MAC_1904, from_excel

from worklife.cases.case_file import read_case
from worklife.cases.form.layout import layout, schema_at
from worklife.cases.methods import METHODS
from worklife.cases.terms import case_schema
from worklife.errors import InputError, InputWarning
from worklife.tables.cell_formats import BUILT_IN, format_kind, moment_text, serial_of
from worklife.workflow.planning import case_path

pytestmark = pytest.mark.slow
EXAMPLES = ROOT / "config/cases"
CASE, JOBS, LATER, YEARS = "Case", "Without injury", "After injury", "By year"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("forms")
    worklife("form", folder / "blank.xlsx").succeeded()
    fill(folder / "blank.xlsx").save(folder / "filled.xlsx")
    (folder / "typed.yaml").write_text(TYPED)
    return folder


@pytest.fixture
def form(folder):
    return Filler(folder / "filled.xlsx")


@pytest.fixture(scope="module")
def meant(folder):
    return read_case(folder / "typed.yaml").values


def read(path):
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always", InputWarning)
        return read_case(path).values, "\n".join(str(each.message) for each in said)


def in_a_forms_words(outcome, path):
    for line in outcome.err.replace(str(path), "").splitlines():
        assert 'sheet "' in line
        assert not re.search(r"`(?!worklife|\.$)|[{}]|[a-z]_[a-z]|YAML", line), line


def test_a_form_filled_by_its_labels_gives_the_figures_of_the_same_case_in_yaml(folder, meant):
    assert read(folder / "filled.xlsx") == (meant, "")
    found = worklife("compare", folder / "filled.xlsx", folder / "typed.yaml", "--json").json()
    assert (found["gap"], found["causes"], found["wording"]) == (0, [], [])
    assert found["first"]["total"] > 500_000


def test_a_blank_form_holds_no_opinion_and_each_error_points_at_a_yellow_cell(folder):
    outcome = worklife("case", folder / "blank.xlsx")
    outcome.refused("this is required")
    in_a_forms_words(outcome, folder / "blank.xlsx")
    book = openpyxl.load_workbook(folder / "blank.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    yellow = {(c.parent.title, c.coordinate) for c in cells if c.fill.fgColor.rgb == "FFFFE699"}
    assert set(re.findall(r'sheet "([^"]+)", cell (\w+)', outcome.err)) == yellow
    assert len(yellow) == 12
    assert {cell.value for cell in cells if cell.border.left and cell.border.left.style} == {None}


def test_the_form_has_a_cell_for_every_setting():
    def settings(part, key):
        if "then" in part:
            return settings(part["else"], key) | settings(part["then"], key)
        if "items" in part:
            return settings(part["items"], key)
        if part.get("type") != "object" or "properties" not in part:
            return {key}
        return {k for name, p in part["properties"].items() for k in settings(p, (*key, name))}

    rows = [(page, row) for page in layout().pages for row in page.rows]
    keys = [(*page.entry(0), *row.path) for page, row in rows]
    keys += [row.source for page, row in rows if page is layout().case and row.source]
    named = {tuple(name for name in key if isinstance(name, str)) for key in keys}
    same = {("method", "labor_force", name) for name in ("sex", "education")}  # as at the top
    assert named == settings(case_schema(), ()) - same
    assert sum(key[0] == "methods" for key in keys) == len(schema_at(("methods", 0))["enum"])


@pytest.mark.parametrize("name", ["synthetic-injury", "synthetic-death"])
def test_an_example_gives_the_same_figures_from_its_form(name, tmp_path):
    source, path = EXAMPLES / f"{name}.yaml", tmp_path / f"{name}.xlsx"
    worklife("form", path, "--from", source).succeeded()
    assert worklife("case", path, "--json") == worklife("case", source, "--json").succeeded()


AWKWARD = ["=1+1", "<r>x</r>", "007", "Year", "Job 2", "Form version", "a: b\nc", "_x0041_", "é ±"]


def drawn(rng):
    """A synthetic case that uses settings at random, with names that repeat."""

    def rate():
        return round(rng.uniform(0.01, 0.09), rng.randint(2, 9))

    def dollars():
        return round(rng.uniform(200, 99_000), rng.randint(0, 3))

    def yearly(draw):
        years = [2019, *rng.sample(range(2020, 2060), rng.randint(0, 25))]
        return rng.choice([draw(), {year: draw() for year in years}])

    def some(settings):
        return {name: value for name, value in settings.items() if rng.random() < 0.6}

    def job(**more):
        optional = {"name": rng.choice(AWKWARD), "source": rng.choice(AWKWARD), "to": "2041-02-03"}
        optional |= {"benefits": rng.choice([rate(), yearly(dollars)]), "from": "2025-01-02"}
        optional |= {"work_expenses": yearly(dollars), "benefits_growth": yearly(rate)} | more
        needed = {"earnings": yearly(dollars), "growth": yearly(rate), "income_tax": yearly(rate)}
        optional["income_tax"] = {"filing": "married_joint"} | some(
            {"state": rate(), "bracket_growth": rate()}
        )
        return needed | some(optional)

    case = yaml.safe_load((EXAMPLES / "synthetic-injury.yaml").read_bytes())
    loss = {"name": rng.choice(AWKWARD), "amount": yearly(dollars), "growth": 0, "to": "2050-01-01"}
    lump = {"date": "2027-03-04", "every_years": 3, "while": "alive"}
    record = {"earnings_record": rng.choice(["own.xml", {1999: dollars(), 2003: dollars()}])}
    case["pension"] |= some({"tier1": record, "time_lost_months": 7})
    blend = {"nchs_2023_male": 0.75, "nchs_2023_female": 0.25}
    method = {"mortality_basis": blend, "mortality_tail": "a.csv (where x: y)"}
    method |= {"lost_service": {"17-34": 4}, "table_year": "unprojected", "conversion": "none"}
    return case | {
        "title": rng.choice(AWKWARD),
        "methods": rng.sample(list(METHODS), rng.randint(1, 8)),
        "worklife_expectancy": rng.choice([12.25, "aar", "markov_exact"]),
        "discount_rate": rng.choice(
            [rate(), {0.25: rate(), 30: rate()}, {"file": "own.csv", "date": "2026-10-05"}]
        ),
        "but_for": [job() | {"railroad": True} for _ in range(rng.randint(1, 5))],
        "after_injury": [
            job(worklife=rng.choice([0, 7.5, "lpe_p"])) for _ in range(rng.randint(0, 5))
        ],
        "other_work": job(),
        "other_losses": [
            loss | {"while": rng.choice(["at_work", "to_date"]), "offset": True},
            loss | lump,
        ],
        "retirement_age": rng.choice([61.5, "sixty_thirty"]),
        "tax_on_interest": rate(),
        "life_table": rng.choice(["own.csv", {"file": "own.xlsx", "where": {"Sex": "007"}}]),
        "lpe": {
            "participation": {"20-54": 1, "55+": 0.5},
            "employment": {"20+": 0.9},
            "to_age": 70,
        },
        "method": some(method | {"disability_scale": 0.8, "compensable_deaths": 0}),
        "sources": dict.fromkeys(schema_at(("sources",))["properties"], rng.choice(AWKWARD)),
    }


@pytest.mark.parametrize("seed", range(8))
def test_any_case_comes_back_from_its_form_unchanged(seed, tmp_path):
    source, path = tmp_path / "case.yaml", tmp_path / "case.xlsx"
    source.write_text(yaml.dump(drawn(random.Random(seed)), Dumper=NoAliases))
    assert (
        "Copy it to the form's folder" in worklife("form", path, "--from", source).succeeded().err
    )
    assert read(path) == (read_case(source).values, "")
    with zipfile.ZipFile(path) as book:  # only the hidden lists have formulas
        assert sum(b"<f>" in book.read(name) for name in book.namelist()) == 1


def test_libreoffice_can_calculate_and_save_the_form(form, meant, tmp_path, tmp_path_factory):
    form.book.create_sheet("Workings")["A1"] = 16
    form.type(CASE, {"Months of service": "=Workings!A1*12+8", "Date of birth": "=DATE(1980,3,4)"})
    form.type(CASE, {"Discount rate": "=0.07-0.03", "Third method": '=""'})
    path = form.save(tmp_path / "case.xlsx")
    worklife("case", path).refused("B17 (Months of service): this formula has no saved result")
    path.write_bytes(libreoffice(tmp_path_factory)([path.read_bytes()])[0])
    terms, said = read(path)
    assert terms == meant
    assert 'sheet "Workings": this is no part of the form' in said


def test_other_ways_to_type_and_arrange_the_same_case(form, meant, tmp_path):
    form.book.epoch = CALENDAR_MAC_1904
    form.type(CASE, {"Date of birth": "March 4, 1980", "Valuation date": datetime(2026, 9, 1, 9)})
    form.type(
        CASE, {"Months of service": " 200\xa0", "Discount rate": "4 %", "Second method": None}
    )
    form.type(CASE, {"Fourth method": "competing_risks", "Synthetic example": True})
    form.type(LATER, {"Earnings": "$30,000", "Growth": (0.02, "General"), "Benefits": "4,000"})
    form.type(JOBS, {"Earnings": "by year", "Benefits": "18%"})
    form.type(YEARS, {"Job or loss": "JOB 1"}).table(YEARS, "Year", [("2024", 83000), (2023, 8e4)])
    form.cell(CASE, "Retirement age").offset(0, -1).value = "retirement  age:"
    form.book[LATER].move_range("B5:B20", cols=2)
    form.book[JOBS].move_range("A9:E10", rows=20)
    for name in (CASE, JOBS, YEARS):
        sheet = form.book[name]
        sheet.merged_cells.ranges.clear()
        sheet.insert_rows(7, 2)
        sheet.insert_cols(2)
        sheet.insert_cols(1)
    del form.book["Rarely used"]
    form.book.move_sheet(CASE, 3)
    assert read(form.save(tmp_path / "case.xlsx")) == (meant, "")


def test_a_merged_cell_counts_for_each_of_its_columns(form, tmp_path):
    form.type(LATER, {"Earnings": 9000, "Income tax": 0, "Railroad job": "No"}, "Later job 2")
    at(YEARS, C7="Benefits", C10=7000)(form.type(JOBS, {"Benefits": None}))
    for sheet, cells in ((LATER, "B10:C10"), (LATER, "B11:C11"), (YEARS, "B6:C6"), (CASE, "A6:D6")):
        form.book[sheet].merge_cells(cells)
    terms, said = read(form.save(tmp_path / "case.xlsx"))
    assert [(job.growth, job.benefits) for job in terms.after_injury] == [(0.02, 4000)] * 2
    assert (terms.but_for[0].benefits, said) == ({2024: 7000}, "")


def typing(sheet, label, value, heading=None):
    return lambda form: form.type(sheet, {label: value}, heading)


def at(sheet, **cells):
    return lambda form: [form.book[sheet].__setitem__(*pair) for pair in cells.items()]


MISTAKES = [
    (typing(CASE, "Date of birth", "3/4/1980"), 'B14 (Date of birth): "3/4/1980" is ambiguous'),
    (typing(CASE, "Date of birth", (29284, "General")), "is a number, not a date"),
    (typing(CASE, "Discount rate", 3), "B33 (Discount rate): this is 300%"),
    (typing(CASE, "Discount rate", (3, "General")), "If 3% was meant"),
    (typing(CASE, "Discount rate", (0.25, '0.00"%"')), "its format adds a percent sign"),
    (typing(CASE, "Discount rate", "4,5%"), "should be a percentage"),
    (typing(CASE, "Discount rate", "By term"), '"Rates by term" gives nothing for this'),
    (at("Rates by term", A5=10, B5=0.04), 'B33 (Discount rate): sheet "Rates by term", cell B5'),
    (at("Rates by term", A5=10, C5=0.04), 'cell C5: "0.04" is outside'),
    (typing(CASE, "Months of service", 16.5), "should be a whole number"),
    (typing(CASE, "Retirement age", (62, "d-mmm")), "holds this as a date"),
    (typing(CASE, "Retirement age", None), "B24 (Retirement age): this is required for"),
    (typing(CASE, "Title", "#REF!"), "B8 (Title): this shows the error #REF!"),
    (typing(CASE, "Method of your opinion", None), "B20 (Method of your opinion): this is req"),
    (
        typing(CASE, "Fourth method", "Competing risks"),
        'B23 (Fourth method): sheet "Case", cell B21',
    ),
    (typing(CASE, "Fourth method", "Best"), 'B23 (Fourth method): "Best" is not in the list'),
    (typing(CASE, "Third method", "LPE"), 'Fill in this and the sheet "LPE bands"'),
    (typing(CASE, "Injury or death", "Death"), "there is no work after a death. Empty this sheet"),
    (typing(CASE, "Personal consumption", 0.2), 'choose Death for "Injury or death"'),
    (typing(CASE, "Cost-of-living rise", 0.02), "(Income tax on the pension): this is required"),
    (typing(CASE, "Payments fall at", "End", "Source"), "Move it to B37"),
    (typing(CASE, "Payments fall at", "End", "Help"), "Move it to B37"),
    (typing(CASE, "Board valuation", "rrb99"), "B27 (Board valuation): there is no such"),
    (typing(CASE, "Form version", 3), "needs a newer release"),
    (at(CASE, A37="Payment falls", B37="End"), 'Did you mean "Payments fall at"?'),
    (at(CASE, B74=0.02), "cell B74: this row has no label"),
    (at(CASE, A74="Discount rate", B74=0.02), "row 33 has the same label"),
    (lambda form: form.book[CASE].delete_rows(17), "(Months of service): this is required. It has"),
    (typing(JOBS, "Railroad job", None), "B6 (Railroad job of Brakeman): this is required"),
    (typing(LATER, "Railroad job", None), "B6 (Railroad job of Clerk): this is required"),
    (
        typing(JOBS, "Filing status", "Single"),
        "(Filing status of Brakeman) stands in place of this",
    ),
    (typing(CASE, "Treasury yield file", "a.csv"), "B33 (Discount rate): sheet"),
    (typing(CASE, "Kind of disability", "Total"), "lessen the loss): this is required"),
    (typing(JOBS, "Benefits", (180, "0%")), "18000% is more than all of the earnings"),
    (typing(JOBS, "Benefits", (0.18, "$0.00")), "shows as $0.18, but would be taken as 18%"),
    (typing(JOBS, "Benefits", (18, "General")), "B11 (Benefits of Brakeman): 18 is ambiguous"),
    (typing(JOBS, "Earnings", 83000), 'B9 (Earnings of Brakeman): sheet "By year", cells B9:B10'),
    (typing(JOBS, "Name", "Conductor"), 'B6 (Job or loss): no job or loss is called "Brakeman"'),
    (typing(LATER, "Name", "Brakeman"), '"Job 1" or "Later job 1"'),
    (typing(LATER, "Benefits", 5000, "Later job 3"), "D9 (Earnings of Later job 3): this is req"),
    (at(LATER, G9=9000), 'Move it to a column headed like "Later job 1"'),
    (at(YEARS, A10=2023), "A10 (Year): 2023 is in row 9 too"),
    (at(YEARS, A10=None), "A10 (Year): this row needs a calendar year"),
    (at(YEARS, A9=2025, A10=2026), 'give a later date with "First day"'),
    (at(YEARS, B10="83.000"), 'B10 (Earnings of Brakeman, 2024): "83.000" is ambiguous'),
    (at(YEARS, C10=0.03), "C7 (What it gives): the column needs this"),
    (at(YEARS, C6="Brakeman", C7="Earnings", C10=9e4), "gives this too. Keep one column"),
    (at(YEARS, C6="Clerk", C7="Amount", C10=9e4), '"Clerk" has no "Amount"'),
    (lambda form: setattr(form.book[LATER], "title", "Mitigation"), '"After injury" is missing'),
    (typing("Rarely used", "Projection of mortality", "Static"), 'this needs "Projection year"'),
    (lambda form: [form.book[CASE].append([None] * 5 + [1] * 99) for _ in range(9)], "over 500"),
    (lambda form: form.book[YEARS].cell(9, 1001, 1), "over the limit"),
]


@pytest.mark.parametrize(("mistake", "words"), MISTAKES, ids=[words for _, words in MISTAKES])
def test_a_mistake_is_refused_at_its_cell(mistake, words, form, tmp_path):
    mistake(form)
    outcome = worklife("case", path := form.save(tmp_path / "case.xlsx"))
    outcome.refused(words)
    in_a_forms_words(outcome, path)


def test_slips_and_whatever_is_unseen_or_unread_draw_warnings(form, tmp_path):
    form.type(JOBS, {"Railroad job": "No", "Income tax": 0.0011}).type(LATER, {"Earnings": 15})
    form.type(JOBS, {"Earnings": 9000, "Growth": 0, "Income tax": 0}, "Job 2")
    form.type(JOBS, {"First day": date(2020, 1, 1), "Railroad job": "No"}, "Job 2")
    at(CASE, F33="ask counsel", G5="Notes", G34="check")(form)
    form.book[CASE].row_dimensions[33].hidden = True
    form.book[YEARS].column_dimensions["B"].hidden = True
    form.book[LATER].sheet_state = "hidden"
    (tmp_path / "~$case.xlsx").write_bytes(b"\5owner")
    outcome = worklife("case", form.save(tmp_path / "case.xlsx")).succeeded()
    for words in (
        'no job has Yes for "Railroad job"',
        "B14 (Income tax of Brakeman): 0.11% is very low",
        "B9 (Earnings of Clerk): $15.00 a year looks like an hourly",
        'give it beside its year on the sheet "By year"',
        'cell F33: "ask counsel" is outside',
        'the column "Notes" is no part',
        '"Case", row 33: hidden',
        '"By year", column B: hidden',
        '"After injury": hidden',
        "seems to be open",
    ):
        assert words in outcome.err
    worklife("case", tmp_path / "~$case.xlsx").refused("Give case.xlsx")


def test_other_files_are_refused(tmp_path):
    other = openpyxl.Workbook()
    other.create_sheet("Case")["A1"] = "Results"
    other.save(tmp_path / "other.xlsx")
    worklife("case", tmp_path / "other.xlsx").refused("not a case form", "worklife form")
    for name, content, words in (
        ("old.xls", b"\xd0\xcf\x11\xe0" + bytes(99), "old or password-protected"),
        ("case.csv", b"Item,Value\n", "not an Excel Workbook"),
        ("cut.xlsx", (tmp_path / "other.xlsx").read_bytes()[:900], "save it again as .xlsx."),
        ("huge.xlsx", b"PK" + bytes(5_000_000), "limit of 5 MB"),
    ):
        (tmp_path / name).write_bytes(content)
        worklife("case", tmp_path / name).refused(name, words)


def test_the_command_overwrites_nothing_and_refuses_format_1(folder, tmp_path):
    kept = shutil.copy(folder / "filled.xlsx", tmp_path / "kept.xlsx")
    worklife("form", kept).refused("already exists")
    assert kept.read_bytes() == (folder / "filled.xlsx").read_bytes()
    worklife("form", tmp_path / "a.xlsx", "--from", EXAMPLES / "lpe-2004.yaml").refused("format 1")
    worklife("form", tmp_path / "a.yaml").refused(".xlsx")
    worklife("form", tmp_path / "no/a.xlsx").refused("no folder")
    assert list(tmp_path.iterdir()) == [kept]


def test_planning_reads_a_form_without_slow_libraries_and_never_picks_between_two(folder, project):
    shutil.copy(folder / "filled.xlsx", project / "config/cases/smith.xlsx")
    code = (
        "import sys, types; from worklife.workflow.planning import case_files, of_pair; "
        "pair = types.SimpleNamespace(pair='smith_vs_lpe-2004'); "
        "print(*of_pair(0, case_files)(pair), *sys.modules)"
    )
    loaded = execute([sys.executable, "-c", code], project).succeeded().out.split()
    assert loaded[0] == "config/cases/smith.xlsx"
    assert not {"numpy", "pandas", "openpyxl", "xlsxwriter"} & set(loaded)
    (project / "config/cases/smith.yaml").write_text(TYPED)
    with pytest.raises(InputError, match=r"smith\.xlsx and .*smith\.yaml are both"):
        case_path.__wrapped__(SimpleNamespace(case="smith"))


def test_formats_and_serial_dates_agree_with_openpyxl():
    theirs = numbers.BUILTIN_FORMATS
    assert BUILT_IN | {44: theirs[44]} == theirs  # theirs lacks that one's semicolons
    own = ['0" days"', "[Red]0.0", "[$-409]mmmm d", r"0\d", "[mm]:ss", "0;[h]", "YYYY", "0_s"]
    for code in [*theirs.values(), *own]:
        assert (format_kind(code) in ("date", "duration")) == numbers.is_date_format(code), code
        assert (format_kind(code) == "duration") == numbers.is_timedelta_format(code), code
    rng = random.Random(0)
    for serial in [1, 59, 61, 45432.9999999999, *(rng.uniform(61, 99_000) for _ in range(300))]:
        assert moment_text(serial, "date") == str(from_excel(serial).date())
        assert serial_of(from_excel(serial).isoformat()) == pytest.approx(serial, abs=1e-7)
    assert (moment_text(0.5, "date"), serial_of("12:00:00")) == ("12:00:00", 0.5)
