"""Looking up a file of synthetic workers, through the command."""

import csv
import os
import random
from functools import partial
from pathlib import Path

import xlsxwriter
from timing import WORKLIFE, medians, ratio, report, run

LOOKUP = [*WORKLIFE, "lookup"]


def workers_file(scratch: Path, count: int) -> str:
    draw = random.Random(count)
    ages = (draw.uniform(18, 75) for _ in range(count))
    rows = (f"{n},{age:.2f},{draw.uniform(0, age - 17.1):.2f}\n" for n, age in enumerate(ages))
    (scratch / f"{count}.csv").write_text("id,age,service\n" + "".join(rows))
    return f"{count}.csv"


def as_workbook(scratch: Path, name: str) -> str:
    path = (scratch / name).with_suffix(".xlsx")
    # This process stays small, or its own size would count as the command's peak.
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        with (scratch / name).open() as lines:
            for number, row in enumerate(csv.reader(lines)):
                sheet.write_row(number, 0, list(map(float, row)) if number else row)
    return path.name


def workbook_against_csv(scratch: Path, count: int = 200_000) -> list[bool]:
    text = workers_file(scratch, count)

    def look_up(name: str) -> tuple[float, float]:
        """CPU seconds, which other work on the machine disturbs less, and peak MB."""
        before = os.times()
        peak = run([*LOOKUP, name, "--output", f"results-{name}"], scratch)
        after = os.times()
        user = after.children_user - before.children_user
        return user + after.children_system - before.children_system, peak

    (slow, large), (fast, small) = look_up(as_workbook(scratch, text)), look_up(text)
    what = f"{count:,} workers, xlsx to xlsx / CSV to CSV"
    sizes = f"{large:.0f} MB / {small:.0f} MB"
    return [
        report(f"{what}, CPU", f"{slow:.1f} s / {fast:.1f} s", slow / fast, 4, at_most=True),
        report(f"{what}, memory", sizes, large / small, 1.5, at_most=True),
    ]


def measure(scratch: Path) -> list[bool]:
    arguments = [
        [workers_file(scratch, 100_000)],
        [workers_file(scratch, 10_000)],
        ["--age=40", "--service=15"],
        ["--help"],
    ]
    large, small, one, usage = medians(
        3, *(partial(run, LOOKUP + more, scratch) for more in arguments)
    )
    print(f"One worker: {one:.2f} s. --help: {usage:.2f} s.")
    return [
        ratio("100,000 / 10,000 workers", large, small, 11),
        *workbook_against_csv(scratch),
    ]
