"""Timing two pieces of work in turn, and scratch projects to run them in."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from worklife.project import init_project

SNAKEMAKE = [sys.executable, "-m", "snakemake", "--cores", "8"]
WORKLIFE = [sys.executable, "-m", "worklife"]
ONE_RULE = (
    'rule all:\n    output:\n        "done.txt",\n    shell:\n        "echo done > {output}"\n'
)
# As on a user's machine, the warm-up leaves both sides' Python compiled.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


def medians(rounds: int, *works: Callable[[], object]) -> list[float]:
    """Seconds for each. They alternate, after one warm-up, so that drift hits all alike."""
    seconds: list[list[float]] = [[] for _ in works]
    for _ in range(rounds + 1):
        for work, taken in zip(works, seconds, strict=True):
            start = time.perf_counter()
            work()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken[1:]) for taken in seconds]


def run(command: list[str], folder: Path) -> float:
    """Returns the peak memory, in MB, of the largest process that the command started."""
    process = subprocess.Popen(
        command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{' '.join(command)} failed in {folder}.")
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def project_in(scratch: Path) -> Path:
    init_project(scratch / "project")
    return scratch / "project"


def one_rule(scratch: Path) -> Callable[[], float]:
    """The least that Snakemake can take: one rule, with nothing to do after the warm-up."""
    (scratch / "Snakefile").write_text(ONE_RULE)
    return lambda: run(SNAKEMAKE, scratch)


def ratio(what: str, seconds: float, against: float, most: float) -> bool:
    return report(what, f"{seconds:.2f} s / {against:.2f} s", seconds / against, most, at_most=True)


def report(what: str, detail: str, figure: float, target: float, *, at_most: bool) -> bool:
    met = figure <= target if at_most else figure >= target
    bound = "at most" if at_most else "at least"
    verdict = "met" if met else "NOT MET"
    print(f"{what}: {figure:.2f} ({detail}); target {bound} {target:g}: {verdict}", flush=True)
    return met
