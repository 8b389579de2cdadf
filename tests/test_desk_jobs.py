"""The three jobs from end to end in Chromium, with a synthetic valuation and a synthetic case."""

import base64
import os
import shutil
import zipfile
from datetime import date
from pathlib import Path

import pytest
from browser import chromium
from desks import User, desk_in, until
from forms import fill
from helpers import build, worklife
from printed import by_matplotlib
from synthetic_plan import PAGES

from worklife.desk.storage import MOST_UPLOADED
from worklife.project import init_project
from worklife.valuation.load import load_valuation

pytestmark = pytest.mark.xdist_group("desk")
CASE = "O'Brien v. CSX & Co"
TITLE = "<b>Synthetic</b> Brakeman"


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    folder = tmp_path_factory.mktemp("desk")
    init_project(folder / "project")
    with desk_in(folder / "project") as (_, address), chromium(folder / "profile") as browser:
        yield User(browser, folder / "downloads"), address, folder


def look(user, name):
    """To see the pages, set DESK_PICTURES to a folder."""
    if folder := os.environ.get("DESK_PICTURES"):
        shot = user.browser.send("Page.captureScreenshot")
        Path(folder, f"{name}.png").write_bytes(base64.b64decode(shot["data"]))


@pytest.fixture(scope="module")
def valuation(office):
    user, address, folder = office
    user.visit(address).drop("#valuation-file", by_matplotlib(folder / "Plan 2020.pdf", *PAGES))
    look(user, "home")
    user.type("#valuation-name", "plan").go("#add-valuation")
    assert "Withdrawal, page 5" in user.text(".thumbnails")
    look(user, "valuation")
    user.go("#next")
    assert "20-29 0.06%" in user.text("#rates")
    user.go("#confirm")

    assert "Which column is for your workers?" in user.text()
    assert "60 10%" in user.press("#column-1").text("#rates")
    assert user.value("document.activeElement.id") == "column-1"
    # The column for women is printed with its right edge 350 points across the page.
    assert "60 15%" in user.drag((310, 122), (360, 205)).text("#rates")
    assert "“Women”" in user.text("#meaning")
    look(user, "table")
    user.go("#confirm")

    assert "2 printed parts" in user.text()
    user.go("#confirm").go("#confirm")
    assert "0 15%" in user.text("#rates")
    assert "per 1,000" in user.choose("#unit", "per_10000").text(".problem")
    user.choose("#unit", "per_1000").go("#confirm")
    look(user, "questions")
    user.press("#as_printed").go("#answer")
    assert user.outcome() == "Built"
    look(user, "built")
    return user.download("#form", "case.xlsx")


@pytest.fixture(scope="module")
def digest(office, valuation):
    user, address, folder = office
    form = fill(valuation).type("Case", {"Title": TITLE, "Date of birth": date(2030, 1, 1)})
    form.book.save(path := folder / f"{CASE}.xlsx")
    user.visit(address).drop("#case-file", path).go("#add-case")
    assert 'sheet "Case", cell B' in user.text(".problem")
    look(user, "problem")

    form.type("Case", {"Date of birth": date(1980, 3, 4)}).book.save(path := folder / "again.xlsx")
    assert "already exists" in user.drop("#case-file", path).text("#refusal")
    user.go("[name=replace]")
    found = worklife("case", folder / f"project/config/cases/{CASE}.xlsx", "--json").json()
    assert found["valuation"]["id"] == "plan"
    assert user.text("#total") == f"${found['present_values']['uninterrupted']['total']:,.0f}"
    assert user.text(".lead") == TITLE
    look(user, "case")

    user.go("#build").wait("progress[value]")
    look(user, "progress")
    assert user.go("#cancel").outcome().startswith("Cancelled")
    assert user.go("#subject").go("#build").outcome() == "Built"
    assert not user.value("document.querySelector('.warning')?.innerText")
    look(user, "exhibit")
    return user.text("#digest-of-package")


def test_a_new_valuation_reads_what_was_picked(office, valuation):
    plan = load_valuation(office[2] / "project", "plan")
    assert plan.method.exact_age == "as_printed" and plan.about.synthetic
    assert plan.tables["age_retirement"].by_age()[60] == 0.15
    assert plan.tables["disability"].by_age()[45] == pytest.approx(0.004)


def test_the_desk_builds_what_snakemake_builds(office, digest, tmp_path):
    ours, theirs = office[2] / "project", tmp_path / "project"
    shutil.copytree(ours, theirs, ignore=shutil.ignore_patterns("results", ".snakemake", ".desk"))
    names = ["plan/monograph.pdf", "comparisons/rrb23_vs_plan/comparison.pdf"]
    names += [f"cases/{CASE}/{file}" for file in ("exhibit.pdf", "workbook.xlsx", "disclosure.zip")]
    build(theirs, *(f"results/{name}" for name in names))
    for name in names:
        assert (ours / "results" / name).read_bytes() == (theirs / "results" / name).read_bytes()
    assert (theirs / f"results/cases/{CASE}/disclosure_digest.txt").read_text().strip() == digest


def test_the_other_sides_package(office, digest):
    user, address, folder = office
    user.visit(address).go('a[href^="/cases/O"]')
    package = user.download('a[href*="disclosure.zip"]', "disclosure.zip")
    user.visit(address).drop("#package-file", package).type("#digest", digest).go("#verify")
    assert user.outcome().startswith("OK disclosure.zip is intact, and has the expected digest.")
    look(user, "verdict")

    with zipfile.ZipFile(package) as honest, zipfile.ZipFile(folder / "edited.zip", "w") as edited:
        for name in honest.namelist():
            edited.writestr(name, honest.read(name) + (b"0" if "schedule.csv" in name else b""))
    user.visit(address).drop("#package-file", folder / "edited.zip").type("#digest", digest)
    assert user.go("#verify").outcome().startswith("FAILED")
    assert "schedule.csv" in user.text()


def test_two_experts_are_compared(office, digest):
    user, address, folder = office
    form = fill(user.downloads / "case.xlsx").type("Case", {"Discount rate": 0.06})
    form.book.save(theirs := folder / "theirs.xlsx")
    user.visit(address).drop("#case-file", theirs).go("#add-case")
    user.visit(address).choose("#first", CASE).choose("#second", "theirs").go("#compare")
    assert user.outcome() == "Built"
    cases = (folder / f"project/config/cases/{name}.xlsx" for name in (CASE, "theirs"))
    assert user.text("#gap") == f"−${-worklife('compare', *cases, '--json').json()['gap']:,}"
    look(user, "comparison")
    assert user.strangers(address) == []


def test_the_keyboard_keeps_its_place_when_a_control_goes(office, valuation):
    user, address, folder = office
    user.visit(address).drop("#valuation-file", folder / "Plan 2020.pdf")
    user.type("#valuation-name", "keys").go("#add-valuation").go("#next")
    assert user.go("#following").value("document.activeElement.id") == "following"
    user.go("#own-place").press("#show-otherwise").press("#add-part")
    assert user.value("document.activeElement.id") == "read"
    user.press("#remove-part").press("#show-more").type("#where", "{a: [}").press("#show-more")
    assert "brackets" in user.text("#refusal")
    assert user.value("document.querySelector('#where').value") == ""


def test_a_file_that_cannot_be_sent_is_not_blamed_on_the_desk(office):
    user, address, folder = office
    with (large := folder / "large.zip").open("wb") as file:
        file.truncate(3 * MOST_UPLOADED)
    user.visit(address).drop("#package-file", large).press("#verify")
    assert "limit of 200 MB" in user.text(".refusal")
    (gone := large.rename(folder / "gone.zip")).write_bytes(b"PK")
    user.drop("#package-file", gone).wait()
    gone.unlink()
    assert "Choose it again" in user.press("#verify").text(".refusal")


def test_a_build_outlives_a_killed_desk(office, tmp_path):
    user = office[0]
    init_project(tmp_path / "project")
    with desk_in(tmp_path / "project") as (server, address):
        user.visit(address).go('a[href^="/cases/synthetic-worker"]').go("#build").wait("progress")
        server.kill()
        until(lambda: "does not answer" in user.text())
    with desk_in(tmp_path / "project") as (_, address):
        assert user.visit(address).go('.results a[href^="/work/"]').outcome() == "Built"
    user.browser.events.clear()
