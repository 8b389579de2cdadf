"""The desk's guards, its care of users' files, and the settings that it writes."""

import html
import io
import re
import socket
import sys
from urllib.parse import quote

import openpyxl
import psutil
import pytest
import yaml
from desks import desk_in, until
from helpers import ROOT, edit, worklife
from PIL import Image
from printed import by_matplotlib
from synthetic_plan import COVER, DEATHS, DISABLED, PAGES, QUITTING, RETIRING, table

from worklife import __version__
from worklife.desk import app, steps, storage, tasks
from worklife.desk.pictures import page_picture, stamp
from worklife.desk.remarks import at_the_desk
from worklife.valuation.load import load_valuation

TOKEN, HOST = "synthetic-token", "127.0.0.1:8123"
CASE = (ROOT / "config/cases/synthetic-injury.yaml").read_bytes()


class Desk:
    def __init__(self, project):
        self.project, self.client = project, app.create_app(TOKEN, 8123).test_client()
        self.settings = project / "data/raw/new/valuation.yaml"

    def send(self, path, form=None, **options):
        address = f"http://{HOST}{path}{'&' if '?' in path else '?'}token={TOKEN}"
        return self.client.open(
            address, method="GET" if form is None else "POST", data=form, **options
        )

    def text(self, path, form=None, status=200):
        response = self.send(path, form)
        assert response.status_code == status, response.text
        return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())

    def upload(self, path, file, content, **form):
        return self.send(path, {"file": (io.BytesIO(content), file), **form})

    def start(self, path):
        assert (
            self.upload("/valuations", path.name, path.read_bytes(), name="new").status_code == 303
        )
        return self

    def change(self, table, action, status=303, **form):
        form.setdefault("version", storage.version_of([self.settings]))
        form.setdefault("stamps", steps.stamps_in(self.settings.parent))
        return self.text(f"/valuations/new/tables/{table}/{action}", form, status)

    def drag(self, table, page, box, status=303):
        return self.change(table, "pick", status, file="plan.pdf", page=page, box=box)

    def proof(self, table, query=""):
        return self.text(f"/valuations/new/tables/{table}/proof{query}")

    def table(self, name):
        return yaml.safe_load(self.settings.read_bytes())["tables"][name]


@pytest.fixture
def desk(project):
    return Desk(project)


@pytest.fixture(scope="module")
def pdf(tmp_path_factory):
    return by_matplotlib(tmp_path_factory.mktemp("print") / "plan.pdf", *PAGES)


def files_under(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_every_address_needs_the_token_and_the_desks_own_host_and_origin(desk):
    rules = list(desk.client.application.url_map.iter_rules())
    assert len(rules) > 20
    before = files_under(desk.project)
    for rule in rules:
        path = re.sub(r"<any\((\w+)[^>]*>", r"\1", rule.rule)
        path, method = re.sub(r"<[^>]*>", "rrb23", path), max(rule.methods & {"GET", "POST"})
        for query, headers in [
            ("", {}),
            ("?token=", {}),
            ("?token=é", {}),
            (f"?token={TOKEN}", {"Host": "other.invalid:8123"}),
            (f"?token={TOKEN}", {"Host": "127.0.0.1:8124"}),
            (f"?token={TOKEN}", {"Origin": "http://127.0.0.1:8124"}),
            (f"?token={TOKEN}", {"Origin": "null"}),
        ]:
            refused = desk.client.open(
                f"http://{HOST}{path}{query}", method=method, headers=headers
            )
            assert refused.status_code == 403 and TOKEN not in refused.text
    assert files_under(desk.project) == before
    assert desk.send("/", headers={"Origin": f"http://{HOST}"}).status_code == 200


@pytest.mark.slow
def test_it_listens_on_loopback_alone_with_a_new_token_each_time(project):
    with desk_in(project) as (server, first), desk_in(project) as (_, second):
        (listening,) = psutil.Process(server.pid).net_connections()
        assert first.startswith(f"http://127.0.0.1:{listening.laddr.port}/?token=")
        assert listening.laddr.ip == "127.0.0.1"
        assert first.partition("=")[2] != second.partition("=")[2]


def test_a_busy_port_or_no_project_gets_one_message(project, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        worklife("desk", "--no-browser", "--port", busy.getsockname()[1]).refused("is in use")
    worklife("desk", "--port", 70_000).refused("65535")
    monkeypatch.chdir(project.parent)
    worklife("desk").refused("worklife init")


@pytest.mark.parametrize(
    "name", ["../x", "..\\x", "C:x", ".x", "x.", "CON", "a{b}", "-n", "a\nb", "x" * 81]
)
def test_a_name_cannot_leave_its_folder_or_trouble_windows(desk, pdf, name):
    before = files_under(desk.project.parent)
    assert desk.upload("/cases", "a.yaml", CASE, name=name).status_code == 400
    assert desk.upload("/valuations", "a.pdf", pdf.read_bytes(), name=name).status_code == 400
    assert files_under(desk.project.parent) == before


@pytest.mark.skipif(sys.platform == "win32", reason="making a link needs an administrator")
def test_nothing_outside_the_project_is_read_or_written(desk, tmp_path):
    (outside := tmp_path / "outside").mkdir()
    (outside / "exhibit.pdf").write_text("private")
    (outside / "linked.yaml").write_bytes(CASE)
    (desk.project / "results").mkdir()
    (desk.project / "results/link").symlink_to(outside)
    (desk.project / "config/cases/linked.yaml").symlink_to(outside / "linked.yaml")
    paths = [
        "/results/link/exhibit.pdf",
        "/results/..%2F..%2Foutside/exhibit.pdf",
        "/cases/linked/form",
    ]
    paths += ["/results/%00", "/valuations/rrb23/image?file=../../../../outside/exhibit.pdf"]
    assert [desk.send(path).status_code for path in paths] == [404] * len(paths)
    assert desk.upload("/cases", "linked.yaml", b"format: 2").status_code == 404
    assert (outside / "linked.yaml").read_bytes() == CASE


def test_an_upload_is_limited(desk):
    desk.client.application.config["MAX_CONTENT_LENGTH"] = 1000
    refused = desk.upload("/cases", "big.yaml", CASE)
    assert refused.status_code == 413 and "200 MB" in refused.text
    assert not (desk.project / "config/cases/big.yaml").exists()


def test_a_users_text_stays_text(desk):
    marked = re.sub(rb"(?m)^title:.*", b"title: '<script>alert(1)</script>'", CASE)
    name = "O'Brien & Co #1 50%"
    address = desk.upload("/cases", f"{name}.yaml", marked).location
    assert "O&#39;Brien &amp; Co #1 50%" in desk.client.get(f"http://{HOST}{address}").text
    page = desk.send(f"/cases/{quote(name)}/total").text
    assert "&lt;script&gt;alert" in page and "<script>" not in page


def test_a_case_is_replaced_only_when_asked_and_the_earlier_one_is_kept(desk):
    folder = desk.project / "config/cases"
    assert desk.upload("/cases", "synthetic-injury.yaml", CASE).status_code == 303  # the same file
    asked = desk.upload("/cases", "Synthetic-Injury.xlsx", b"first")
    assert asked.status_code == 409 and not list(folder.glob("*.xlsx"))
    yes = re.search(r'name="replace" value="(\w+)"', asked.text)[1]
    assert desk.upload("/cases", "Synthetic-Injury.xlsx", b"first", replace=yes).status_code == 303
    # A second tab that was asked the same question answers it for a file that has since gone.
    assert desk.upload("/cases", "synthetic-injury.xlsx", b"second", replace=yes).status_code == 409
    assert [p.read_bytes() for p in folder.glob("synthetic-injury.*")] == [b"first"]
    assert [p.read_bytes() for p in folder.glob("earlier/*")] == [CASE]


def test_a_case_shows_the_commands_figures(desk):
    for path in (desk.project / "config/cases").glob("*.yaml"):
        printed = re.findall(r"\$[\d,]+ +\$[\d,]+ +\$[\d,]+(?= |$)", worklife("case", path).out)
        page = desk.text(f"/cases/{path.stem}/total")
        assert printed and all(" ".join(amounts.split()) in page for amounts in printed)


def test_a_result_that_no_build_vouches_for_is_not_offered(desk):
    (stray := desk.project / "results/cases/synthetic-injury/exhibit.pdf").parent.mkdir(
        parents=True
    )
    stray.write_text("%PDF")
    assert "Out of date" in desk.text("/cases/synthetic-injury/total")
    assert "out of date" in desk.text("/results/cases/synthetic-injury/exhibit.pdf", status=400)


@pytest.mark.parametrize(
    ("file", "content"),
    [("a.pdf", b"%PDF-1.4 x"), ("a.xlsx", b"PK\x03\x04x"), ("a.pdf", b""), ("a.doc", b"x")],
)
def test_a_damaged_valuation_starts_nothing(desk, file, content):
    refused = desk.upload("/valuations", file, content)
    assert refused.status_code == 400 and f"<p>{file}: " in refused.text
    assert not (desk.project / "data/raw/a").exists()


def test_the_desk_starts_a_valuation_as_the_command_does(desk, pdf):
    desk.start(pdf)
    worklife("new", "typed", "--from", pdf).succeeded()
    assert (
        desk.settings.read_bytes() == (desk.project / "data/raw/typed/valuation.yaml").read_bytes()
    )
    assert desk.upload("/valuations", "b.pdf", pdf.read_bytes(), name="NEW").status_code == 400


def test_a_second_tab_cannot_undo_a_change_and_comments_are_kept(desk, pdf):
    edit(desk.start(pdf).settings, "format: 1", "format: 1  # my own remark")
    seen = storage.version_of([desk.settings])
    desk.change("age_retirement", "column", column="Women", version=seen)
    assert "another tab" in desk.change("age_retirement", "column", 400, column="Men", version=seen)
    assert "another tab" in desk.text(
        "/valuations/new/settings", {"text": "format: 1", "version": seen}, 400
    )
    assert desk.table("age_retirement")["column"] == "Women"
    assert "# my own remark" in desk.settings.read_text()
    assert "Which column" not in desk.settings.read_text()  # or a package would warn of it


def test_a_confirmed_table_changes_only_once_it_is_reopened(desk, pdf):
    desk.start(pdf).change("age_retirement", "confirm", 400)  # its column is still a question
    desk.change("mortality", "confirm")
    assert "guessed" not in desk.table("mortality")
    assert "is confirmed" in desk.change("mortality", "describe", 400, unit="percent")
    desk.change("mortality", "reopen")
    assert "should be one of" in desk.change("mortality", "describe", 400, unit="ounces")
    desk.change("mortality", "describe", unit="percent")
    assert "unit" in desk.table("mortality")["guessed"]
    assert len(list(desk.settings.parent.glob("earlier/*.yaml"))) == 1


def test_what_a_box_on_the_page_means(desk, pdf):
    desk.start(pdf).drag("age_retirement", 3, "225 122 270 165")
    assert desk.table("age_retirement")["column"] == "Men"
    assert re.search(r"60 10% 61 11% 62 12% The plan has", desk.proof("age_retirement"))
    before = desk.settings.read_bytes()
    assert "first row" in desk.drag("age_retirement", 3, "225 150 270 205", 400)
    assert "No table" in desk.drag("age_retirement", 3, "10 500 300 600", 400)
    assert "two tables" in desk.drag("disability", 4, "0 0 612 792", 400)
    assert "did not understand" in desk.drag("disability", 4, "0 0 nan 1", 400)
    assert desk.settings.read_bytes() == before
    desk.drag("withdrawal", 4, "240 430 240 430")  # a click on the lower table
    assert (desk.table("withdrawal")["block"], "unit" in desk.table("withdrawal")) == (2, False)


@pytest.mark.parametrize("turn", [0, 90, 270])
def test_the_marks_lie_on_the_ink_of_a_turned_page(desk, tmp_path, turn):
    desk.start(by_matplotlib(tmp_path / "plan.pdf", COVER, PAGES[1], turn=turn))
    path = desk.settings.with_name("plan.pdf")
    picture = page_picture(path, stamp(path), 2)
    image = Image.open(io.BytesIO(desk.send("/valuations/new/image?file=plan.pdf&page=2").data))
    scale, cells = image.width / picture.size[0], picture.cells_of(picture.blocks[0])
    assert len(cells) == 2 * (len(DEATHS) - 1)
    for area in cells.values():
        assert area.right - area.left > area.bottom - area.top
        assert image.crop([round(scale * edge) for edge in area]).convert("L").getextrema()[0] < 99


def test_parts_are_added_and_removed(desk, pdf):
    desk.start(pdf).change("withdrawal", "add-part")
    assert "Choose the table" in desk.proof("withdrawal", "?part=1")
    desk.change("withdrawal", "pick", part=1, file="plan.pdf", page=4, block=1)
    assert [part["page"] for part in desk.table("withdrawal")["parts"]] == [5, 4]
    assert "40-49 0.2%" in desk.proof("withdrawal", "?part=1")
    desk.change("withdrawal", "remove-part", part=1)
    assert "0 15% 1-4 8%" in desk.proof("withdrawal") and "parts" not in desk.table("withdrawal")


def test_a_table_that_follows_anothers_column_must_be_confirmed_again(desk, tmp_path):
    both = [[*row, row[1]] for row in DEATHS[1:]]
    deaths = table("Rates of mortality", [["Age", "Men", "Women"], *both])
    desk.start(by_matplotlib(tmp_path / "plan.pdf", COVER, deaths, PAGES[2]))
    desk.change("mortality", "column", column="Men")
    desk.change("age_retirement", "confirm")
    desk.change("mortality", "column", column="Women")
    assert "guessed" in desk.table("age_retirement") and "60 15%" in desk.proof("age_retirement")
    desk.change("mortality", "without", basis="nchs_2023_female")
    assert desk.table("age_retirement")["column"] == "Women"


def test_a_workbook_from_its_sheets_to_a_valuation(desk, tmp_path):
    book = openpyxl.Workbook()
    for title, rows in {
        "Deaths": DEATHS,
        "Retirement": RETIRING,
        "Other": DISABLED,
        "Turnover": QUITTING,
    }.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "Rates (2020).xlsx")
    desk.start(tmp_path / "Rates (2020).xlsx")
    (file,) = (path.name for path in desk.settings.parent.glob("*.xlsx"))
    assert "Problem" in desk.proof("withdrawal")
    desk.change("withdrawal", "describe", unit="per_1000")
    desk.change("age_retirement", "pick", file=file, sheet="Retirement", box="210 40 280 140")
    desk.change("disability", "pick", file=file, sheet="Other", block=1)
    answers = {"title": "Synthetic: No. #1", "publisher": "", "as_of": "", "industry": "police"}
    answers |= {"exact_age": "as_printed", "version": storage.version_of([desk.settings])}
    desk.text("/valuations/new/answers", answers, 303)
    for name in ("mortality", "age_retirement", "disability", "withdrawal"):
        assert "The rates as understood" in desk.proof(name)
        desk.change(name, "confirm")
    found = load_valuation(desk.project, "new")
    assert found.title == "Synthetic: No. #1" and not tasks.listed()
    assert found.tables["age_retirement"].by_age()[60] == 0.15
    assert found.tables["disability"].by_age()[45] == 0.002


def test_every_page_of_the_shipped_valuations_opens(desk):
    for name in ("rrb23", "synthetic"):
        assert "Build the monograph" in desk.text(f"/valuations/{name}")
        assert "no problem" in desk.text(f"/valuations/{name}/check")
        for each in ("mortality", "age_retirement", "disability", "withdrawal"):
            assert "as understood" in desk.text(f"/valuations/{name}/tables/{each}/proof")


def test_settings_that_cannot_be_read_lead_to_their_editor(desk, pdf):
    desk.start(pdf).settings.write_text("tables: [")
    assert "/settings" in desk.send("/valuations/new").location
    assert "not valid YAML" in desk.text("/valuations/new/check")


@pytest.mark.slow
def test_one_build_at_a_time_and_a_cancelled_one_leaves_no_process(desk):
    first = desk.send("/cases/synthetic-injury/build", {}).location
    assert desk.send("/cases/synthetic-injury/build", {}).location == first
    assert "Another build" in desk.text("/valuations/rrb23/build", {}, 400)
    (task,) = tasks.listed()
    family = until(lambda: task.step and task.process.children(recursive=True))
    tasks.cancel(task)
    assert task.status == "cancelled"
    until(lambda: not any(p.is_running() and p.status() != "zombie" for p in family), 5)


def confirm_all(desk):
    desk.change("age_retirement", "column", column="Men")
    for name in steps.TABLES:
        desk.change(name, "confirm")


def test_the_check_does_not_claim_more_than_it_has_looked_at(desk, pdf):
    assert "no problem so far" in desk.start(pdf).text("/valuations/new/check")
    assert f"worklife {__version__}." in desk.text("/valuations/new")


def test_a_table_cannot_be_confirmed_beside_a_picture_of_another(desk, pdf):
    assert "This table is right" in desk.start(pdf).proof("withdrawal")
    elsewhere = desk.proof("withdrawal", "?page=4")
    assert "not of the table that is being read" in elsewhere
    assert "This table is right" not in elsewhere and "as understood" not in elsewhere


def test_a_later_parts_column_leaves_the_earlier_part_as_it_was_seen(desk, tmp_path):
    rows = [["Age", "Men", "Women"], *([a, rate, f"{rate}5"] for a, rate in DISABLED[1:])]
    both = table("Duty disability", rows) + table("Ordinary disability", rows, 400)
    desk.start(by_matplotlib(tmp_path / "plan.pdf", COVER, both))
    desk.change("disability", "column", column="Men")
    assert "40-49 0.2%" in desk.proof("disability", "?part=1")
    desk.change("disability", "column", part=1, column="Women")
    assert "40-49 0.2%" in desk.proof("disability")
    assert "40-49 0.25%" in desk.proof("disability", "?part=1")


def test_a_new_file_unconfirms_the_tables_that_are_read_from_it(desk, pdf, tmp_path):
    confirm_all(desk.start(pdf))
    desk.upload("/valuations/new/files", "other.csv", b"Age,Rate\n20+,0.001\n")
    desk.upload("/valuations/new/files", "plan.pdf", pdf.read_bytes())
    assert "guessed" not in desk.table("withdrawal")
    seen = steps.stamps_in(desk.settings.parent)
    revised = by_matplotlib(tmp_path / "plan.pdf", *PAGES[:-1]).read_bytes()
    yes = storage.version_of([desk.settings.with_name("plan.pdf")])
    desk.upload("/valuations/new/files", "plan.pdf", revised, replace=yes)
    assert all("guessed" in desk.table(name) for name in steps.TABLES)
    assert "files have changed" in desk.change("withdrawal", "confirm", 400, stamps=seen)


def test_a_text_files_columns_are_offered_and_twins_are_told_apart(desk, pdf):
    desk.start(pdf).upload(
        "/valuations/new/files", "d.csv", b"Age,Men,Women,Men\n20-59,1%,2%,3%\n60+,2%,3%,4%\n"
    )
    desk.change("disability", "remove-part", part=1)
    desk.change("disability", "pick", file="d.csv", block=1)
    assert "Men (column B) Men (column D) Women" in desk.proof("disability")
    desk.change("disability", "column", column="D")
    assert "20-59 3%" in desk.proof("disability")


def test_what_was_said_of_one_table_is_not_said_of_the_next(desk, pdf):
    desk.start(pdf)
    desk.change("age_retirement", "pick", file="plan.pdf", page=4, block=1)
    assert "for the table in the boxes on this page" in desk.proof("age_retirement")
    said = {"confirmed": ["", "low_rates"], "stops_short": "true", "certain_at": "70"}
    desk.change("age_retirement", "describe", **said)
    found = desk.table("age_retirement")
    assert [found[key] for key in said] == [["low_rates"], True, 70]
    desk.change("age_retirement", "describe", page="3", block="")
    assert desk.table("age_retirement").keys().isdisjoint({"confirmed", "stops_short", "title"})


def test_a_second_drag_on_one_table_keeps_how_it_is_read(desk, pdf):
    desk.start(pdf).change("withdrawal", "describe", unit="percent")
    desk.drag("withdrawal", 5, "200 122 270 165")
    assert desk.table("withdrawal")["unit"] == "percent" and "range" in desk.table("withdrawal")


def test_a_setting_that_is_a_list_can_be_typed(desk, pdf):
    rows = b"Years to retirement,Rate\n1-9,0.02\n10+,0.05\n"
    desk.start(pdf).upload("/valuations/new/files", "w.csv", rows)
    desk.change("withdrawal", "pick", file="w.csv", block=1)
    assert "--eligible" not in desk.proof("withdrawal")
    assert "brackets" in desk.change("withdrawal", "describe", 400, eligible="[{age: 65]")
    desk.change("withdrawal", "describe", eligible="[{age: 65, service: 5}]")
    page = desk.send("/valuations/new/tables/withdrawal/proof").text
    assert 'value="[{age: 65, service: 5}]"' in page and "This table is right" in page


def test_deaths_named_in_the_method_are_said_to_be_and_give_way_to_a_pick(desk, pdf):
    blend = "  mortality_basis: {nchs_2023_male: 0.5, nchs_2023_female: 0.5}\n"
    desk.start(pdf).settings.write_text(desk.settings.read_text() + blend)
    assert "Taken from what mortality_basis names" in desk.proof("mortality")
    desk.change("mortality", "pick", file="plan.pdf", page=2, block=1)
    assert "20-29 0.06%" in desk.proof("mortality")


@pytest.mark.parametrize(
    "text", ["tables: {disability: {column_as: [a]}}", "tables: {disability: {parts: 3}}", "[a]"]
)
def test_a_setting_of_the_wrong_type_leads_to_the_editor(desk, pdf, text):
    desk.start(pdf).settings.write_text(text)
    for page in ("", "/tables/disability"):
        assert "/settings" in desk.send(f"/valuations/new{page}").location
    desk.change("disability", "add-part", 400)
    assert desk.settings.read_text() == text


def test_a_case_on_an_unfinished_valuation_is_sent_to_its_page(desk, pdf):
    case = re.sub(rb"(?m)^valuation:.*\n", b"", CASE) + b"\nvaluation: new\n"
    desk.start(pdf).upload("/cases", "early.yaml", case)
    page = desk.text("/cases/early/total")
    assert "Open the valuation new from the first page" in page
    assert not re.search("worklife check|guessed:|YOUR_ANSWER", page)


def test_a_digest_is_taken_as_a_report_sets_it_and_a_slip_is_not_a_verdict(desk, monkeypatch):
    started, digest = [], "0f" * 32
    task = tasks.Task("synthetic", "", [], "")
    monkeypatch.setattr(tasks, "start", lambda _, commands, files: started.extend(commands) or task)
    for name, pasted in [
        ("disclosure (1).zip", f"SHA-256: {digest[:30].upper()}-\r\n{digest[30:]}."),
        ("-{a}?" + "x" * 90 + ".ZIP", f"“{digest[:8]}\u00ad\u200b {digest[8:]}”"),
    ]:
        assert desk.upload("/verify", name, b"PK", digest=pasted).status_code == 303
        assert started[-1][-1] == f"--expect={digest}"
        assert storage.safe_name(started[-1][3]).endswith(".zip")
    for slip in (digest[1:], "O" + digest[1:], "-"):
        assert "not a digest" in desk.upload("/verify", "a.zip", b"PK", digest=slip).text
    assert len(started) == 2


def test_an_edit_leaves_the_rest_of_a_notepad_file_as_it_was_typed(desk, pdf):
    lines = ["title: no", "publisher: José", "preface: [+5, 1.10, TRUE, 2020-02-30, 1:12]"]
    text = "\r\n".join(
        ["%YAML 1.1", "---", *lines, "tables:", "  disability: {parts: YOUR_ANSWER}"]
    )
    desk.start(pdf).settings.write_bytes(text.encode("utf-16"))
    desk.change("disability", "pick", file="plan.pdf", page=4, block=1)
    saved = desk.settings.read_text(encoding="utf-8").replace("'", "").splitlines()
    assert saved[:3] == lines


def test_a_box_on_one_of_two_tables_still_reads_that_one(desk, tmp_path):
    text = "\n".join(",".join(row) for row in [*DISABLED, [""], [""], *RETIRING])
    desk.start(by_matplotlib(tmp_path / "plan.pdf", COVER))
    desk.upload("/valuations/new/files", "two.csv", text.encode())
    desk.change("age_retirement", "pick", file="two.csv", box="125 163 195 215")
    assert re.search("60 10% 61 11% 62 12% The plan has", desk.proof("age_retirement"))


def test_a_deleted_file_or_a_folder_that_cannot_be_written_loses_nothing(desk, pdf, monkeypatch):
    def denied(path, _):
        raise PermissionError(13, "Permission denied", str(path))

    before = files_under(desk.start(pdf).project)
    with monkeypatch.context() as locked:
        locked.setattr("pathlib.Path.replace", denied)
        desk.change("age_retirement", "column", 400, column="Men")
        assert desk.upload("/cases", "a.yaml", CASE).status_code == 400
    assert files_under(desk.project) == before
    desk.settings.with_name("plan.pdf").unlink()
    assert "no such file" in desk.proof("withdrawal")
    desk.drag("withdrawal", 5, "0 0 0 0", 404)


def test_a_lock_left_by_any_killed_build_is_lifted(desk, monkeypatch):
    monkeypatch.setattr(tasks, "start", lambda title, commands, targets: commands)
    assert len(tasks.build("", ["a"])) == 1
    tasks.LOCKS.mkdir(parents=True)
    (tasks.LOCKS / "0.output.lock").touch()
    assert "--unlock" in tasks.build("", ["a"])[0]
    monkeypatch.setattr(tasks, "building_elsewhere", lambda: True)
    assert len(tasks.build("", ["a"])) == 1


def test_a_box_cannot_take_one_of_two_panels(desk, pdf):
    rows = b"Age,Rate,Age,Rate\n20-29,1%,50-59,4%\n30-39,2%,60-69,5%\n40-49,3%,70+,6%\n"
    desk.start(pdf).upload("/valuations/new/files", "panels.csv", rows)
    assert "panels" in desk.change("withdrawal", "pick", 400, file="panels.csv", box="40 37 200 90")
    desk.change("withdrawal", "pick", file="panels.csv", box="40 37 370 90")
    assert "40-49 3% 50-59 4%" in desk.proof("withdrawal")


def test_two_cases_with_no_opinion_are_sent_to_a_form(desk):
    old = desk.project / "config/cases/synthetic-worker.yaml"
    said = at_the_desk(worklife("compare", old, old).err)
    assert "on a blank form" in said and "--method" not in said
