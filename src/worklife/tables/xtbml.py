"""A mortality table in the Society of Actuaries' XTbML format."""

import re
from pathlib import Path
from xml.etree import ElementTree

from worklife.errors import InputError, refuse, warn
from worklife.tables.bands import EVERY, gaps_and_overlaps, parse_band
from worklife.tables.limits import TABLE_LIMITS
from worklife.tables.numbers import parse_number
from worklife.tables.rate_table import Cell, RateTable
from worklife.text import decode, read_bytes

# XTbML's ContentType codes for rates of death from all causes.
MORTALITY = {"1", "2", "4", "57", "78", "83", "84", "85"}


def why_unusable(root: ElementTree.Element) -> str | None:
    content = root.find("ContentClassification/ContentType")
    tables = root.findall("Table")
    if root.tag != "XTbML" or content is None or not tables:
        return "it is not an XTbML table"
    if content.get("tc") not in MORTALITY:
        return f'its content is "{content.text}", not one rate of death for each age'
    axes = [(axis.get("id") or "").strip() for axis in root.iterfind("Table/MetaData/AxisDef")]
    if "Duration" in axes:
        return "it is a select table, by age and duration"
    if len(tables) > 1:
        return f"it holds {len(tables)} tables"
    if axes not in (["Age"], ["Attained Age"]):
        return f"its rates are by {' and '.join(axes)}, not by age alone"
    if (root.findtext("Table/MetaData/ScalingFactor") or "0").strip() != "0":
        return "its values are scaled"
    if (root.findtext("Table/MetaData/AxisDef/Increment") or "1").strip() != "1":
        return "it is an abridged table, with ages in steps of more than a year"
    return None


def read_xtbml(path: Path) -> RateTable:
    """A cell's row is its line in the file."""
    content = read_bytes(path, TABLE_LIMITS.size)
    declared = re.match(rb'<\?xml[^>]*encoding=["\']([\w-]+)', content)
    text = decode(content, path, declared[1].decode() if declared else None)
    if "<!DOCTYPE" in text:
        raise InputError(f"{path}: XTbML has no DOCTYPE. Download the table again.")
    parser: ElementTree.XMLPullParser[ElementTree.Element] = ElementTree.XMLPullParser(["start"])
    lines = {}
    try:
        for number, line in enumerate(text.lstrip().split("\n"), 1):
            parser.feed(line + "\n")
            lines.update({event[-1]: number for event in parser.read_events()})
        parser.close()
    except ElementTree.ParseError as error:
        raise InputError(f"{path}: this is not valid XML ({error}). Download it again.") from None

    root = next(iter(lines))
    assert isinstance(root, ElementTree.Element)
    name = (root.findtext("ContentClassification/TableName") or "The file").strip()
    cannot = f'{path}: "{name}" cannot serve as a mortality table:'
    fix = "Choose an aggregate or ultimate table of death rates by single age."
    if reason := why_unusable(root):
        raise InputError(f"{cannot} {reason}. {fix}")

    cells, problems = [], []
    for value in root.iterfind("Table/Values/Axis/Y"):
        printed, band = (value.text or "").strip(), parse_band(value.get("t", ""))
        rate = parse_number(printed)
        if rate and rate.value > 1:
            raise InputError(f"{cannot} it holds counts or amounts, such as {printed}. {fix}")
        if band and rate and rate.value >= 0:
            cells.append(Cell(band, EVERY, float(rate.value), printed, lines[value], "Y"))
        elif band or not value.get("t", "").isdigit():
            problems.append(
                f'{path}, row {lines[value]}: "{printed}" is not a rate for an age. {fix}'
            )
    problems += gaps_and_overlaps([(c.age, f"{path}, row {c.row}") for c in cells], "age")
    refuse(problems if cells else [f"{cannot} it has no rates. {fix}"])
    if "1992 Base" in name:
        warn(f'{path}: "{name}" holds the 1992 base rates, not the final RP-2000 table.')
    return RateTable(path.as_posix(), "age", tuple(sorted(cells, key=lambda cell: cell.age.low)))
