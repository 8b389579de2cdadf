"""Results that have been built, each marked if it is out of date, and sending one."""

import io
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path, PurePosixPath

from flask import Blueprint, Response, abort, send_file

from worklife import shipped
from worklife.audit import served
from worklife.audit.environment import installed, program_checksums
from worklife.audit.records import Records, job_settings
from worklife.desk.storage import inside
from worklife.errors import InputError
from worklife.files import digest_of
from worklife.project import load_config

pages = Blueprint("results", __name__)
TITLES = {
    "monograph.pdf": "The monograph",
    "proof.pdf": "The proof of what was read",
    "worklife.xlsx": "The workbook",
    "lookup.html": "The look-up page",
    "comparison.pdf": "The comparison",
    "comparison.json": "The comparison's figures",
    "exhibit.pdf": "The exhibit",
    "exhibit_for_filing.pdf": "The copy for filing",
    "workbook.xlsx": "The workbook",
    served.PACKAGE: "The package for the other side",
}


@dataclass(frozen=True)
class Built:
    name: str  # its path in the project
    stale: str | None  # why it must not be relied on

    @property
    def title(self) -> str:
        return TITLES[PurePosixPath(self.name).name]

    @property
    def digest(self) -> str | None:
        """Of a package that is up to date."""
        path = Path(self.name).with_name(served.DIGEST)
        if self.stale or not self.name.endswith(served.PACKAGE) or not path.is_file():
            return None
        return path.read_text(encoding="utf-8").strip()


@cache
def program() -> tuple[str, dict[str, str]]:
    return digest_of(program_checksums(shipped.ROOT)), dict(installed())


def why_stale(records: Records, name: str) -> str | None:
    if not (step := records.maker_of(name)):
        return "no build has a record of making it"
    if edited := records.edited(step):
        return f"{edited[0]} was changed after it was built"
    return records.why_stale(step)


def results_among(names: Iterable[str]) -> list[Built]:
    digest, versions = program()
    records = Records(Path(), digest, job_settings(load_config(Path())), versions, as_filed=True)
    return [Built(name, why_stale(records, name)) for name in names if Path(name).is_file()]


@pages.get("/results/<path:name>")
def result(name: str) -> Response:
    path = inside(Path("results") / name)
    within = path.resolve().is_relative_to(Path("results").resolve())
    if not (within and path.name in TITLES and path.is_file()):
        abort(404)
    # A tab that has been open since before a change may still link to it.
    if stale := results_among([path.as_posix()])[0].stale:
        raise InputError(f"{path.as_posix()} is out of date, since {stale}. Build it again.")
    # Read whole, because Windows would not let a build replace a file that is still being sent.
    return send_file(
        io.BytesIO(path.read_bytes()), as_attachment=path.suffix != ".pdf", download_name=path.name
    )
