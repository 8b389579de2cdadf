"""Looking up a file of synthetic workers, through the command."""

import random
import sys
from functools import partial
from pathlib import Path

from timing import medians, report, run

LOOKUP = [sys.executable, "-m", "worklife", "lookup"]


def workers_file(scratch: Path, count: int) -> str:
    draw = random.Random(count)
    ages = (draw.uniform(18, 75) for _ in range(count))
    rows = (f"{n},{age:.2f},{draw.uniform(0, age - 17.1):.2f}\n" for n, age in enumerate(ages))
    (scratch / f"{count}.csv").write_text("id,age,service\n" + "".join(rows))
    return f"{count}.csv"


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
        report(
            "100,000 / 10,000 workers",
            f"{large:.2f} s / {small:.2f} s",
            large / small,
            11,
            at_most=True,
        )
    ]
