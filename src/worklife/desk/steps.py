"""Where a valuation stands: which of its tables and questions still need the user."""

from dataclasses import dataclass
from pathlib import Path

from flask import redirect, url_for
from werkzeug import Response

from worklife.desk.editing import Tree, group, is_asked
from worklife.tables.reader import DECREMENTS
from worklife.valuation.folder import SUFFIXES
from worklife.valuation.method import OWN_TABLE
from worklife.valuation.undecided import GUESSED, UNANSWERED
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


def table_step(tree: Tree, name: str) -> TableStep:
    table = group(tree, "tables", name)
    basis = group(tree, "method").get("mortality_basis") if name == "mortality" else None
    leader = group(tree, "tables", table["column_as"]) if table.get("column_as") in TABLES else {}
    asked = is_asked([table, basis, leader.get("column")])
    instead = "The plan has no such table" if str(table.get("absent")).lower() == "true" else ""
    if isinstance(basis, str) and basis not in (OWN_TABLE, UNANSWERED):
        instead = f"Taken from {basis}"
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


def to_next_step(name: str, tree: Tree) -> Response:
    waiting = (step.name for step in table_steps(tree) if step.state != "confirmed")
    if table := next(waiting, None):
        return redirect(url_for("tables.table_page", name=name, table=table), 303)
    return redirect(url_for("valuations.valuation", name=name), 303)
