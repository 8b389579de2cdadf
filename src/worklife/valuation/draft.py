"""A first valuation.yaml for a PDF or a workbook.

It has a guess where one answer stands out, and else a question.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from pathlib import Path

import yaml

from worklife.errors import InputError
from worklife.phrases import some
from worklife.tables.columns import heading_band
from worklife.tables.numbers import PER
from worklife.tables.pdf.find import Found, find_tables, page_texts, unit_of
from worklife.tables.reader import DECREMENTS
from worklife.tables.sheet import is_pdf, open_grids
from worklife.text import first_bytes
from worklife.valuation.about import usual_kind
from worklife.valuation.method import LIFE_TABLES, RP2000_TAIL
from worklife.valuation.undecided import GUESSED, UNANSWERED
from worklife.valuation.workbooks import sheets_for

OPENING = [
    f"# Write an answer over each {UNANSWERED}, then run `worklife check` with the folder's name.",
    f"# Each `{GUESSED}:` line names the settings above it that were guessed from the PDF. Compare",
    "# them with the proof, correct any that is wrong, and delete that line to confirm them.",
    "format: 1",
]
EXACT_AGE = [
    "Does a row start at an exact age? The answer can move worklife by a year or more.",
    "  as_printed      if the row for 60 runs from the 60th birthday to the 61st",
    "  average_curves  if it runs from half a year before that birthday to half a year after,",
    "                  as in the Railroad Retirement Board's valuations",
]
NO_DEATHS = [
    "No table of death rates was found. Which should be used? The valuation may name one.",
    "  {file: deaths.xlsx, sheet: Safety, column: D}  for a file that you put in this folder",
    f"  {RP2000_TAIL}, or another RP-2000 table in the manual's Settings",
    f"  {', '.join(LIFE_TABLES)}  for the US population",
    "  valuation  if the PDF does have one. Then give its `page` under `mortality`",
    "If the rates start after 17, as at 18, add `ages: {first: 18}` as this file's last line.",
]
NO_TABLE = [
    "No such table was found. Does the plan lack this decrement?",
    "  true   if it does",
    "  false  if not. Then add a line below that gives the table's `page`, or its own `file`",
]
SEVERAL = "If more than one applies, list them as `parts`, as the manual's Other plans shows."
INDUSTRY = ['What word describes the workers, as in "railroad workers" or "police workers"?']
AS_OF = re.compile(r"\bas (?:of|at) ([a-z]+ \d{1,2}),? (\d{4})", re.IGNORECASE)
NUMBERED = re.compile(r"((?:Table|Exhibit) [\w.-]*\d\w*)[\s.:–—-]+(.+)", re.IGNORECASE)
ACTIVE = re.compile(r"\b(active|employees?|pre-? ?retirement|before retirement)\b", re.IGNORECASE)
CAUSE = re.compile(r"duty|accident|ordinary|occupational|service.(connected|related)", re.I)
LONGEST_LABEL = 120
# A question about what one file holds, above a setting that now has its answer or is gone.
ANSWERED = re.compile(
    r"^ *# (Which (column|table) is for your workers\?|Give that table's block number"
    r"|No (such table|table of death rates) was found\.).*\n"
    rf"( *# (  |For page |{re.escape(SEVERAL)}|{re.escape(NO_DEATHS[-1])}).*\n)*+"
    rf"(?!.*{UNANSWERED})",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Question:
    lines: list[str]


Settings = dict[str, object]


def plain(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(text.split())))


def spelled(value: object) -> str:
    """As it must be typed after a colon."""
    if not isinstance(value, str):
        return str(value).lower()
    return yaml.safe_dump([plain(value)], allow_unicode=True, width=10**6)[2:].rstrip()


def written(settings: Settings) -> Iterator[str]:
    for name, value in settings.items():
        if isinstance(value, Question):
            yield from (f"# {line}" for line in value.lines)
            yield f"{name}: {UNANSWERED}"
        elif isinstance(value, dict):
            yield from ("", f"{name}:", *(f"  {line}".rstrip() for line in written(value)))
        elif isinstance(value, tuple):
            yield f"{name}: [{', '.join(value)}]"
        elif isinstance(value, list):
            yield f"{name}:"
            for part in value:
                yield from (f"  {' ' if n else '-'} {line}" for n, line in enumerate(written(part)))
        else:
            yield f"{name}: {spelled(value)}"


def marked(settings: Settings) -> Settings:
    """Whatever is not asked is a guess."""
    guesses = tuple(name for name, value in settings.items() if not isinstance(value, Question))
    return settings | ({GUESSED: guesses} if guesses else {})


def column_answers(found: Found) -> tuple[str, ...]:
    """Bands under one heading are chosen together. There is no answer if all are to be read."""
    block, answers = found.block, []
    for column in found.columns:
        above = column.headings[: -len(column.own)] if heading_band(block, column) else None
        answers.append(" / ".join(column.headings if above is None else above))
    distinct = tuple(dict.fromkeys(answers))
    whole = len(distinct) == 1 and len(found.columns) == len(block.columns)
    return () if whole else tuple(filter(None, distinct))


def place(found: Found) -> str:
    return f"page {found.pages[0]}" + (f", block {found.number}" if found.number else "")


def told_apart(found: Found, tables: list[Found]) -> str:
    """Its title, with its headings if another table has the same title."""
    if sum(other.title == found.title for other in tables) == 1:
        return plain(found.title)
    headings = [found.block.corner, *(column.name for column in found.columns)]
    return plain(f"{found.title} ({some(filter(None, headings), 4)})")


def column_setting(tables: list[Found]) -> Settings:
    places: dict[tuple[str, ...], list[str]] = {}
    for found in tables:
        places.setdefault(column_answers(found), []).append(place(found))
    if len(places) == 1 and len(only := next(iter(places))) < 2:
        return {"column": only[0]} if only else {}
    lines = ["Which column is for your workers? Copy one of these."]
    for answers, where in places.items():
        if len(places) > 1:
            lines += [f"For {'; '.join(where)}:"]
        lines += [f"  {spelled(answer)}" for answer in answers] or ["  Delete the line below."]
    return {"column": Question(lines)}


def reading(found: Found) -> Settings:
    """What the print itself suggests of how to read it."""
    block, settings = found.block, Settings()
    signed = any("%" in text for line in block.lines for text in line.cells)
    if (unit := unit_of(block)) in PER and not signed:
        settings["unit"] = unit
    bands = sorted((line.band for line in block.lines), key=lambda band: band.low)
    # A single gap may be a lost row, which interpolation would hide.
    if sum(a.low == a.high and b.low > a.low + 1 for a, b in pairwise(bands)) > 1:
        settings["interpolation"] = "linear"
    return settings


def located(found: Found) -> Settings:
    settings: Settings = {"page": found.pages[0]}
    if found.number:
        settings["block"] = found.number
    return settings


def titled(found: Found) -> Settings:
    if len(title := plain(found.title)) > LONGEST_LABEL or not title:
        return {}
    numbered = NUMBERED.fullmatch(title)
    return {"name": numbered[1], "title": numbered[2]} if numbered else {"title": title}


def are_causes(tables: list[Found]) -> bool:
    """Whether they are the two kinds of one exit, such as disability on duty and off it."""
    causes = {re.sub(r"\W", "", found.title.lower()) for found in tables}
    sexed = any(re.search(r"male|men\b", found.title.lower()) for found in tables)
    return (
        len(tables) == len(causes) == 2 and all(CAUSE.search(f.title) for f in tables) and not sexed
    )


def table_settings(name: str, tables: list[Found]) -> Settings:
    active = [found for found in tables if ACTIVE.search(found.title)]
    if name == "mortality" and len(active) == 1 and len(tables) > 1:
        others = (found.title for found in tables if found is not active[0])
        tables = tables if any(re.search(r"(?i)male|men\b", t) for t in others) else active
    first, *rest = tables
    if not rest:
        settings = located(first) | titled(first)
    elif are_causes(tables):
        parts = [located(found) | titled(found) | reading(found) for found in tables]
        settings = {"parts": parts, "combine": "add"}
        for part, found in zip(parts, tables, strict=True):
            part.pop("name", None)
            if len(set(map(column_answers, tables))) > 1:
                part |= column_setting([found])
        if any("column" in part for part in parts):
            return settings
        return settings | column_setting(tables)
    else:
        listed = [f"  {place(found)}: {told_apart(found, tables)}" for found in tables] + [SEVERAL]
        settings = {"page": Question(["Which table is for your workers? Give its page.", *listed])}
        if len({found.pages[0] for found in tables}) == 1:
            ask = "Which table is for your workers? Give its block's number."
            settings = {"page": first.pages[0], "block": Question([ask, *listed])}
        elif any(found.number for found in tables):
            settings["block"] = Question(
                ["Give that table's block number, or 1 if none is listed."]
            )
    shared = {k: v for k, v in reading(first).items() if all(reading(f).get(k) == v for f in rest)}
    return settings | column_setting(tables) | shared


def asked_once(settings: Settings, name: str, asking: dict[tuple[str, ...], str]) -> Settings:
    """A choice of columns that an earlier table offered, as of sex, follows that table's answer."""
    if isinstance(question := settings.get("column"), Question):
        first = asking.setdefault(tuple(question.lines), name)
        if first != name:
            return {k: v for k, v in settings.items() if k != "column"} | {"column_as": first}
    return settings


def about(texts: list[str]) -> Settings:
    """From the cover, which is the first page that has any text."""
    cover = next((text for text in texts if text.strip()), "")
    lines = list(filter(None, map(plain, cover.splitlines())))[:12]
    settings = Settings()
    naming = [line for line in lines if re.search(r"(?i)valuation|system|plan\b|fund\b", line)]
    if naming and len(title := max(naming[:3], key=len)) <= LONGEST_LABEL:
        plans = [line for line in naming[:3] if "valuation" not in line.lower()]
        settings["title"] = plans[0] if plans else title
    if date := AS_OF.search(plain(cover)):
        with suppress(ValueError):
            settings["as_of"] = datetime.strptime(" ".join(date.groups()), "%B %d %Y").date()
    if "synthetic" in str(settings.get("title")).lower():
        settings["synthetic"] = True
    settings["industry"] = "railroad" if "railroad" in cover.lower() else Question(INDUSTRY)
    return settings


def drafted(source: Path, cover: Settings, found: Mapping[str, Settings]) -> dict[str, bytes]:
    """The files of a new valuation's folder, by name. `found` says where each table seems to be."""
    plainly_named = re.fullmatch(r"(?ai)\w[\w .-]{0,60}\.(pdf|xlsx)", source.name)
    kind = ".pdf" if is_pdf(first_bytes(source)) else ".xlsx"
    file = source.name if plainly_named and source.suffix.lower() == kind else f"valuation{kind}"
    tables, method = Settings(), Settings(exact_age=Question(EXACT_AGE))
    asking: dict[tuple[str, ...], str] = {}
    for name in DECREMENTS:
        if name in found:
            settings = asked_once(found[name], name, asking)
            tables[name] = {"file": file} | marked(settings | {"kind": usual_kind(name)})
        elif name == "mortality":
            tables[name], method["mortality_basis"] = {}, Question(NO_DEATHS)
        else:
            tables[name] = {"absent": Question(NO_TABLE)}
    settings = marked(cover) | {"tables": tables, "method": method}
    text = "\n".join([*OPENING, "", *written(settings), ""])
    return {"valuation.yaml": text.encode(), file: source.read_bytes()}


def drafted_from_found(pdf: Path, texts: list[str], found: list[Found]) -> dict[str, bytes]:
    by_table = {name: [one for one in found if one.table == name] for name in DECREMENTS}
    tables = {name: table_settings(name, ours) for name, ours in by_table.items() if ours}
    return drafted(pdf, about(texts), tables)


def drafted_from(pdf: Path) -> dict[str, bytes]:
    texts = page_texts(pdf)
    if not (found := find_tables(pdf, texts)):
        raise InputError(
            f"{pdf}: no decrement table was found, so nothing was written. Run the command without "
            "--from, and give each table's page yourself, or type its rates into a CSV file."
        )
    return drafted_from_found(pdf, texts, found)


def drafted_from_workbook(book: Path) -> dict[str, bytes]:
    """A table is guessed only where one sheet alone is named for it."""
    open_grids(book)  # so that a damaged one starts nothing
    sheets = {name: sheets_for(book, name) for name in DECREMENTS}
    tables = {name: Settings(sheet=named[0]) for name, named in sheets.items() if len(named) == 1}
    return drafted(book, about([]), tables)
