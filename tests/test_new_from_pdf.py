"""From a synthetic valuation's PDF to a checked valuation: find, new --from, and the README."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from helpers import ROOT, SNAKEMAKE, edit, execute, worklife
from printed import by_matplotlib, set_out
from synthetic_plan import COVER, DEATHS, DISABLED, PAGES, QUITTING, RETIRING, table

from worklife.valuation.inline import read_settings
from worklife.valuation.load import load_valuation, read_valuation

pytestmark = pytest.mark.slow

TEMPLATE = (ROOT / "src/worklife/valuation/template.yaml").read_text(encoding="utf-8")
LOOK = ("lookup", "--age", 40, "--service", 10, "--valuation", "rrb24")


@pytest.fixture(scope="module")
def pdf(tmp_path_factory):
    return by_matplotlib(tmp_path_factory.mktemp("print") / "valuation.pdf", *PAGES)


@pytest.fixture
def settings(project, pdf):
    worklife("new", "rrb24", "--from", pdf).succeeded()
    return project / "data/raw/rrb24/valuation.yaml"


def answer(settings):
    edit(settings, "column: YOUR_ANSWER", "column: Women")
    edit(settings, "exact_age: YOUR_ANSWER", "exact_age: as_printed")


def confirm(settings):
    """Saved as Notepad may save it."""
    text = re.sub(r"(?m)^ *guessed:.*\n", "", settings.read_text(encoding="utf-8"))
    settings.write_text(text, encoding="utf-8-sig", newline="\r\n")


def test_find_lists_the_decrements_and_nothing_else(pdf):
    found = [(one["page"], one["table"]) for one in worklife("find", pdf, "--json").json()]
    kinds = ["mortality", "age_retirement", "disability", "disability", "withdrawal"]
    assert found == list(zip([2, 3, 4, 4, 5], kinds, strict=True))
    assert re.search(
        r"\n3 +age_retirement +Table 2. Rates of retirement\n", worklife("find", pdf).out
    )


def test_a_table_with_a_column_for_each_decrement_is_each_of_them(project):
    rows = [["Age", "Death", "Turnover"], *([str(a), "0.001", "0.05"] for a in range(20, 60, 5))]
    path = by_matplotlib(project / "two #1.pdf", table("Sample rates", rows))
    assert [one["table"] for one in worklife("find", path, "--json").json()] == [
        "mortality",
        "withdrawal",
    ]
    said = worklife("new", "two", "--from", path).succeeded().out
    assert "`tables.disability.absent`" in said
    assert "`industry`" in said
    table_of = read_settings(project / "data/raw/two/valuation.yaml").settings.values.tables
    withdrawal = table_of["withdrawal"]
    assert (withdrawal.file, withdrawal.column) == ("valuation.pdf", "Turnover")
    assert withdrawal.interpolation == "linear"


def test_a_table_with_no_title_takes_the_heading_of_its_section(tmp_path):
    prose = "These were set by the board after the last study, which looked at five years."
    page = []
    for n, (heading, rows) in enumerate([("Pay increases", DISABLED), ("Disability", DEATHS)]):
        top = 100 + 320 * n
        page += [(100, top, heading, "left"), (100, top + 40, prose, "left")]
        page += set_out(rows, left=170, top=top + 130)
    found = worklife("find", by_matplotlib(tmp_path / "plain.pdf", page), "--json").json()
    assert [one["table"] for one in found] == ["disability"]


def test_tables_with_one_title_are_told_apart_by_their_headings(project):
    pages = [
        table("Disability", [["Age", cause], *DISABLED[1:]]) for cause in ("Injury", "Illness")
    ]
    said = worklife("new", "two", "--from", by_matplotlib(project / "two.pdf", *pages)).out
    assert "page 2: Disability (Age, Illness)" in said


def test_tables_with_the_same_columns_share_one_question(project):
    pages = [table(title, RETIRING) for title in ("Rates of retirement", "Rates of disability")]
    said = worklife("new", "two", "--from", by_matplotlib(project / "two.pdf", *pages)).out
    assert said.count("Women") == 1
    assert "disability" not in read_valuation(project, "two").tables
    settings = project / "data/raw/two/valuation.yaml"
    edit(settings, "column: YOUR_ANSWER", "column: Women")
    assert read_settings(settings).settings.values.tables["disability"].column == "Women"
    edit(settings, "column: Women", "")
    worklife("check", "two").refused("column_as", "needs a `column` under age_retirement")


def test_a_choice_of_tables_is_asked_and_never_guessed(project):
    pages = [table(f"Withdrawal per 1,000: {sex}", QUITTING) for sex in ("men", "women")]
    said = worklife("new", "two", "--from", by_matplotlib(project / "two.pdf", *pages)).out
    for words in (
        "`tables.withdrawal.page`",
        "page 2: Withdrawal per 1,000: women",
        "mortality_basis",
    ):
        assert words in said
    tables, valuation, problems, _ = read_valuation(project, "two")
    assert (valuation, len(problems)) == (None, 2)
    assert not tables.keys() & {"mortality", "withdrawal"}


def test_nothing_is_built_on_an_open_question_or_a_guess(project, settings):
    worklife(*LOOK).refused("age_retirement.column", "Women", "as_printed", "unit: per_1000")
    assert {"mortality", "disability", "withdrawal"} <= read_valuation(
        project, "rrb24"
    ).tables.keys()
    confirm(settings)
    worklife(*LOOK).refused("age_retirement.column", "method.exact_age")
    answer(settings)
    worklife(*LOOK).succeeded()
    edit(settings, "kind: net_rate", "kind: net_rate\n    guessed: [page]")
    worklife(*LOOK).refused(
        "`tables.mortality`: page: 2", "delete each line that starts with `guessed:`"
    )


def test_new_leaves_nothing_behind_when_it_refuses(project, pdf, settings):
    by_matplotlib(project / "cover.pdf", COVER)
    before = {path: path.is_file() and path.read_bytes() for path in project.rglob("*")}
    worklife("new", "rrb24", "--from", pdf).refused("already exists")
    worklife("new", "other", "--from", "cover.pdf").refused("no decrement table was found")
    worklife("new", "other", "--from", "Snakefile").refused("not a PDF")
    worklife("new", "other", "--from", "missing.pdf").refused("no such file")
    assert {path: path.is_file() and path.read_bytes() for path in project.rglob("*")} == before


def test_a_page_needs_no_file_if_the_folder_has_one_pdf(project, pdf):
    worklife("new", "rrb24").succeeded()
    folder = project / "data/raw/rrb24"
    edit(folder / "valuation.yaml", "#page:", "page: 2")
    edit(folder / "valuation.yaml", "exact_age:", "exact_age: as_printed")
    worklife(*LOOK).refused("there is no PDF here")
    shutil.copy(pdf, folder / "report.PDF")
    assert read_valuation(project, "rrb24").tables["mortality"].cells[0].rate == 0.0006
    shutil.copy(pdf, folder / "other.pdf")
    worklife(*LOOK).refused("other.pdf and report.PDF", "`file:`")


def test_each_commented_line_of_the_template_works_without_its_sign(tmp_path):
    lines, path = TEMPLATE.splitlines(keepends=True), tmp_path / "valuation.yaml"
    commented = [n for n, line in enumerate(lines) if line.lstrip().startswith("#")]
    assert len(commented) > 40
    for chosen in [*([n] for n in commented), commented]:
        edited = (line.replace("#", "", n in chosen) for n, line in enumerate(lines))
        path.write_text("".join(edited), encoding="utf-8")
        found = read_settings(path).settings.lines.values()
        assert all((n + 1 in found) != ("##" in lines[n]) for n in chosen)


def follow_the_readme(project, pdf):
    """Runs its `worklife` commands, doing between them what it says. Returns its last command."""
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    steps = readme.partition("## A new valuation")[2].partition("\n## ")[0]
    start, (check,), (build,) = (
        [shlex.split(line) for line in block.splitlines()]
        for block in re.findall(r"```sh\n(.*?)```", steps, re.S)
    )
    shutil.copy(pdf, project)
    for command in start:
        worklife(*command[1:]).succeeded()
    settings = Path(re.search(r"`(data/raw/\w+)`", steps)[1], "valuation.yaml")
    answer(settings)
    edit(settings, "format: 1", "format: 1\nages: {first: 55, last: 62}")  # only to save time
    checked = worklife(*check[1:])
    assert "has 1 problem and no warnings" in checked.out, checked.err
    assert "`guessed:`" in checked.err
    assert "worklife expectancy" not in checked.out
    assert Path(re.search(r"`(results/\S+/proof.pdf)`", steps)[1]).is_file()
    confirm(settings)
    return build


def test_the_readmes_steps_give_the_printed_rates(project, pdf):
    follow_the_readme(project, pdf)
    valuation = load_valuation(project, "rrb24")
    about = valuation.about
    assert (about.title, about.as_of, about.synthetic) == (COVER[0][2], "2020-12-31", True)
    first = {name: valuation.tables[name].cells[0].rate for name in about.tables}
    printed = {"mortality": 0.0006, "age_retirement": 0.15, "disability": 0.002, "withdrawal": 0.15}
    assert first == pytest.approx(printed)


@pytest.mark.slow
def test_the_readmes_build_succeeds(project, pdf):
    build = follow_the_readme(project, pdf)
    execute([*SNAKEMAKE[:2], *build], project).succeeded()
    targets = [project / word for word in build if word.endswith(".pdf")]
    assert [target.is_file() for target in targets] == [True, True]
