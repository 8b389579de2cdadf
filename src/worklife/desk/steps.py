"""Where a valuation stands: which of its tables and questions still need the user."""

from dataclasses import dataclass
from pathlib import Path

from flask import redirect, url_for
from werkzeug import Response

from worklife.desk.editing import Tree, group, is_asked, settings_path, written
from worklife.desk.pictures import stamp
from worklife.errors import InputError
from worklife.files import digest_of
from worklife.settings.scalars import FLAGS, scalar
from worklife.tables.reader import DECREMENTS
from worklife.valuation.folder import SUFFIXES
from worklife.valuation.method import OWN_TABLE
from worklife.valuation.undecided import GUESSED
from worklife.valuation.workbooks import files_in

TABLES = {
    "mortality": "Deaths",
    "age_retirement": "Age retirement",
    "disability": "Disability",
    "withdrawal": "Withdrawal",
}
TABLE_FILES = (".pdf", *SUFFIXES)


@dataclass(frozen=True)
class TableStep:
    name: str
    title: str
    state: str  # asked, guessed or confirmed
    instead: str  # what takes the table's place, if it is not read


def is_yes(value: object) -> bool:
    return FLAGS.get(str(value).strip().lower(), False)


def leader_of(table: Tree) -> str | None:
    """The table whose choice of column this one takes."""
    leader = scalar(str(table.get("column_as")), {"enum": TABLES})
    return leader if leader in TABLES else None


def uses_own_deaths(tree: Tree) -> bool:
    """Alone or in a blend."""
    basis = group(tree, "method").get("mortality_basis") or OWN_TABLE
    if isinstance(basis, list):
        return any(member.get("table") == OWN_TABLE for member in basis)
    return OWN_TABLE in (basis if isinstance(basis, dict) else [basis])


def table_step(tree: Tree, name: str) -> TableStep:
    table = group(tree, "tables", name)
    basis = group(tree, "method").get("mortality_basis") if name == "mortality" else None
    leader = group(tree, "tables", other) if (other := leader_of(table)) else {}
    asked = is_asked([table, basis, leader.get("column")])
    instead = "The plan has no such table" if is_yes(table.get("absent")) else ""
    if basis and not (asked or uses_own_deaths(tree)):
        named = basis if isinstance(basis, str) else "what mortality_basis names in valuation.yaml"
        instead = f"Taken from {named}"
    state = "asked" if asked else "guessed" if table.get(GUESSED) else "confirmed"
    return TableStep(name, TABLES[name], state, instead)


def table_steps(tree: Tree) -> list[TableStep]:
    return [table_step(tree, name) for name in DECREMENTS]


def has_questions(tree: Tree) -> bool:
    """Apart from its tables."""
    method = {k: v for k, v in group(tree, "method").items() if k != "mortality_basis"}
    unanswered = "exact_age" in method and not method["exact_age"]
    own = [value for key, value in tree.items() if key not in ("tables", "method")]
    return bool(tree.get(GUESSED)) or unanswered or is_asked([*own, method])


def table_files(folder: Path) -> list[str]:
    """PDFs first."""
    found = (path for path in files_in(folder) if path.suffix.lower() in TABLE_FILES)
    return [path.name for path in sorted(found, key=lambda path: path.suffix.lower() != ".pdf")]


def stamps_in(folder: Path) -> str:
    """Changes when any file of rates does."""
    return digest_of({file: str(stamp(folder / file)) for file in table_files(folder)})


def to_settings(name: str) -> Response | None:
    """Settings that cannot be read must be corrected before anything else."""
    try:
        written(settings_path(name))
    except InputError:
        return redirect(url_for("valuations.settings", name=name), 303)
    return None


def to_next_step(name: str, tree: Tree) -> Response:
    waiting = (step.name for step in table_steps(tree) if step.state != "confirmed")
    if table := next(waiting, None):
        return redirect(url_for("tables.table_page", name=name, table=table), 303)
    return redirect(url_for("valuations.valuation", name=name), 303)
