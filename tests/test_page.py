"""The look-up page in a real browser, against what the command prints."""

import io
import json
import random
import re
from datetime import date, timedelta
from urllib.parse import urlencode

import numpy as np
import pytest
from browser import chromium
from helpers import ROOT, edit, extended_table, load_plan, worklife
from plans import PLANS
from pypdf import PdfReader

from worklife.audit.readings import KINDS, differences
from worklife.documents.page.lookup import excerpt, lookup_page
from worklife.documents.templates import fixed
from worklife.models.interpolation import as_printed
from worklife.reconciliation.agreement import beside_printed, summary
from worklife.valuation.engines import measures
from worklife.valuation.groups import GROUPS
from worklife.workers.look_up import Bases, Basis, basis_in

pytestmark = pytest.mark.xdist_group("page")
DIGEST = "0123456789abcdef" * 4
PAPERS = [(8.5, 11), (8.27, 11.69)]
HOSTILE = "</script><!-- <img src=x> {{ 7*7 }} & Zoë"
READ = """() => {
  const all = (selector, top = document) => [...top.querySelectorAll(selector)];
  const texts = (selector, top) => all(selector, top).map((element) => element.textContent);
  const rows = (id) => all(`#${id} tr`).map((row) => texts("th, td", row));
  return {
    refusal: texts("#refusal")[0], heading: texts("#heading"), answers: texts(".answers b"),
    models: rows("models"), exits: rows("exits"), cells: rows("cells"), plotted: rows("plotted"),
    remarks: texts("#remarks li"), notes: texts("#notes p"), working: texts("#working p"),
    key: texts(".key"), person: texts("#person"), notice: texts("#notice p"),
    differences: rows("differences"),
    marks: texts("[data-mark]:not([hidden])"), empty: !texts("#result, #announced").join(""),
    drawn: !/NaN|Infinity|undefined/.test(document.getElementById("result").innerHTML),
  };
}"""


def years(age, service):
    return {"age": age, "service": service}


def dates(born, day, months=24):
    return {"birth_date": born, "as_of": day, "service_months": months}


EDGES = [
    *(years(*pair) for pair in [(26.7, 3.2), (17, 0), (75, 0), (75, 58), (17.5, 0.5), (40, 1)]),
    *(years(*pair) for pair in [(74.9999, 57.9999), (60, 30), (59.9999, 29.9999), (68, 29)]),
    *(years(*pair) for pair in [(26.03125, 3.09375), (75.00004, "-0.00001"), ("4e1", " +.5 ")]),
    *(years(*pair) for pair in [(16.9999, 0), (75.0001, 0), (40, 23.0001), (40, -1), (40, 203)]),
    *(years(*pair) for pair in [(100.0625, 0), (1234567, 0), (40, 1e300), (0, 0)]),
    *(dates("1980-02-29", day) for day in ["2023-02-28", "2023-03-01", "2024-02-28", "2024-02-29"]),
    *(
        dates(born, "2024-03-04")
        for born in ["6/15/1981", "15.6.1981", "June 3rd, 1981", "3/3/1981"]
    ),
    *(dates(born, "2024-03-04") for born in ["3/4/1981", "6/15/81", "1981-02-29", "1981-13-01"]),
    *(dates(born, "2024-03-04") for born in ["2024-03-05", "2024-03-04", "<b>soon", "1 Ju 1981"]),
    *(dates("1981-06-15 00:00", "2024-03-04", months) for months in [0, 203, 20.5, 1e-7, -1, 999]),
    dates("2160-01-01", "2200-01-01"),
    {"age": 40, "service_months": 203},
    {"age": 40},
    {"birth_date": "1981-06-15", "service": 3},
    years(40, 3) | {"as_of": "2024-03-04"},
    years(69, 5),
]


def random_workers(valuation, count):
    """Halves and tenths meet the ties in rounding."""
    draw, first = random.Random(1), valuation.ages.first
    for _ in range(count):
        parts = draw.choice([1, 2, 2, 10, 10**5, None])
        age = draw.uniform(first, valuation.ages.last)
        service = min(draw.uniform(0, 1.1), 1) * (age - first)
        if parts:
            yield years(int(age * parts) / parts, int(service * parts) / parts)
        else:
            born = date(1940, 1, 1) + timedelta(draw.randrange(20000))
            yield dates(born, born + timedelta(age * 365.25), int(service * 12))


def saved(folder, basis, reconciliation=None):
    page = lookup_page(ROOT, basis, reconciliation, "2026-01-02", DIGEST)
    (folder / "lookup.html").write_bytes(page.encode())
    return folder / "lookup.html"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as browser:
        browser.send("Emulation.setTimezoneOverride", timezoneId="America/Los_Angeles")
        yield browser


@pytest.fixture(scope="module")
def page(rrb23, tmp_path_factory):
    basis = basis_in(ROOT, rrb23)
    cells = beside_printed(rrb23, extended_table(rrb23), basis.published)
    return saved(tmp_path_factory.mktemp("page"), basis, summary(rrb23, cells, basis.published))


def shown(browser, worker=None):
    """After following the address to this worker, if one is given."""
    if worker is None:
        return browser.value(f"({READ})()")
    fragment = json.dumps(worker if isinstance(worker, str) else urlencode(worker))
    return browser.value(f"""new Promise((done) => {{
      history.replaceState(null, "", "#elsewhere");
      addEventListener("hashchange", () => done(({READ})()), {{ once: true }});
      location.replace("#" + {fragment});
    }})""")


def plain(text):
    return "".join(text.translate(str.maketrans("−–’", "--'")).split())


def as_the_command_prints(found, title):
    causes = ", ".join(f"{chance} by {cause.lower()}" for cause, chance, _ in found["exits"])
    in_2007 = sum("published in 2007" in remark for remark in found["remarks"])
    return [
        *found["heading"],
        title,
        "Worklife Standard 10th-90th Shortest",
        "Model expectancy deviation Median Mode Skewness Kurtosis percentile 50% range",
        *(cell for row in found["models"] for cell in row),
        *found["remarks"][:in_2007],
        "Under competing risks, the worker's chances of leaving service are as follows:",
        f"{causes}.",
        *found["remarks"][in_2007:],
        *found["notes"],
        *found["key"],
    ]


def as_general_is_printed(found):
    heads = "Worklife Standard 10th 25th 50th 75th 90th expectancy deviation" + " percentile" * 5
    shown = [*found["heading"], *found["person"], heads, *found["models"][0]]
    return [*shown, *found["notes"], *found["key"]]


def options_for(worker):
    for name, value in worker.items():
        if name == "general":
            yield from ("--general", f"--state={value}")
        else:
            yield f"--{name.replace('_', '-')}={value}"


def assert_agrees(browser, monkeypatch, basis, workers):
    def open_bases(name, groups, **shares):  # so that the tables are read only once
        return Bases(ROOT, basis.valuation, {})

    # The command's modules go first. Loaded any later, they would keep the stand-in for good.
    for module in ("cli.lookup", "cli.general", "workers.look_up"):
        monkeypatch.setattr(f"worklife.{module}.open_bases", open_bases)
    for worker in workers:
        found, said = shown(browser, worker), worklife("lookup", *options_for(worker))
        if said.status:
            assert found["refusal"] == said.err.strip().removeprefix("Error: "), worker
            assert found["empty"], worker
            continue
        if "general" in worker:
            assert plain(" ".join(as_general_is_printed(found))) == plain(said.out), worker
            assert (found["refusal"], found["answers"]) == ("", found["models"][0][:1])
            continue
        ours = as_the_command_prints(found, basis.valuation.title)
        assert plain(" ".join(ours)) == plain(said.out), worker
        assert found["answers"] == [row[1] for row in found["models"][:2]]
        assert (found["refusal"], found["drawn"]) == ("", True), worker
    assert browser.heard("Runtime.exceptionThrown") == browser.heard("Log.entryAdded") == []


def assert_prints_on_one_page(browser, *words):
    for paper in PAPERS:
        (sheet,) = PdfReader(io.BytesIO(browser.printed(*paper))).pages
        text = plain(sheet.extract_text().replace("ﬁ", "fi").replace("ﬀ", "ff").replace("ﬂ", "fl"))
        assert [each for each in (DIGEST, *words) if plain(each) not in text] == []


def test_it_says_what_the_command_says(browser, page, rrb23, monkeypatch):
    browser.open(page)
    workers = [*EDGES, *random_workers(rrb23, 50)]
    assert_agrees(browser, monkeypatch, basis_in(ROOT, rrb23), workers)


@pytest.mark.parametrize("group", GROUPS, ids=str)
def test_each_sex_and_level_of_education(browser, page, rrb23, monkeypatch, group):
    draw, (first, last) = random.Random(str(group)), rrb23.group_ages(group)
    ages = [first - 0.0001, first, round(draw.uniform(first, 60), 4), draw.randrange(55, 75) + 0.5]
    workers = [years(age, round(draw.uniform(0, age - 17), 3)) for age in ages]
    people = [
        {"age": age, "general": state}
        for age in [*ages, last - 0.3, last, last + 0.1]
        for state in ("active", "inactive")
    ]
    browser.open(page)
    chosen = [each | group.setting for each in workers + people]
    assert_agrees(browser, monkeypatch, basis_in(ROOT, rrb23), chosen)


def test_choices_that_are_unusual_or_refused(browser, page, rrb23, monkeypatch):
    choices = [
        {"sex": "female"},
        {"sex": "Male", "education": "High School"},
        {"sex": "f"},
        {"sex": "male", "education": "phd"},
        {"education": "bachelor"},
        {"education": "all"},
        {},
    ]
    workers = [years(68, 29) | each for each in choices]
    workers += [years(17.5, 0) | {"sex": "male"}, years(76, 0) | {"sex": "male"}]
    workers += [
        {"birth_date": "1981-06-15", "as_of": "2024-03-04", "sex": "female", "general": state}
        for state in ("active", "retired")
    ]
    browser.open(page)
    assert_agrees(browser, monkeypatch, basis_in(ROOT, rrb23), workers)
    assert shown(browser, years(68, 29) | {"sex": "male"})["marks"] == []


def test_every_markov_cell_is_the_tables(browser, page, rrb23):
    """The table's figures come from a backward recursion, and the page's from a forward one."""
    age, service = rrb23.cells(corners=True)
    cells = json.dumps(np.c_[age, service].tolist())
    browser.open(page)
    found = browser.value(
        f"{cells}.map(([age, service]) =>"
        " cellOf('markov', { age, service }, DATA.choices.own).figures)"
    )
    assert found == as_printed(measures(rrb23, age, service)[2:]).T.tolist()


def test_a_figure_is_rounded_once(browser, page):
    browser.open(page, "age=69&service=5")
    assert shown(browser)["answers"][0] == "2.54"  # from 2.5449996
    moments = "[2.5449996, -0.73496, -0.73504].map((each) => two(asStored(each, 4, 2)))"
    assert browser.value(moments) == ["2.54", "-0.73", "-0.74"]
    chances = "[0.1234996, 0.1225004].map((each) => percent(asStored(each, 6, 3)))"
    assert browser.value(chances) == ["12.3%", "12.3%"]


def test_service_in_years_and_months(browser, page):
    browser.open(page)
    for whole, months in [(16, 11), (0, 7), (23, 0)]:
        found = shown(browser, years(40, whole) | {"service_months": months})
        assert found["models"]
        assert found == shown(browser, {"age": 40, "service_months": 12 * whole + months})


@pytest.mark.filterwarnings("ignore:.*this file is not used")
@pytest.mark.parametrize(
    "method",
    [
        "labor_force: {sex: female, education: master}, lost_service: computed",
        "mortality_basis: rp2000_male_combined_healthy, projection: generational, "
        "projection_year: 2020, markov_mortality_row: same",
    ],
)
def test_a_valuations_own_group_and_other_settings(browser, plan, monkeypatch, method):
    basis = Basis(load_plan(plan, f"ages: {{first: 22, last: 62}}\nmethod: {{{method}}}"), None)
    browser.open(saved(plan, basis))
    workers = [years(22.5, 0.25), years(31.7, 2.2), years(62, 29.5)]
    workers += [each | {"sex": "male", "education": "grade_9_or_less"} for each in workers]
    assert_agrees(browser, monkeypatch, basis, workers)


def test_a_project_without_the_groups_files(browser, plan, monkeypatch):
    for name in ("transitions_2012_17.csv", "mortality_2014.csv"):
        (plan.parent / "labor_force" / name).unlink()
    basis = Basis(load_plan(plan, "ages: {first: 55}"), None)
    browser.open(saved(plan, basis))
    assert_agrees(browser, monkeypatch, basis, [years(60.5, 3.2)])
    assert browser.value("document.querySelectorAll('select').length") == 0
    assert '"sex", which is not' in shown(browser, years(60, 3) | {"sex": "male"})["refusal"]


def test_an_altered_group_is_named_only_when_it_is_used(browser, plan):
    table = plan.parent / "labor_force/transitions_2012_17.csv"
    for age in range(60, 65):
        edit(table, f"female,bachelor,{age},0.", f"female,bachelor,{age},0.0")
    browser.open(saved(plan, Basis(load_plan(plan, "ages: {first: 55}"), None)))
    for worker in (years(60, 3), {"age": 60, "general": "active"}):
        found = shown(browser, worker | {"sex": "female", "education": "bachelor"})
        assert found["notice"][0].startswith(found["notes"][0])
        assert found["notes"][0].startswith("Altered table.")
        assert len(found["differences"]) == 1 + 5
        found = shown(browser, worker | {"sex": "female"})
        assert found["notice"] == found["differences"] == []
        assert "Altered" not in "".join(found["notes"])


@pytest.mark.filterwarnings("ignore:.*this file is not used")
@pytest.mark.parametrize("name", ["service alone", "age alone", "early", "forced", "no pension"])
def test_other_plans(browser, plan, monkeypatch, name):
    settings = PLANS[name].get("settings", "") + "\nages: {first: 38, last: 66}"
    basis = Basis(load_plan(plan, **PLANS[name] | {"settings": settings}), None)
    browser.open(saved(plan, basis))
    workers = [years(37, 0), years(66, 28), *random_workers(basis.valuation, 8)]
    workers.append(years(45.5, 6.5) | {"sex": "female"})
    assert_agrees(browser, monkeypatch, basis, workers)


def test_a_long_hostile_title_and_many_caveats(browser, plan, monkeypatch):
    title = " ".join([HOSTILE] * 4)
    settings = f"""title: '{title}'\npublisher: '{HOSTILE}'\nsynthetic: true
ages: {{first: 55, last: 80, service_ends: 82}}
method: {{age_retirement_scale: 0, mortality_scale: 1.5, compensable_deaths: 0.25}}"""
    basis = Basis(load_plan(plan, settings), None)
    browser.open(saved(plan, basis))
    workers = [years(80, 25), dates("1950-01-01", "2010-06-06", 65)]
    assert_agrees(browser, monkeypatch, basis, workers)
    assert browser.value("[document.title, document.images.length]") == [
        f"Worklife look-up: {title} (synthetic)",
        0,
    ]
    assert_prints_on_one_page(browser, title, "Not for use", "rates adjusted", *basis.notes)


def test_the_cells_and_the_working(browser, page):
    browser.open(page, "age=26.7&service=3.2")
    found = shown(browser)
    assert [row[:4] for row in found["cells"]] == [
        ["A", "26", "3", "0.24"],
        ["B", "26", "4", "0.06"],
        ["C", "27", "3", "0.56"],
        ["D", "27", "4", "0.14"],
    ]
    terms = "+".join(f"{row[3]}×{row[4]}" for row in found["cells"])
    assert plain(found["working"][0]) == f"Competingrisks:{terms}=18.6512,or18.65"
    assert found["marks"] == []
    # Equation 3: the area under the plotted curve is the expectancy.
    area = sum(float(row[1].rstrip("%")) for row in found["plotted"]) / 100 - 0.5
    assert area == pytest.approx(18.65, abs=0.02)
    for worker, names in [(years(68, 29), ["A†"]), (years(17.5, 0.5), ["A", "B‡", "C", "D"])]:
        found = shown(browser, worker)
        assert [row[0] for row in found["cells"]] == names
        assert [note[0] for note in found["marks"]] == re.findall("[†‡]", "".join(names))


@pytest.mark.parametrize(
    ("fragment", "words"),
    [
        ("age=26,7&service=3", 'Age "26,7" is not a number'),
        ("age=0x20&service=3", "is not a number"),
        ("age=2%0A6&service=3", "is not a number"),
        ("age=40&service=1e999", "is not a number"),
        ("age=40&service=3&service_months=36", "whole years and from 0 to 11 months"),
        ("age=40&service=0.5&service_months=6", "whole years and from 0 to 11 months"),
        ("age=40&service=3&service_months=-1", "whole years and from 0 to 11 months"),
        ("age=40&general=active", "needs a sex. Choose from: male, female."),
        ("sex=male&general=active", "needs either an age"),
        ("age=40&service=3&sex=male&general=active", "general worklife does not depend"),
        ("age=40&age=50&service=3", '"age" twice'),
        ("age=40&service=3&compensable_deaths=0.25", '"compensable_deaths", which is not'),
    ],
)
def test_an_unclear_address_is_refused(browser, page, fragment, words):
    browser.open(page, "age=26.7&service=3.2")
    found = shown(browser, fragment)
    assert words in found["refusal"]
    assert found["empty"]


def test_by_keyboard_on_a_phone(browser, page):
    browser.open(page, width=320)
    browser.press("Tab", "26.7", "Tab", "Tab", "Tab", "3.2", "Enter")
    assert shown(browser)["answers"][0] == "18.65"
    assert browser.value("location.hash") == "#age=26.7&service=3.2"
    assert browser.value("document.documentElement.scrollWidth") == 320
    nodes = browser.send("Accessibility.getFullAXTree")["nodes"]
    roles = {"textbox", "combobox", "button", "image", "region"}
    names = [n["name"]["value"] for n in nodes if n.get("role", {}).get("value") in roles]
    assert len(names) == 15
    assert all(names)
    browser.press("x")
    assert shown(browser)["empty"]
    browser.press("Enter")
    assert '"3.2x" is not a number' in shown(browser)["refusal"]
    assert browser.value("document.activeElement.getAttribute('aria-invalid')") == "true"


def test_choosing_from_the_lists(browser, page):
    def choose(name, value):
        browser.value(f"""byId("{name}").value = "{value}";
          byId("{name}").dispatchEvent(new Event("input", {{ bubbles: true }}))""")
        return browser.value("location.hash"), shown(browser)["answers"]

    browser.open(page, "age=40&service=15")
    choose("sex", "female")
    railroad = "#age=40&service=15&sex=female&education=bachelor", ["15.13", "17.30"]
    assert choose("education", "bachelor") == railroad
    address, answers = choose("general", "inactive")
    assert (address, len(answers)) == ("#age=40&sex=female&education=bachelor&general=inactive", 1)
    assert_prints_on_one_page(browser, *answers, *shown(browser)["notes"], "not legal advice")
    assert choose("general", "") == railroad
    assert_prints_on_one_page(browser, *shown(browser)["notes"], "not legal advice")


def test_it_prints_as_one_page(browser, page, rrb23):
    browser.open(page, urlencode(dates("1956-06-15", "2024-03-04", 343)), width=390)
    words = [rrb23.title, "January 2, 2026", "June 15, 1956", *shown(browser)["remarks"]]
    assert_prints_on_one_page(browser, *words, *rrb23.caveats)


def test_without_scripts_it_shows_part_of_the_table(browser, page, rrb23):
    browser.open(page, "age=26.7&service=3.2", scripts=False)
    cell = worklife("lookup", "--age", 40, "--service", 15, "--json").json()
    both = f"{cell['competing_risks']['wle']:.2f} / {cell['markov']['wle']:.2f}"
    assert_prints_on_one_page(browser, "open it in a web browser", both, *rrb23.caveats)


def test_the_preview_is_rounded_once(rrb23):
    cells = [(x, s, both) for x, row in excerpt(rrb23).items() for s, both in row.items()]
    age, service, means = map(np.array, zip(*cells, strict=True))
    assert means == pytest.approx(measures(rrb23, age, service)[::2].T, abs=1e-12)
    assert fixed(2.5449996) == "2.54"


def test_it_is_small_and_asks_for_nothing(browser, page):
    assert page.stat().st_size < 1_300_000
    browser.open(page, "age=26.7&service=3.2")
    asked = [event["request"]["url"] for event in browser.heard("Network.requestWillBeSent")]
    assert asked == [page.as_uri()]
    assert browser.value("fetch('data:,x').then(() => 'allowed', () => 'blocked')") == "blocked"


def test_recomputing_allows_rounding_error_and_nothing_else(plan):
    fresh = saved(plan, Basis(load_plan(plan, "ages: {first: 70}"), None)).read_text("utf-8")
    number = re.search(r'distribution":\{"decimals":14,"cells":\[\["(\w+)(\w) ', fresh)

    def places(old, new):
        assert old in fresh
        stored = fresh.replace(old, new, 1).encode()
        return [at for at, _, _ in differences(KINDS[".html"], stored, fresh.encode())]

    start, first = number[0][:-2], "competing_risks distribution, age 70, service 0, item 1"
    assert places(number[0], f"{start}{'1' if number[2] == '0' else '0'} ") == []
    assert places(number[0], f"{start} ")[0] == first
    assert places(number[0], f"{start}_{number[2]} ") == ["the whole file"]
    assert places('"bands":[[62', '"bands":[[63') == ["bands.0.0"]
    assert places('"lost":[0', '"lost":[1') == ["choices.own.lost.0"]
    assert places('"rates":[0.0', '"rates":[0.1') == ["markov.deaths.0.rates.0"]
    for old, new in [("(1 - alpha) * beta", "alpha * beta"), ("not published", "published")]:
        assert [at.split()[0] for at in places(old, new)] == ["line"]
