"""The form's sheets and labels, and what the schema says of each cell."""

import re
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
import yaml

from worklife.cases.terms import METHODS
from worklife.settings.schema import LOADER, Key, schema_named

VERSION = 1
SCHEMA = "case_2"
LABEL, VALUE, SOURCE, HELP = "Item", "Value", "Source", "Help"
CHOICES = "Choices"  # a hidden sheet, which feeds the drop-down lists
BY_YEAR, BY_TERM = "By year", "By term"  # in a cell whose figures are on another sheet
WORDS = METHODS | {
    "aar": "AAR",
    "three_decrement": "Three-decrement",
    "from_injury": "From the injury",
    "alive_at_valuation": "Alive at the valuation date",
    "restart_at_valuation": "Restart at the valuation date",
    "at_work": "While at work",
    "alive": "While alive",
    "to_date": "To its last day",
}
Part = dict[str, Any]  # of the schema


class Field(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    key: str
    label: str
    help: str = ""
    section: str = ""  # the heading above it, if it is the first of a section

    @property
    def path(self) -> Key:
        return tuple(int(name) if name.isdigit() else name for name in self.key.split("."))

    @property
    def source(self) -> Key | None:
        """The setting that the Source column holds in its row."""
        name = self.key.removesuffix(".0")
        return ("sources", name) if name in part_at(("sources",))["properties"] else None


class Page(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """One sheet."""

    name: str
    title: str
    intro: tuple[str, ...]
    fields: tuple[Field, ...] = ()
    more: tuple[Field, ...] = ()  # after fields that it shares with another sheet
    key: str = ""  # of the list whose entries are its columns
    heading: str = ""  # of each such column, before its number
    headings: tuple[str, ...] = ()  # of a table's first column

    @property
    def rows(self) -> tuple[Field, ...]:
        return self.fields + self.more

    @property
    def is_list(self) -> bool:
        return bool(self.key) and "items" in part_at((self.key,))

    def entry(self, number: int) -> Key:
        """Where a column's settings go."""
        return (self.key, number) if self.is_list else (self.key,) if self.key else ()


class Layout(msgspec.Struct, frozen=True):
    case: Page
    items: tuple[Page, ...]
    by_year: Page
    tables: tuple[Page, ...]
    other_work: Page
    rare: Page

    @property
    def pages(self) -> tuple[Page, ...]:
        return self.case, *self.items, self.by_year, *self.tables, self.other_work, self.rare

    @property
    def labelled(self) -> tuple[Page, ...]:
        """Those with a row for each setting."""
        return self.case, *self.items, self.other_work, self.rare

    @property
    def series(self) -> dict[str, str]:
        """The label of each setting that can be given by year."""
        return {
            field.key: field.label
            for page in (*self.items, self.case)
            for field in page.rows
            if elsewhere(part_at((*page.entry(0), *field.path))) == BY_YEAR
        }


@cache
def layout() -> Layout:
    text = Path(__file__).with_suffix(".yaml").read_bytes()
    return msgspec.convert(yaml.load(text, LOADER), Layout)


def part_at(key: Key) -> Part:
    part = schema_named(SCHEMA)
    for name in key:
        if isinstance(name, int):
            part = part["items"]
        else:
            part = part.get("properties", {}).get(name) or part["additionalProperties"]
    return part


def elsewhere(part: Part) -> str | None:
    """What a cell says when a table on another sheet stands in for it, if one can."""
    if "propertyNames" not in part:
        return None
    return BY_TERM if re.search(part["propertyNames"]["pattern"], "1") else BY_YEAR


def choices(part: Part) -> dict[Any, str]:
    """Each value that can be chosen, with its words in the form."""
    if part.get("type") == "boolean":
        return {True: "Yes", False: "No"}
    listed = re.fullmatch(r"\^\(?([a-z_|]+)\)?\$", part.get("pattern", ""))
    names = listed[1].split("|") if listed else part.get("enum", [])
    return {n: WORDS.get(n, n.replace("_", " ").capitalize()) for n in names if isinstance(n, str)}


def plain(text: str) -> str:
    """A label, whatever its capitals, spaces and punctuation."""
    return re.sub(r"[\W_]", "", text.casefold())


def same_name(one: str, other: str) -> bool:
    return one.casefold().split() == other.casefold().split()
