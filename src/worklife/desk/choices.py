"""Each thing that a table's page can do to valuation.yaml. Only confirming clears the guess."""

import copy
from collections.abc import Mapping

from flask import abort

from worklife.desk.editing import Tree, assign, group, mark_unconfirmed
from worklife.desk.picking import SOURCE
from worklife.errors import InputError
from worklife.valuation.draft import usual_kind
from worklife.valuation.undecided import GUESSED, UNANSWERED

# The settings that the page offers, and their labels. The schema gives each one's choices.
OF_PART = {
    "unit": "The rates are printed as",
    "interpolation": "Between the printed rows",
    "rows_are": "The rows are",
    "columns_are": "The columns are",
    "values": "The numbers are",
    "blank": "A blank cell means",
    "range": "The cells to read",
    "age": "Only for these ages",
    "service": "Only for this service",
}
OF_TABLE = {"kind": "Kind of rate", "combine": "The parts are joined by"}
MOST_PARTS = 10


def part_of(table: Tree, number: int) -> Tree:
    """A plain table is its own only part."""
    parts = table.get("parts") or [table]
    if not (
        isinstance(parts, list) and 0 <= number < len(parts) and isinstance(parts[number], dict)
    ):
        abort(404)
    part: Tree = parts[number]
    return part


def followers(tree: Tree, name: str) -> list[Tree]:
    """The tables that take their choice of column from this one."""
    tables = group(tree, "tables").values()
    return [table for table in tables if isinstance(table, dict) and table.get("column_as") == name]


def stand_alone(tree: Tree, name: str) -> Tree:
    """The table, sharing its column with no other, and with each part's source written out."""
    table = group(tree, "tables", name)
    if leader := table.pop("column_as", None):
        table["column"] = copy.deepcopy(group(tree, "tables", leader).get("column", UNANSWERED))
    for follower in followers(tree, name):
        del follower["column_as"]
        follower["column"] = copy.deepcopy(table.get("column", UNANSWERED))
    for key in (key for key in SOURCE if key in table and table.get("parts")):
        shared = table.pop(key)
        for part in table["parts"]:
            part.setdefault(key, copy.deepcopy(shared))
    return table


def pick(tree: Tree, name: str, number: int, settings: Tree) -> None:
    table = stand_alone(tree, name)
    part = part_of(table, number)
    if part is not table:
        settings.pop("name", None)
    for key in (*SOURCE, "name", "title", "blank"):
        assign(part, key, settings.get(key))
    table.pop("absent", None)
    table.setdefault("kind", usual_kind(name))
    if name == "mortality" and isinstance(group(tree, "method").get("mortality_basis"), str):
        del tree["method"]["mortality_basis"]
    mark_unconfirmed(table)


def choose_column(tree: Tree, name: str, number: int, column: str) -> None:
    table = group(tree, "tables", name)
    if not column:  # no other table can follow a choice that is not made
        table = stand_alone(tree, name)
    part = part_of(table, number)
    if "column" in part or not ("column" in table or "column_as" in table):
        assign(part, "column", column)
    else:
        table.pop("column_as", None)
        assign(table, "column", column)
    for each in (table, *followers(tree, name)):
        mark_unconfirmed(each)


def describe(tree: Tree, name: str, number: int, form: Mapping[str, str]) -> None:
    table = group(tree, "tables", name)
    part = part_of(table, number)
    for key in (key for key in OF_PART if key in form):
        if part is not table and key in table:  # so that this part alone changes
            shared = table.pop(key)
            for each in table["parts"]:
                each.setdefault(key, shared)
        assign(part, key, form[key].strip())
    for key in (key for key in OF_TABLE if key in form):
        assign(table, key, form[key])
    mark_unconfirmed(table)


def add_part(tree: Tree, name: str) -> int:
    """Returns its number. It starts as a question."""
    table = stand_alone(tree, name)
    if not table.get("parts"):
        own = [key for key in (*SOURCE, *OF_PART) if key in table]
        table["parts"] = [{key: table.pop(key) for key in dict.fromkeys(own)}]
        table["combine"] = "add"
    if len(table["parts"]) >= MOST_PARTS:
        raise InputError(f"A table can have at most {MOST_PARTS} parts.")
    table["parts"].append({"page": UNANSWERED})
    mark_unconfirmed(table)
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
    mark_unconfirmed(table)


def do_without(tree: Tree, name: str, basis: str) -> None:
    """A plan may lack any other decrement. Deaths are taken from the table named `basis`."""
    stand_alone(tree, name)
    tree["tables"][name] = {} if name == "mortality" else {"absent": True}
    if name == "mortality":
        assign(group(tree, "method"), "mortality_basis", basis)


def confirm(tree: Tree, name: str) -> None:
    group(tree, "tables", name).pop(GUESSED, None)
