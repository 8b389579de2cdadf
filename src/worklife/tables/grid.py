"""A sheet, a text file or a table on a page, as cells of text. Every format joins here."""

from dataclasses import dataclass, field
from pathlib import Path

Rows = dict[int, list[str]]  # by row number, all of one length, with no empty row


@dataclass(frozen=True)
class Grid:
    path: Path
    rows: Rows  # a row's first cell is in column A
    name: str = ""  # a sheet's name, or the title of a table in a PDF or an XTbML file
    hidden: bool = False
    pages: dict[int, int] = field(default_factory=dict)  # in a PDF, each row's page
    refusal: str = ""  # why a sheet could not be read, which matters only if it is the one wanted
