"""The form's sheets, and the row that each of a case's inputs has on them."""

import re
from collections.abc import Collection, Iterator
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import msgspec
import yaml
from msgspec.structs import replace

from worklife.cases.declaration import Record, for_event, inputs_in, inputs_of
from worklife.cases.methods import METHODS, OWN_GENERAL
from worklife.cases.terms import SIXTY_THIRTY, Terms, case_schema
from worklife.settings.schema import LOADER, Key, branch, resolved
from worklife.valuation.method import MODELS

VERSION = 2  # in version 1, an empty "Railroad job" meant No
TITLE = "A case for worklife"  # among the file's properties
LABEL, VALUE, SOURCE, HELP = "Item", "Value", "Source", "Help"
CHOICES = "Choices"  # a hidden sheet, which feeds the drop-down lists
BY_YEAR, BY_TERM = "By year", "By term"  # in a cell whose figures are on another sheet
WORDS = {
    **METHODS,
    **OWN_GENERAL,
    "aar": MODELS["aar"],
    "three_decrement": MODELS["three_decrement"],
    "from_injury": "From the injury",
    "alive_at_valuation": "Alive at the valuation date",
    "restart_at_valuation": "Restart at the valuation date",
    SIXTY_THIRTY: "At 60 with 30 years",
    "married_joint": "Married, filing jointly",
    "married_separate": "Married, filing separately",
    "ged": "GED",
    "bachelor": "Bachelor's degree",
    "master": "Master's degree",
    "associate": "Associate degree",
    "in_retirement": "Only in retirement",
    "at_work": "While at work",
    "alive": "While alive",
    "to_date": "To its last day",
}
Schema = dict[str, Any]


class FormRow(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    key: str
    label: str
    help: str = ""
    section: str = ""  # the heading above it, if it is the first of a section
    required: bool = False
    required_if: str = ""

    @property
    def path(self) -> Key:
        return tuple(int(name) if name.isdigit() else name for name in self.key.split("."))

    @property
    def source(self) -> Key | None:
        """The setting that the Source column holds in its row."""
        name = self.key.removesuffix(".0")
        return ("sources", name) if name in schema_at(("sources",))["properties"] else None

    @property
    def full_help(self) -> str:
        if not (self.required or self.required_if):
            return self.help
        when = re.sub("`(.+)`", lambda name: f'"{WORDS[name[1]]}"', self.required_if)
        return f"{f'Required {when}'.strip()}. {self.help}".strip()


class FormPage(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """One sheet."""

    name: str
    title: str
    intro: tuple[str, ...]
    rows: tuple[FormRow, ...] = ()
    key: str = ""  # of the list whose entries are its columns
    heading: str = ""  # of each such column, before its number
    headings: tuple[str, ...] = ()  # of a table's first column

    @property
    def is_list(self) -> bool:
        return bool(self.key) and "items" in schema_at((self.key,))

    def entry(self, number: int) -> Key:
        """Where a column's settings go."""
        return (self.key, number) if self.is_list else (self.key,) if self.key else ()


class Layout(msgspec.Struct, frozen=True):
    case: FormPage
    items: tuple[FormPage, ...]
    by_year: FormPage
    tables: tuple[FormPage, ...]
    other_work: FormPage
    rare: FormPage

    @property
    def pages(self) -> tuple[FormPage, ...]:
        return self.case, *self.items, self.by_year, *self.tables, self.other_work, self.rare

    @property
    def labelled(self) -> tuple[FormPage, ...]:
        """Those with a row for each setting."""
        return self.case, *self.items, self.other_work, self.rare

    @property
    def series(self) -> dict[str, str]:
        """The label of each setting that can be given by year."""
        return {
            row.key: row.label
            for page in (*self.items, self.case)
            for row in page.rows
            if elsewhere(schema_at((*page.entry(0), *row.path))) == BY_YEAR
        }

    def series_label(self, key: Key) -> str:
        return self.series.get(".".join(map(str, key))) or self.series[str(key[-1])]


def declared_rows(
    record: type[Record], within: str = "", prefix: str = "", section: str = ""
) -> Iterator[FormRow]:
    """A row for each input that fits in one cell. `prefix` is the key of an optional group."""
    for declared in inputs_in(record, within):
        key = prefix + declared.key
        heading, section = section or declared.section, ""
        if declared.kind.record:
            yield from declared_rows(declared.kind.record, "", f"{key}.", heading)
        elif resolved(declared.kind.schema).get("type") == "object":
            section = heading
        else:
            when = f"for {declared.need.reason}" if declared.need else ""
            if declared.required and prefix:
                when = "if you fill in this section"
            required = (
                declared.required or (declared.asked and within != "other_work")
            ) and not prefix
            label = for_event(declared.label, "form")
            yield FormRow(key, label, declared.help, heading, required, when)
            if other := declared.kind.or_group:  # its rows stand in place of the one above
                yield from (replace(r, required_if="") for r in declared_rows(other, "", f"{key}."))


@cache
def layout() -> Layout:
    text = Path(__file__).with_suffix(".yaml").read_bytes()
    sheets = msgspec.convert(yaml.load(text, LOADER), Layout)

    def with_rows(page: FormPage) -> FormPage:
        record = inputs_of(Terms)[page.key].kind.record
        assert record
        return replace(page, rows=tuple(declared_rows(record, page.key)))

    # An input is on the first sheet unless it has a sheet, and the file may give it other rows.
    rows, apart = list[FormRow](), {page.key for page in sheets.pages}
    for row in (row for row in declared_rows(Terms) if row.path[0] not in apart):
        rows += [own for own in sheets.case.rows if own.path[0] == row.key] or [row]
    return replace(
        sheets,
        case=replace(sheets.case, rows=tuple(rows)),
        items=tuple(map(with_rows, sheets.items)),
        other_work=with_rows(sheets.other_work),
    )


def schema_at(key: Key) -> Schema:
    """Of the value that a cell holds."""
    return branch(declared_at(key))


def declared_at(key: Key) -> Schema:
    part = case_schema()
    for name in key:
        if isinstance(name, int):
            part = part["items"]
        else:
            part = branch(part, [name])
            part = part.get("properties", {}).get(name) or part["additionalProperties"]
    return part


def elsewhere(part: Schema) -> str | None:
    """What a cell says when a table on another sheet stands in for it, if one can."""
    if "propertyNames" not in part:
        return None
    return BY_TERM if re.search(part["propertyNames"]["pattern"], "1") else BY_YEAR


def choices(part: Schema) -> dict[Any, str]:
    """Each value that can be chosen, with its words in the form."""
    if part.get("type") == "boolean":
        return {True: "Yes", False: "No"}
    listed = re.fullmatch(r"\^\(?([a-z_|]+)\)?\$", part.get("pattern", ""))
    names = listed[1].split("|") if listed else part.get("enum", [])
    return {n: WORDS.get(n, n.replace("_", " ").capitalize()) for n in names if isinstance(n, str)}


@lru_cache(maxsize=64)  # a row's label is asked for several times
def label_key(text: str) -> str:
    """A label, whatever its capitals, spaces and punctuation."""
    return re.sub(r"[\W_]", "", text.casefold())


def closest(text: str, known: Collection[str], alike: float = 0.6) -> str | None:
    """A text many times as long as any that is known resembles none, and is slow to compare."""
    if len(text) > 3 * max(map(len, known), default=0):
        return None
    return next(iter(get_close_matches(text, known, 1, alike)), None)


def same_name(one: str, other: str) -> bool:
    return one.casefold().split() == other.casefold().split()
