"""A file of workers in, a table of figures out."""

import math
import re
from pathlib import Path
from typing import Any

from worklife.errors import InputError, refuse, warn
from worklife.tables.grid import Rows
from worklife.tables.limits import Limits
from worklife.tables.numbers import parse_number
from worklife.tables.reader import heading_key
from worklife.tables.sheet import read_sheet
from worklife.text import MEGABYTE
from worklife.valuation import wording
from worklife.workers.figures import Corners, figures, pmfs_at, printed_figures
from worklife.workers.look_up import Basis
from worklife.workers.worker import EITHER, Worker, check_range, worker_from

LIMITS = Limits(size=50 * MEGABYTE, rows=500_000, columns=200, cells=100_000_000)
HEADINGS = {
    "age": ("age", "exact_age"),
    "service": ("service", "years_of_service", "service_years"),
    "birth_date": ("birth_date", "date_of_birth", "birthdate", "dob"),
    "as_of": ("as_of", "as_of_date"),
    "service_months": ("service_months", "months_of_service", "credited_months"),
}
DATES = ("birth_date", "as_of")


def find_columns(rows: Rows, path: Path) -> tuple[int, dict[str, int]]:
    """The row of headings, and the column of each field."""
    for number, row in rows.items():
        keys = [heading_key(cell) for cell in row]
        found = {
            f: [n for n, key in enumerate(keys) if key in names] for f, names in HEADINGS.items()
        }
        if (found["age"] or found["birth_date"]) and (found["service"] or found["service_months"]):
            refuse(
                f"{path}, row {number}: two columns give {field}. Keep one."
                for field, columns in found.items()
                if len(columns) > 1
            )
            return number, {field: columns[0] for field, columns in found.items() if columns}
        if number > 50:
            break
    raise InputError(
        f"{path}: no row has the headings age and service, or birth_date, as_of and "
        f"service_months. {EITHER}"
    )


def field_value(field: str, text: str) -> Any:
    if not text or field in DATES:
        return text or None
    number = parse_number(text)
    return float(number.value) if number and not number.percent else text


def read_workers(
    path: Path, basis: Basis, sheet: str | None, encoding: str | None
) -> tuple[list[str], list[list[str]], list[Worker]]:
    rows = read_sheet(path, LIMITS, sheet=sheet, likely_sheet="workers", encoding=encoding)
    heading_row, columns = find_columns(rows, path)
    headings, ages = rows[heading_row], basis.valuation.ages
    unheaded = [
        n for n, heading in enumerate(headings) if not heading and n > max(columns.values())
    ]
    kept, workers, problems = [], [], []
    for number, row in rows.items():
        if number <= heading_row or row == headings:
            continue
        # A note is a sentence alone on its row. A bare name is a worker with missing figures.
        if sum(map(bool, row)) == 1 and re.match(
            r"[#*]|(note|source)s?\b|(\S+ ){4}", max(row), re.I
        ):
            warn(f'{path}, row {number}: "{max(row)[:60]}" was taken for a note, not a worker.')
            continue
        try:
            if unheaded and any(row[n] for n in unheaded):
                raise InputError(
                    "A cell stands under no heading. Add the heading. If decimal commas have "
                    "split the numbers, save the file with semicolons."
                )
            worker = worker_from(
                **{field: field_value(field, row[n]) for field, n in columns.items()}
            )
            check_range(worker, ages.first, ages.last)
        except InputError as error:
            problems.append(f"{path}, row {number}: {error}")
        else:
            kept.append(row)
            workers.append(worker)
    refuse(
        problems if problems or workers else [f"{path}: there are no workers. Add a row for each."]
    )
    named = [n for n, heading in enumerate(headings) if heading or any(row[n] for row in kept)]
    if len(named) < len(headings):
        headings, kept = [headings[n] for n in named], [[row[n] for n in named] for row in kept]
    return headings, kept, workers


def roster_table(
    path: Path, basis: Basis, sheet: str | None, encoding: str | None
) -> list[list[Any]]:
    """The user's own columns as they were, then ours."""
    headings, rows, workers = read_workers(path, basis, sheet, encoding)
    valuation, corners = basis.valuation, Corners.around(workers)
    computed = figures(pmfs_at(valuation, corners), corners)
    columns: dict[str, list[Any]] = {
        "age_used": [worker.age for worker in workers],
        "service_used": [worker.service for worker in workers],
    }
    for model, found in computed.items():
        columns |= {f"{model}_{name}": values.tolist() for name, values in found.items()}
    printed = printed_figures(basis.published, corners)
    for model in ("competing_risks", "markov"):
        theirs = printed.get(model, computed[model])["wle"].tolist()
        columns[f"{model}_wle_printed_2007"] = [
            None if math.isnan(value) or value == ours else value
            for value, ours in zip(theirs, columns[f"{model}_wle"], strict=True)
        ]
    refuse(
        f'{path}: the heading "{heading}" is one that the look-up writes. Remove that column.'
        for heading in headings
        if heading in columns
    )
    notes = "; ".join(filter(None, [valuation.basis, *wording.adjustments(valuation)]))
    ours = zip(*columns.values(), strict=True)
    table = [[*row, *added, valuation.id, notes] for row, added in zip(rows, ours, strict=True)]
    return [[*headings, *columns, "valuation_used", "basis"], *table]
