"""Checking a package, and comparing two experts' cases."""

import re
import unicodedata
from pathlib import Path

from flask import Blueprint, abort, request
from werkzeug import Response

from worklife.audit import served
from worklife.desk import tasks, work
from worklife.desk.cases import case_file
from worklife.desk.results import results_among
from worklife.desk.storage import tidy_name, uploaded
from worklife.errors import InputError

pages = Blueprint("packages", __name__)
# What a report's typesetting may put in a digest or around it, such as a hyphen at a line's end.
AROUND_A_DIGEST = re.compile(r"^\W*sha\W?256|[\W_]")


def pasted_digest(text: str) -> str:
    """A slip in copying is refused here, or it would be reported as the other side's fault."""
    digest = AROUND_A_DIGEST.sub("", unicodedata.normalize("NFKC", text).lower())
    if text.strip() and not re.fullmatch(r"[0-9a-f]{64}", digest):
        raise InputError(
            "That is not a digest, which has 64 characters from 0 to 9 and a to f. Paste the whole "
            "of it and nothing else, or leave the box empty."
        )
    return digest


def verifying(name: str, content: bytes, digest: str) -> Response:
    command = ["-m", "worklife", "verify", name, "--recompute"]
    command += [f"--expect={digest}"] if digest else []
    return work.show(tasks.start(f"Verifying {name}", [command], files={name: content}))


@pages.post("/verify")
def verify() -> Response:
    name, content = uploaded([".zip"], "the package, which is a .zip file")
    return verifying(tidy_name(name), content, pasted_digest(request.form.get("digest", "")))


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
