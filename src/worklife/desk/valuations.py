"""A valuation: starting it from a file, its questions, its check, and its documents."""

import re
import tempfile
from pathlib import Path

from flask import Blueprint, redirect, render_template, request, url_for
from werkzeug import Response

from worklife.desk import choices, steps, tasks, work
from worklife.desk.editing import (
    Tree,
    assign,
    editing,
    group,
    replace_settings,
    settings_path,
    typed,
    written,
)
from worklife.desk.pictures import tables_found
from worklife.desk.remarks import listening, quietly
from worklife.desk.results import results_among
from worklife.desk.storage import inside, safe_name, save, tidy_name, uploaded, version_of
from worklife.documents.proof.table import without_folder
from worklife.errors import InputError
from worklife.project import default_valuation, new_valuation
from worklife.settings.loader import text_of
from worklife.tables.pdf.find import find_tables, page_texts
from worklife.valuation.draft import drafted_from_found, drafted_from_workbook
from worklife.valuation.folder import check_id, survey_folder
from worklife.valuation.load import read_valuation
from worklife.valuation.notice import notices
from worklife.valuation.undecided import GUESSED, undecided_in

pages = Blueprint("valuations", __name__, url_prefix="/valuations")
DOCUMENTS = ("monograph.pdf", "proof.pdf", "worklife.xlsx")
LONGEST_ID = 40


def show(name: str) -> Response:
    return redirect(url_for("valuations.valuation", name=name), 303)


def name_from(file: str) -> str:
    name = re.sub(r"[^a-z0-9]+", "-", Path(file).stem.lower()).strip("-")
    return (name if name[:1].isalpha() else f"valuation-{name}")[:LONGEST_ID].strip("-")


def targets(name: str) -> list[str]:
    """With what changed since the project's default valuation."""
    names, old = [f"results/{name}/{file}" for file in DOCUMENTS], default_valuation(Path())
    changed = [f"results/comparisons/{old}_vs_{name}/comparison.pdf"] if old != name else []
    return [names[0], *changed, *names[1:]]


@pages.post("")
def add() -> Response:
    file, content = uploaded([".pdf", ".xlsx"], "the valuation's PDF, or a workbook saved as .xlsx")
    name = safe_name(request.form.get("name", "").strip() or name_from(file))
    check_id(name)
    inside(Path("data/raw", name))
    with quietly(), tempfile.TemporaryDirectory() as scratch:
        (source := Path(scratch, tidy_name(file))).write_bytes(content)
        try:
            if source.suffix == ".xlsx":
                new_valuation(name, drafted_from_workbook(source))
            else:
                found = find_tables(source, texts := page_texts(source))
                folder = new_valuation(name, drafted_from_found(source, texts, found))
                tables_found(next(folder.glob("*.pdf")), found)
        except InputError as error:
            said = (without_folder(problem, source.parent) for problem in error.problems)
            raise InputError(*said) from None
    return show(name)


@pages.get("/<name>")
def valuation(name: str) -> str | Response:
    if faulty := steps.to_settings(name):
        return faulty
    path = settings_path(name)
    version, tree = version_of([path]), written(path)  # the version is never the newer of the two
    return render_template(
        "valuation.html",
        name=name,
        version=version,
        settings=tree,
        exact_age=group(tree, "method").get("exact_age"),
        first_age=group(tree, "ages").get("first"),
        synthetic=steps.is_yes(tree.get("synthetic")),
        steps=steps.table_steps(tree),
        asking=steps.has_questions(tree),
        files=steps.table_files(path.parent),
        results=results_among(targets(name)),
    )


@pages.get("/<name>/found")
def found(name: str) -> str:
    folder, listed = settings_path(name).parent, {}
    with listening() as remarks:
        for file in (f for f in steps.table_files(folder) if f.lower().endswith(".pdf")):
            listed[file] = tables_found(inside(folder / file))
    return render_template(
        "found.html", name=name, found=listed, remarks=remarks, titles=steps.TABLES
    )


@pages.get("/<name>/check")
def check(name: str) -> str:
    """What `worklife check` would list, less the questions and guesses that the page asks."""
    path, whole = settings_path(name), False
    with listening() as remarks:
        reading, asked = read_valuation(Path(), name), undecided_in(path).problems
        whole = bool(reading.valuation)
        remarks.problems += [problem for problem in reading.problems if problem not in asked]
        altered = reading.valuation.altered_for() if reading.valuation else []
        remarks.warnings += notices(altered)
    return render_template("check.html", remarks=remarks, whole=whole)


def answer(tree: Tree) -> None:
    form = request.form
    if not (form["industry"].strip() and form.get("exact_age")):
        raise InputError("Say what the workers are called, and where a row of the tables starts.")
    for key in ("title", "publisher", "as_of", "industry"):
        assign(tree, key, form[key].strip())
    assign(tree, "synthetic", "synthetic" in form or None)
    assign(group(tree, "method"), "exact_age", form["exact_age"])
    if (first := form.get("first", "").strip()) or "ages" in tree:
        assign(group(tree, "ages"), "first", typed(first))
    tree.pop(GUESSED, None)


@pages.post("/<name>/answers")
def answers(name: str) -> Response:
    path = settings_path(name)
    keeping = not steps.has_questions(written(path))
    with editing(path, request.form["version"], keeping=keeping) as tree:
        answer(tree)
    if any(step.state != "confirmed" for step in steps.table_steps(tree)):
        return steps.to_next_step(name, tree)
    return build(name)


@pages.post("/<name>/build")
def build(name: str) -> Response:
    settings_path(name)
    return work.show(tasks.build(f"The valuation {name}", targets(name)))


def reopen_readers(name: str, file: Path) -> None:
    """A table was confirmed as it then stood, and not as a new file has it."""
    version = version_of([path := settings_path(name)])
    with quietly():
        folder, _ = survey_folder(Path(), name)
    readers = {
        table
        for table, declared in folder.settings.values.tables.items()
        if folder.files.get(table) == file or file.name in declared.files
    }
    if any(file.name in source.files for source in folder.sources.values()):
        readers.add("mortality")
    if readers:
        with editing(path, version) as tree:
            for table in sorted(readers):
                choices.start_afresh(group(tree, "tables", table))


@pages.post("/<name>/files")
def add_file(name: str) -> Response:
    file, content = uploaded(steps.TABLE_FILES, "a table saved as PDF, .xlsx, CSV, text or XTbML")
    folder = settings_path(name).parent
    before = steps.stamps_in(folder)
    saved = save(folder / safe_name(file), content)
    if steps.stamps_in(folder) != before:
        reopen_readers(name, saved)
    return show(name)


@pages.route("/<name>/settings", methods=["GET", "POST"])
def settings(name: str) -> str | Response:
    path = settings_path(name)
    if request.method == "POST":
        text = request.form["text"].replace("\r\n", "\n")
        replace_settings(path, request.form["version"], text, keeping=True)
        return show(name)
    version = version_of([path])
    return render_template("settings.html", name=name, version=version, text=text_of(path))
