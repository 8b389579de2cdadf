"""A case: its form out and back, its total or its problems, and its documents."""

import io
from pathlib import Path

from flask import Blueprint, abort, redirect, render_template, request, send_file, url_for
from werkzeug import Response

from worklife.cases.case_file import CASES
from worklife.cases.methods import METHODS
from worklife.cases.result import Result
from worklife.cases.wording import altered_tables, case_notes
from worklife.cli.case import case_at
from worklife.cli.form import settings_in_case
from worklife.desk import tasks, work
from worklife.desk.remarks import listening, quietly
from worklife.desk.results import results_among
from worklife.desk.storage import inside, safe_name, save, uploaded
from worklife.documents.case.form import form_bytes
from worklife.errors import InputError
from worklife.valuation.folder import valuations_in
from worklife.valuation.notice import full_paragraphs, notices
from worklife.workflow.planning import files_named

pages = Blueprint("cases", __name__)
SUFFIXES = {".xlsx": ".xlsx", ".yaml": ".yaml", ".yml": ".yaml"}
NAMED_FILES = (".csv", ".tsv", ".txt", ".xml", ".xtbml", ".xlsx")
DOCUMENTS = ("exhibit.pdf", "exhibit_for_filing.pdf", "workbook.xlsx", "disclosure.zip")


def case_names() -> list[str]:
    found = (path for path in Path(CASES).glob("[!.~]*") if path.suffix in SUFFIXES.values())
    return sorted({path.stem for path in found}, key=str.casefold)


def case_file(name: str) -> Path:
    if name not in case_names():
        abort(404)
    first, *others = files_named(name)
    if others:
        raise InputError(f"{first} and {others[0]} are both the case {name}. Move one of them.")
    return inside(first)


def targets(name: str) -> list[str]:
    return [f"results/cases/{name}/{document}" for document in DOCUMENTS]


def show(name: str) -> Response:
    return redirect(url_for("cases.case", name=name), 303)


def send_form(content: bytes, name: str) -> Response:
    return send_file(io.BytesIO(content), as_attachment=True, download_name=f"{name}.xlsx")


@pages.get("/form")
def blank_form() -> Response:
    valuation = request.args.get("valuation")
    if valuation and valuation not in valuations_in(Path()):
        abort(404)
    return send_form(form_bytes({"valuation": valuation} if valuation else {}), "case")


@pages.get("/cases/<name>/form")
def filled_form(name: str) -> Response:
    if (path := case_file(name)).suffix == ".xlsx":
        return send_form(path.read_bytes(), name)
    with quietly():
        return send_form(form_bytes(settings_in_case(path, path.parent)), name)


@pages.post("/cases")
def add() -> Response:
    file, content = uploaded(SUFFIXES, "a filled form saved as .xlsx, or a YAML case file")
    name = safe_name(request.form.get("name", "").strip() or Path(file).stem)
    paths = {suffix: Path(CASES, f"{name}{suffix}") for suffix in SUFFIXES.values()}
    return show(save(paths[SUFFIXES[Path(file).suffix.lower()]], content, paths.values()).stem)


@pages.post("/cases/<name>/files")
def add_named_file(name: str) -> Response:
    case_file(name)
    file, content = uploaded(NAMED_FILES, "a table saved as CSV, text, XML or .xlsx")
    save(Path(CASES, safe_name(file)), content)
    return show(name)


@pages.get("/cases/<name>")
def case(name: str) -> str:
    return render_template("case.html", name=name, file=case_file(name).as_posix())


@pages.get("/cases/<name>/total")
def total(name: str) -> str:
    path, valued = case_file(name), None
    with listening() as remarks:
        result = Result(case := case_at(path))
        wholes = {method: ledger.whole for method, ledger in result.ledgers.items()}
        remarks.warnings += notices(altered := altered_tables(case))
        notes = [note for note in case_notes(case) if note not in remarks.warnings]
        notes += full_paragraphs(altered)
        valued = {"case": case, "wholes": wholes, "methods": METHODS, "notes": notes}
    return render_template(
        "total.html",
        name=name,
        valued=valued,
        remarks=remarks,
        results=results_among(targets(name)),
    )


@pages.post("/cases/<name>/build")
def build(name: str) -> Response:
    case_file(name)
    return work.show(tasks.build(f"The case {name}", targets(name)))
