"""Which workbook in a folder has a sheet for a table. Only the sheets' names are read."""

import re
import zipfile
import zlib
from html import unescape
from pathlib import Path

from worklife.tables.headings import decrement_named, heading_key
from worklife.text import MEGABYTE


def files_in(folder: Path) -> list[Path]:
    """Without hidden files, or the locks that Office keeps beside an open one."""
    found = (path for path in folder.iterdir() if not path.name.startswith((".", "~")))
    return sorted(path for path in found if path.is_file())


def sheet_names(path: Path) -> list[str]:
    try:
        with zipfile.ZipFile(path) as book, book.open("xl/workbook.xml") as part:
            text = part.read(MEGABYTE).decode(errors="replace")
    except (zipfile.BadZipFile, zlib.error, KeyError, RuntimeError):
        return []
    return [unescape(name) for name in re.findall(r'<(?:\w+:)?sheet\s[^<>]*?\bname="([^"]*)', text)]


def sheets_for(path: Path, table: str, sheet: str | None = None) -> list[str]:
    """The sheets named for a table, or else the one that the user named."""
    names = sheet_names(path) if path.suffix.lower() in (".xlsx", ".xlsm") else []
    if sheet:
        return [name for name in names if heading_key(name) == heading_key(sheet)]
    return [name for name in names if decrement_named(name) == table]
