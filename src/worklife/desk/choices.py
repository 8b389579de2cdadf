"""Each thing that a table's page can do to valuation.yaml. Only confirming clears the guess."""

import copy
import re

from flask import abort
from werkzeug.datastructures import MultiDict

from worklife.desk.editing import Tree, assign, group, mark_unconfirmed, one_line, typed
from worklife.desk.picking import SOURCE
from worklife.desk.reading import TableReading
from worklife.desk.steps import leader_of, uses_own_deaths
from worklife.errors import InputError
from worklife.valuation.about import usual_kind
from worklife.valuation.undecided import GUESSED, UNANSWERED

# The settings that the page offers, and their labels. The schema gives each one's choices.
OF_PART = {
    "unit": "The rates are printed as",
    "interpolation": "Between the printed rows",
    "rows_are": "The rows are",
    "columns_are": "The columns are",
    "values": "The numbers are",
    "blank": "A blank cell means",
    "first_year": "The table numbers the year of hire",
    "shared_ends": "With bands 0-5 and 5-10, 5 is in",
    "page": "The pages to read",
    "block": "The table’s number on its page or sheet",
    "range": "The cells to read",
    "where": "Only the rows that have",
    "exposure": "The column of those at risk",
    "encoding": "The text file’s encoding",
    "age": "Only for these ages",
    "service": "Only for this service",
    "age_plus_service": "Only for this age plus service",
    "eligible": "The ways to qualify for retirement",
}
OF_TABLE = {
    "kind": "Kind of rate",
    "combine": "How the parts are joined",
    "certain_at": "Everyone retires at age",
    "stops_short": "If the table stops short",
}
CREDITS = ("name", "title", "source", "notes")  # each is true of one printed table only
# What the user has vouched for in some rates must not excuse others.
VOUCHED = ("confirmed", "stops_short")
MOST_PARTS = 10


def offered(reading: TableReading) -> dict[str, bool]:
    """The settings that suit this table, and whether each is in view or folded away."""
    suffix = reading.path.suffix.lower() if reading.path else ""
    suits = {
        "page": suffix == ".pdf",
        "encoding": suffix not in (".pdf", ".xlsx"),
        "combine": bool(reading.declared.parts),
        "certain_at": reading.table == "age_retirement",
        "eligible": reading.table == "withdrawal",
    } | dict.fromkeys(
        ("blank", "service", "age_plus_service", "stops_short"), reading.table != "mortality"
    )
    said, found = " ".join([*reading.problems, *reading.warnings]), {}
    for key in OF_PART | OF_TABLE:
        used = str(reading.setting(key)) not in ("None", "False")
        if used or suits.get(key, True):
            named = re.search(rf"`{key}[:`]", said)
            found[key] = bool(named or key == "unit" or (used and key not in ("page", "block")))
    return found


def parts_in(table: Tree) -> list[Tree]:
    return parts if isinstance(parts := table.get("parts"), list) else []


def part_of(table: Tree, number: int) -> Tree:
    """A plain table is its own only part."""
    parts = parts_in(table) or [table]
    if not (0 <= number < len(parts) and isinstance(parts[number], dict)):
        abort(404)
    return parts[number]


def followers(tree: Tree, name: str) -> list[Tree]:
    """The tables that take their choice of column from this one."""
    tables = group(tree, "tables").values()
    return [table for table in tables if isinstance(table, dict) and leader_of(table) == name]


def stand_alone(tree: Tree, name: str) -> Tree:
    """The table, sharing its column with no other, and with each part's source written out."""
    table = group(tree, "tables", name)
    if leader := leader_of(table):
        del table["column_as"]
        table["column"] = copy.deepcopy(group(tree, "tables", leader).get("column", UNANSWERED))
    for follower in followers(tree, name):
        del follower["column_as"]
        follower["column"] = copy.deepcopy(table.get("column", UNANSWERED))
    for key in (key for key in SOURCE if key in table and parts_in(table)):
        shared = table.pop(key)
        for part in table["parts"]:
            part.setdefault(key, copy.deepcopy(shared))
    return table


def start_of(part: Tree) -> list[str]:
    """Which printed table it is."""
    first_page = re.split(r"\D", str(part.get("page")))[0]
    return [first_page, *(str(part.get(key) or 1) for key in ("file", "sheet", "block"))]


def start_afresh(table: Tree) -> None:
    for key in VOUCHED:
        table.pop(key, None)
    mark_unconfirmed(table)


def pick(tree: Tree, name: str, number: int, settings: Tree) -> None:
    table = stand_alone(tree, name)
    part = part_of(table, number)
    if part is not table:
        settings.pop("name", None)
    keys = ["column", "range"]
    if start_of(part) != start_of(settings):
        keys = [*SOURCE, *CREDITS, "blank", "eligible"]
    for key in keys:
        assign(part, key, settings.get(key))
    table.pop("absent", None)
    table.setdefault("kind", usual_kind(name))
    if name == "mortality" and not uses_own_deaths(tree):
        del tree["method"]["mortality_basis"]
    start_afresh(table)


def choose_column(tree: Tree, name: str, number: int, column: str) -> None:
    """The first part's choice can serve the later parts, which the user has yet to see."""
    table = group(tree, "tables", name)
    if number or not column:  # no other table can follow a choice that is not made
        table = stand_alone(tree, name)
    part = part_of(table, number)
    if "column" in part or not ("column" in table or "column_as" in table):
        assign(part, "column", column)
    else:
        table.pop("column_as", None)
        assign(table, "column", column)
    for each in (table, *followers(tree, name)):
        start_afresh(each)


def describe(tree: Tree, name: str, number: int, form: MultiDict[str, str]) -> None:
    table = group(tree, "tables", name)
    place = start_of(part := part_of(table, number))
    for key in (key for key in OF_PART | OF_TABLE if key in form):
        owner = part if key in OF_PART else table
        before = owner.get(key, table.get(key))
        if form[key].strip() == ("" if before == UNANSWERED else one_line(before)):
            continue
        if owner is not table and key in table:  # so that this part alone changes
            shared = table.pop(key)
            for each in table["parts"]:
                each.setdefault(key, copy.deepcopy(shared))
        assign(owner, key, form[key] == "true" or None if key in VOUCHED else typed(form[key]))
    if "confirmed" in form:
        assign(table, "confirmed", list(filter(None, form.getlist("confirmed"))) or None)
    mark_unconfirmed(table)
    if start_of(part) != place:
        for key in CREDITS:
            part.pop(key, None)
        start_afresh(table)


def add_part(tree: Tree, name: str) -> int:
    """Returns its number. It starts as a question."""
    table = stand_alone(tree, name)
    if not parts_in(table):
        own = [key for key in (*SOURCE, *OF_PART, "title") if key in table]
        table.pop("name", None)  # it is the number of just one of the printed tables
        table["parts"] = [{key: table.pop(key) for key in dict.fromkeys(own)}]
        table["combine"] = "add"
    if len(table["parts"]) >= MOST_PARTS:
        raise InputError(f"A table can have at most {MOST_PARTS} parts.")
    table["parts"].append({"page": UNANSWERED})
    start_afresh(table)
    return len(table["parts"]) - 1


def remove_part(tree: Tree, name: str, number: int) -> None:
    table = stand_alone(tree, name)
    if part_of(table, number) is table:
        abort(404)
    del table["parts"][number]
    if len(table["parts"]) < 2:
        table.pop("combine", None)
        for part in table.pop("parts"):
            table.update(part)
    start_afresh(table)


def do_without(tree: Tree, name: str, basis: str) -> None:
    """A plan may lack any other decrement. Deaths are taken from the table named `basis`."""
    stand_alone(tree, name)
    tree["tables"][name] = {} if name == "mortality" else {"absent": True}
    if name == "mortality":
        assign(group(tree, "method"), "mortality_basis", basis)


def confirm(tree: Tree, name: str) -> None:
    group(tree, "tables", name).pop(GUESSED, None)
