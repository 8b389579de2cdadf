"""The web application: who may use it, how it answers a refusal, and its first page."""

import secrets
from collections.abc import MutableMapping
from pathlib import Path

import jinja2
from flask import Flask, Response, abort, make_response, render_template, request, send_file
from werkzeug.exceptions import HTTPException

from worklife import __version__, shipped
from worklife.desk import cases, packages, results, tables, tasks, valuations, work
from worklife.desk.remarks import at_the_desk
from worklife.desk.storage import MOST_UPLOADED, AlreadyThereError
from worklife.documents.fonts import font_files
from worklife.documents.templates import dollars, typeset
from worklife.errors import InputError, describe
from worklife.text import MEGABYTE
from worklife.valuation.folder import valuations_in

LOOPBACK = "127.0.0.1"
PAGES = shipped.ROOT / "report" / "desk"
HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src "
    "'self' data:; font-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",  # with none at all, a form's Origin would be null
    "X-Content-Type-Options": "nosniff",
}
NO_ENTRY = "Open the desk at the whole address that it printed when it started.\n"
HTTP_FAULTS = {
    404: "There is no such page or file. It may have been moved or deleted.",
    413: f"This is over the desk's limit of {MOST_UPLOADED // MEGABYTE} MB, and nothing was saved.",
    500: "The desk met a fault of its own. Its window has the details, for a report.",
}


def guard(app: Flask, token: str, port: int) -> None:
    """The token is in every address. A cookie would go to every other server on this computer."""
    hosts = {f"{name}:{port}" for name in (LOOPBACK, "localhost")}

    @app.before_request
    def admit() -> Response | None:
        host, origin = request.headers.get("Host"), request.headers.get("Origin")
        known = secrets.compare_digest(request.args.get("token", "").encode(), token.encode())
        if known and host in hosts and origin in (None, f"http://{host}"):
            return None
        return Response(NO_ENTRY, 403, mimetype="text/plain")  # a page would hold the token

    @app.url_defaults
    def add_token(_: str, values: MutableMapping[str, object]) -> None:
        values["token"] = token

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(HEADERS)
        if request.endpoint not in ("font", "tables.page_image"):
            response.headers["Cache-Control"] = "no-store"
        return response


def answer_refusals(app: Flask) -> None:
    def refusal(status: int, problems: list[str], replace: str = "") -> Response:
        page = render_template("refusal.html", problems=problems, replace=replace)
        return make_response(page, status)

    @app.errorhandler(InputError)
    def bad_input(error: InputError) -> Response:
        if isinstance(error, AlreadyThereError):
            return refusal(409, error.problems, error.version)
        return refusal(400, str(error).split("\n"))

    @app.errorhandler(OSError)
    def bad_disk(error: OSError) -> Response:
        return refusal(400, [describe(error)])

    @app.errorhandler(HTTPException)
    def bad_request(error: HTTPException) -> Response:
        unclear = "The desk did not understand that. Reload the page, and try again."
        return refusal(error.code or 400, [HTTP_FAULTS.get(error.code or 400, unclear)])


def create_app(token: str, port: int) -> Flask:
    app = Flask(__name__, template_folder=PAGES, static_folder=None)
    app.config.update(MAX_CONTENT_LENGTH=MOST_UPLOADED, MAX_FORM_MEMORY_SIZE=4 * MEGABYTE)
    app.jinja_env.undefined = jinja2.StrictUndefined
    app.jinja_env.filters.update(dollars=dollars, typeset=typeset, at_the_desk=at_the_desk)
    app.jinja_env.globals.update(most_uploaded=MOST_UPLOADED, too_large=HTTP_FAULTS[413])
    app.jinja_env.globals.update(project=Path.cwd().name, release=__version__, tasks=tasks.listed)
    guard(app, token, port)
    answer_refusals(app)
    for module in (valuations, tables, cases, packages, work, results):
        app.register_blueprint(module.pages)

    @app.get("/")
    def home() -> str:
        return render_template(
            "home.html", valuations=valuations_in(Path()), cases=cases.case_names()
        )

    @app.get("/desk.<any(css, js):kind>")
    def asset(kind: str) -> Response:
        # Windows' own list of file types may call a script plain text.
        mimetype = {"css": "text/css", "js": "text/javascript"}[kind]
        return Response(render_template(f"desk.{kind}"), mimetype=mimetype)

    @app.get("/fonts/<name>")
    def font(name: str) -> Response:
        path = next((path for path in font_files() if path.name == name), None) or abort(404)
        return send_file(path, mimetype="font/ttf", max_age=86_400)

    return app
