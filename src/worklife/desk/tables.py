"""One table's page: its source as a picture, the choices, and the proof of what they read."""

import io
import math
from contextlib import suppress
from pathlib import Path

from flask import Blueprint, abort, redirect, render_template, request, send_file, url_for
from werkzeug import Response

from worklife.desk import choices, picking, pictures, steps
from worklife.desk.editing import (
    editing,
    group,
    is_asked,
    mark_unconfirmed,
    one_line,
    settings_path,
    written,
)
from worklife.desk.pictures import Area, Picture, stamp
from worklife.desk.reading import TableReading, reading_of
from worklife.desk.remarks import listening, quietly
from worklife.desk.storage import inside, version_of
from worklife.errors import InputError
from worklife.settings.schema import schema_named
from worklife.tables.choose import page_range
from worklife.tables.sheet import XML_SUFFIXES, is_pdf
from worklife.text import first_bytes
from worklife.valuation.method import NAMED

pages = Blueprint("tables", __name__, url_prefix="/valuations/<name>")
TABLE = f"/tables/<any({', '.join(steps.TABLES)}):table>"
FILES_CHANGED = (
    "The valuation's files have changed since this page was shown, so nothing was confirmed. "
    "Reload the page, and check the table again."
)


def file_in(name: str, file: str) -> Path:
    folder = settings_path(name).parent
    if file not in steps.table_files(folder):
        abort(404)
    return inside(folder / file)


def picture_of(name: str, reading: TableReading | None = None) -> Picture | None:
    """Of the place that the request names, or else of the place where the table is."""
    given, files = request.values, steps.table_files(settings_path(name).parent)
    own = reading.path.name if reading and reading.path else None
    if not (file := given.get("file") or (own if own in files else next(iter(files), None))):
        return None
    path, source = file_in(name, file), reading.source if reading and file == own else None
    if is_pdf(first_bytes(path)):
        page = given.get("page", type=int)
        if page is None and reading:
            asked = page_range(path, source.page) if source else None
            likely = (f.pages[0] for f in pictures.tables_found(path) if f.table == reading.table)
            page = asked[0] if asked else next(likely, 1)
        return pictures.page_picture(path, stamp(path), 1 if page is None else page)
    if path.suffix.lower() in XML_SUFFIXES:
        return Picture(path, notes=["An XTbML file has no picture."])
    sheet = given.get("sheet") or (reading.sheet if reading and source else None)
    return pictures.sheet_picture(path, stamp(path), sheet)


def show(name: str, table: str, part: int) -> Response:
    return redirect(url_for("tables.table_page", name=name, table=table, part=part or None), 303)


@pages.get(TABLE)
def table_page(name: str, table: str) -> str | Response:
    if faulty := steps.to_settings(name):
        return faulty
    place = {key: request.args.get(key) for key in ("part", "file", "page", "sheet")}
    return render_template("table.html", name=name, table=table, titles=steps.TABLES, place=place)


@pages.get(f"{TABLE}/proof")
def proof(name: str, table: str) -> str:
    path, number = settings_path(name), request.args.get("part", 0, type=int)
    version, stamps, tree = version_of([path]), steps.stamps_in(path.parent), written(path)
    choices.part_of(settings := group(tree, "tables", table), number)
    picture, likely = None, []
    with quietly():
        reading = reading_of(name, table, number)
    with listening() as drawing:
        picture = picture_of(name, reading)
        if picture and picture.page:
            likely = [one for one in pictures.tables_found(picture.path) if one.table == table]
    block = reading.block
    return render_template(
        "proof.html",
        name=name,
        table=table,
        part=number,
        version=version,
        stamps=stamps,
        waiting=[n for n, part in enumerate(choices.parts_in(settings)) if is_asked(part)],
        one_line=one_line,
        step=steps.table_step(tree, table),
        steps=steps.table_steps(tree),
        reading=reading,
        columns=picking.column_choices(block) if block else {},
        picture=picture,
        apart=reading.is_apart_from(picture),
        marks=picture.marks(reading.trace) if picture and reading.trace else [],
        undrawn=drawing.problems,
        likely=likely,
        files=steps.table_files(path.parent),
        offered=choices.offered(reading),
        labels=choices.OF_PART | choices.OF_TABLE,
        schema=schema_named("table")["properties"],
        standard=NAMED,
    )


@pages.get("/image")
def page_image(name: str) -> Response:
    path = file_in(name, request.args["file"])
    pixels = pictures.SMALL if "small" in request.args else pictures.LARGE
    with quietly():
        content = pictures.page_image(path, request.args.get("page", 1, type=int), pixels)
    # Its address holds the file's stamp, so it can be kept while the choices change.
    sent = send_file(io.BytesIO(content), mimetype="image/png")
    sent.headers["Cache-Control"] = (
        "private, max-age=3600" if "stamp" in request.args else "no-store"
    )
    return sent


def box_given() -> Area:
    with suppress(ValueError):
        x0, y0, x1, y1 = corners = [float(text) for text in request.form["box"].split()]
        if all(map(math.isfinite, corners)):
            return Area(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))
    abort(400)


def picked(name: str, table: str) -> dict[str, object]:
    with quietly():
        picture = picture_of(name) or abort(404)
        if picture.path.suffix.lower() in XML_SUFFIXES:
            return picking.place_of(picture)
        if number := request.form.get("block", type=int):
            return picking.whole_table(picture, number, table)
        return picking.boxed(picture, box_given(), table)


@pages.post(f"{TABLE}/<action>")
def change(name: str, table: str, action: str) -> Response:
    path, form = settings_path(name), request.form
    part = form.get("part", 0, type=int)
    # A table that was confirmed changes only after the user has asked to change it.
    with editing(path, form["version"], keeping=action == "reopen") as tree:
        state = steps.table_step(tree, table).state
        if state == "confirmed" and action != "reopen":
            raise InputError('This table is confirmed. To change it, press "Change this table".')
        match action:
            case "reopen":
                mark_unconfirmed(group(tree, "tables", table))
            case "pick":
                choices.pick(tree, table, part, picked(name, table))
            case "column":
                choices.choose_column(tree, table, part, form["column"])
            case "describe":
                choices.describe(tree, table, part, form)
            case "add-part":
                part = choices.add_part(tree, table)
            case "remove-part":
                choices.remove_part(tree, table, part)
                part = 0
            case "without" if table != "mortality" or form.get("basis") in NAMED:
                choices.do_without(tree, table, form.get("basis", ""))
            case "confirm" if state != "asked":
                if form["stamps"] != steps.stamps_in(path.parent):
                    raise InputError(FILES_CHANGED)
                choices.confirm(tree, table)
            case _:
                abort(400)
    if action in ("confirm", "without"):
        return steps.to_next_step(name, tree)
    return show(name, table, part)
