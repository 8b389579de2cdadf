"""Refreshing the known values of the shipped tables from data/.

    python -m worklife.audit.known_values [RELEASE ...]

Each RELEASE is a folder that holds an earlier release's data/. Where its tables differ from
today's they are kept as well, from then on, so that its users' projects draw no notice.
"""

import csv
import sys
from collections.abc import Iterator
from pathlib import Path

import yaml

from worklife import shipped
from worklife.tables.headings import heading_key
from worklife.tables.reader import DECREMENTS
from worklife.valuation.altered import decrement_cells
from worklife.valuation.folder import valuations_in
from worklife.valuation.known import (
    KNOWN,
    Cells,
    Edition,
    Known,
    known_tables,
    known_text,
    row_cells,
    setting_cells,
)
from worklife.valuation.load import load_valuation


def edition_of(cells: Cells, columns: list[str]) -> Edition:
    rows = dict.fromkeys(row for row, _ in cells)
    return {row: [cells.get((row, column)) for column in columns] for row in rows}


def entry(cells: Cells, keys: list[str], names: dict[str, str]) -> Known:
    columns = list(dict.fromkeys(column for _, column in cells))
    return Known(columns, [edition_of(cells, columns)], keys, names)


def plain_table(path: Path) -> Known:
    """Its keys are as many of its first columns as it takes to tell the rows apart."""
    first, *lines = csv.reader(path.read_text(encoding="utf-8").splitlines())
    headings = [heading_key(text) for text in first]
    distinct = (len({tuple(line[:n]) for line in lines}) for n in range(1, len(headings)))
    width = list(distinct).index(len(lines)) + 1
    rows = (dict(zip(headings, line, strict=True)) for line in lines)
    return entry(row_cells(rows, headings[:width], headings[width:]), headings[:width], {})


def tables_under(root: Path) -> Iterator[tuple[str, Known]]:
    done = set()
    for name in valuations_in(root):
        valuation = load_valuation(root, name, groups=())
        about = valuation.about
        done.add(f"data/raw/{name}/valuation.yaml")
        for key in (key for key in DECREMENTS if key in valuation.tables):
            table, declared = valuation.tables[key], about.tables[key]
            names = {"id": name, "title": about.title, "citation": about.citation or ""}
            names |= {"decrement": key, "name": declared.name}
            done.add(table.file)
            yield table.file, entry(decrement_cells(table, declared.kind), [], names)
    for path in sorted([*root.glob("data/raw/*/*"), *root.glob("data/published/*")]):
        if (name := path.relative_to(root).as_posix()) in done:
            continue
        if path.suffix == ".csv":
            yield name, plain_table(path)
        elif path.suffix == ".yaml":
            yield name, entry(setting_cells(yaml.safe_load(path.read_bytes())), [], {})


def refreshed(root: Path, releases: list[Path]) -> str:
    tables = dict(tables_under(root))
    earlier = [(n, old, old.editions[1:]) for n, old in known_tables().items()]
    earlier += [(n, old, old.editions) for folder in releases for n, old in tables_under(folder)]
    for name, old, editions in earlier:
        for cells in map(old.cells, editions if name in tables else []):
            known = tables[name]
            if cells not in map(known.cells, known.editions):
                known.columns += [column for column in old.columns if column not in known.columns]
                known.editions.append(edition_of(cells, known.columns))
    return known_text(tables)


if __name__ == "__main__":
    KNOWN.write_bytes(refreshed(shipped.ROOT, list(map(Path, sys.argv[1:]))).encode())
