"""The parts of an xlsx file, streamed, so that memory follows what is kept of them."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser, fromstring

from worklife.errors import InputError
from worklife.tables.cell_formats import BUILT_IN
from worklife.text import MEGABYTE

UNPACKED_RATIO = 10
ESCAPED = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
Text = tuple[str, str]  # without its footnote marks, and whole


@dataclass(frozen=True)
class SheetEntry:
    name: str
    hidden: bool
    part: str


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def unescaped(text: str) -> str:
    return ESCAPED.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def rich_text(item: Element) -> Text:
    """A superscript run is a footnote mark, and a digit there would change the number."""
    level, whole = "", ""
    for run in item:
        if run.tag.endswith("}t"):
            level += run.text or ""
            whole += run.text or ""
        elif run.tag.endswith("}r"):
            text = run.findtext("{*}t", "")
            whole += text
            if run.find("{*}rPr/{*}vertAlign[@val='superscript']") is None:
                level += text
    return unescaped(level), unescaped(whole)


class Workbook:
    def __init__(self, content: bytes, path: Path, most_bytes: int) -> None:
        self.archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(entry.file_size for entry in self.archive.infolist()) > UNPACKED_RATIO * most_bytes:
            raise InputError(
                f"{path}: unpacked, the workbook is over the limit of "
                f"{UNPACKED_RATIO * most_bytes // MEGABYTE} MB. Copy the table to a new workbook."
            )
        (main,) = self.related("", "officeDocument").values()
        book, parts = fromstring(self.archive.read(main)), self.related(main, "worksheet")
        self.sheets = [
            SheetEntry(
                sheet.attrib["name"], sheet.get("state", "visible") != "visible", parts[link]
            )
            for sheet in book.iterfind("{*}sheets/{*}sheet")
            for key, link in sheet.items()
            if key.endswith("}id") and link in parts
        ]
        self.from_1904 = any(is_on(p.get("date1904")) for p in book.iterfind("{*}workbookPr"))
        self.strings = [
            rich_text(item)
            for part in self.related(main, "sharedStrings").values()
            for item in self.stream(part, "*", TreeBuilder())
        ]
        self.formats: list[str] = []  # by style
        for part in self.related(main, "styles").values():
            styles = fromstring(self.archive.read(part))
            codes = dict(BUILT_IN)
            for own in styles.iterfind("{*}numFmts/{*}numFmt"):
                codes[int(own.attrib["numFmtId"])] = own.get("formatCode", "General")
            self.formats = [
                codes.get(int(style.get("numFmtId", 0)), "General")
                for style in styles.iterfind("{*}cellXfs/{*}xf")
            ]

    def related(self, part: str, kind: str) -> dict[str, str]:
        folder, name = posixpath.split(part)
        links = fromstring(self.archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
        return {
            link.attrib["Id"]: posixpath.normpath(
                posixpath.join(folder, link.attrib["Target"])
            ).lstrip("/")
            for link in links
            if link.attrib["Type"].endswith(f"/{kind}")
        }

    def stream(self, part: str, parent: str, builder: TreeBuilder) -> Iterator[Element]:
        """Each child of `parent`, dropped once given. `builder` is left with all the rest."""
        top = builder.start("part", {})
        parser = XMLParser(target=builder)
        with self.archive.open(part) as file:
            while chunk := file.read(1 << 16):
                parser.feed(chunk)
                if (found := top.find(parent)) is not None:
                    yield from found[:-1]  # the last may be unfinished
                    del found[:-1]
        parser.close()
        yield from top.iterfind(f"{parent}/*")
