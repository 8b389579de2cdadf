"""Checking a package, and comparing two experts' cases."""

from pathlib import Path

from flask import Blueprint, abort, request
from werkzeug import Response

from worklife.audit import served
from worklife.desk import tasks, work
from worklife.desk.cases import case_file
from worklife.desk.results import results_among
from worklife.desk.storage import safe_name, uploaded
from worklife.errors import InputError

pages = Blueprint("packages", __name__)
LONGEST_DIGEST = 300  # with the spaces and line breaks that a report may put in it


def verifying(name: str, content: bytes, digest: str) -> Response:
    if len(digest) > LONGEST_DIGEST or "\0" in digest:
        raise InputError("Paste the digest alone. It has 64 letters and digits.")
    command = ["-m", "worklife", "verify", name, "--recompute"]
    command += [f"--expect={digest}"] if digest else []
    return work.show(tasks.start(f"Verifying {name}", [command], files={name: content}))


@pages.post("/verify")
def verify() -> Response:
    name, content = uploaded([".zip"], "the package, which is a .zip file")
    return verifying(safe_name(name), content, " ".join(request.form.get("digest", "").split()))


@pages.post("/cases/<name>/verify")
def verify_own(name: str) -> Response:
    case_file(name)
    (package,) = results_among([f"results/cases/{name}/{served.PACKAGE}"]) or abort(404)
    if not package.digest:
        raise InputError(f"{package.name} is out of date. Build it again.")
    return verifying(served.PACKAGE, Path(package.name).read_bytes(), package.digest)


@pages.post("/compare")
def compare() -> Response:
    first, second = (case_file(request.form[side]).stem for side in ("first", "second"))
    if first == second:
        raise InputError("Choose two different cases.")
    folder = f"results/comparisons/cases/{first}_vs_{second}"
    targets = [f"{folder}/comparison.pdf", f"{folder}/comparison.json"]
    return work.show(tasks.build(f"Comparing {first} with {second}", targets))
