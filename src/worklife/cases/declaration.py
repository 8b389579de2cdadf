"""How an input of a case is declared, and what follows from that: its schema and its record.

The form, the exhibit, the workbook and the comparison of two experts all read these declarations.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from datetime import date
from functools import reduce
from operator import or_
from typing import Any, get_args

import msgspec

from worklife.settings.dates import long_date
from worklife.settings.schema import either, resolved

# A label's blanks, as the form fills them and as the documents of each kind of case do.
EVENTS = {
    "form": ("injury or death", "without the injury", "with the injury"),
    "injury": ("injury", "without the injury", "with the injury"),
    "death": ("death", "had the worker lived", "on the record at death"),
}


def as_written(value: Any) -> str:
    if isinstance(value, date):
        return long_date(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.10g}" if isinstance(value, float) else " ".join(str(value).split())


def for_event(text: str, kind: str) -> str:
    event, without, despite = EVENTS[kind]
    return text.format(event=event, without=without, despite=despite)


@dataclass(frozen=True)
class Record:
    """A group of inputs. Each of its fields is `declared`."""


@dataclass(frozen=True, eq=False)
class ValueKind:
    """A kind of value: what may be written, and how it is put into words."""

    schema: dict[str, Any]
    say: Callable[[Any], str] = as_written
    unit: str = ""  # such as money, share or rate, for a cell that the workbook lets change
    record: type[Record] | None = None  # if it is a group of inputs, or a list of groups
    or_group: type[Record] | None = None  # a group that may be given in place of the value


@dataclass(frozen=True)
class Need:
    """For an input that only some cases use. Those must give it."""

    reason: str
    applies: Callable[[Any], bool]  # to the case's terms


@dataclass(frozen=True)
class Input:
    label: str  # saved forms are read by their labels, so a released one must not change
    kind: ValueKind
    help: str = ""
    section: str = ""  # the heading above it in the form, if it opens one
    default: Any = ...  # if there is none, the input is required
    need: Need | None = None
    sourced: bool = False  # its source goes under `sources`
    wording: bool = False  # it can move no figure
    only_in: str = ""  # the one list whose entries may have it
    asked: bool = False  # the form wants an answer, though a YAML file may take the default
    key: str = ""  # as a case file spells it, if that is not its name
    name: str = ""  # this and the type come from its field
    type: Any = None

    @property
    def required(self) -> bool:
        return self.default is ...


def declared(label: str, kind: ValueKind, help: str = "", section: str = "", **more: Any) -> Any:
    own = Input(label, kind, help, section, **more)
    if own.required:
        return field(metadata={"input": own})
    return field(default_factory=lambda: own.default, metadata={"input": own})


def inputs_of(record: type[Record]) -> dict[str, Input]:
    given = ((each, each.metadata["input"]) for each in fields(record) if each.metadata)
    return {
        f.name: replace(own, name=f.name, key=own.key or f.name, type=f.type) for f, own in given
    }


def inputs_in(record: type[Record], within: str = "") -> list[Input]:
    return [each for each in inputs_of(record).values() if each.only_in in ("", within)]


def schema_of(record: type[Record], within: str = "") -> dict[str, Any]:
    def part(each: Input) -> dict[str, Any]:
        schema: dict[str, Any] = resolved(each.kind.schema)
        if each.kind.record:
            group = schema_of(each.kind.record, each.name)
            schema |= {"items": group} if schema.get("type") == "array" else group
        if each.kind.or_group:
            schema = either(schema, schema_of(each.kind.or_group))
        if isinstance(each.default, bool | int | str) and each.default != "":
            schema["default"] = each.default
        return schema

    inputs = inputs_in(record, within)
    return {
        "type": "object",
        "additionalProperties": False,
        "required": [each.key for each in inputs if each.required],
        "properties": {each.key: part(each) for each in inputs},
    }


def record_from(values: dict[str, Any], record: type[Record], within: str = "") -> Any:
    """`values` have passed the record's schema."""

    def read(each: Input, value: Any) -> Any:
        inner, other, wanted = each.kind.record, each.kind.or_group, each.type
        if other and isinstance(value, dict) and value.keys() & {i.key for i in inputs_in(other)}:
            inner = other
        elif other:
            wanted = reduce(or_, (kind for kind in get_args(wanted) if kind is not other))
        if not inner:
            return msgspec.convert(value, wanted, str_keys=True)
        if isinstance(value, dict):
            return record_from(value, inner, each.name)
        return tuple(record_from(entry, inner, each.name) for entry in value)

    given = (each for each in inputs_in(record, within) if each.key in values)
    return record(**{each.name: read(each, values[each.key]) for each in given})
