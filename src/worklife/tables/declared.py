"""What a user says about a table, and about how to read its file."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Declared:
    name: str = ""
    title: str = ""
    source: str | None = None
    notes: tuple[str, ...] = ()
    kind: str = ""
    unit: str | None = None
    absent: bool = False
    file: str | None = None
    sheet: str | None = None
    column: str | None = None
    encoding: str | None = None
