"""The CPU time and memory that each reader takes to refuse a file at its limit on size.

`python refusals.py FILE` reads one of the files of oversized.py, and fails unless it is refused.
"""

import os
import resource
import subprocess
import sys
import warnings
from datetime import date
from importlib import import_module
from pathlib import Path
from typing import Any

import oversized

MOST_SECONDS, MOST_MB = 5, 500
GIVE_UP = 30  # seconds


def named(name: str) -> Any:
    """Loaded on demand, so that each reader is charged for its own libraries alone."""
    module, _, member = name.rpartition(".")
    return getattr(import_module(f"worklife.{module}"), member)


def table(path: Path, **settings: str) -> object:
    declared = named("tables.declared.Declared")(**settings)
    return named("tables.compose.read_table")(path, "withdrawal", declared)


READERS = {
    "table": table,
    "pages": lambda path: table(path, page="1-100"),
    "case": lambda path: named("cases.case_file.read_case")(path),
    "form": lambda path: named("cases.case_file.read_case")(path),
    "valuation": lambda path: named("settings.loader.load_settings")(path, "valuation", dict),
    "sweep": lambda path: named("studies.scenarios.read_sweep")(path),
    "roster": lambda path: named("workers.roster.read_roster")(
        named("workers.roster.RosterFile")(path),
        lambda worker, _: named("workers.worker.check_range")(worker, 17, 75),
    ),
    "taxes": lambda path: named("cases.taxes.read_taxes")(path),
    "wages": lambda path: named("cases.wages.read_wages")(path),
    "brackets": lambda path: named("cases.brackets.read_brackets")(path),
    "record": lambda path: named("cases.earnings_record.read_earnings_record")(path),
    "yields": lambda path: named("cases.treasury.read_par_yields")(path, date(2026, 10, 5)),
}


def refuse(path: Path) -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (GIVE_UP, GIVE_UP))
    warnings.simplefilter("ignore")
    try:
        READERS[path.name.partition("-")[0]](path)
    except named("errors.InputError") as error:
        print(str(error)[:300].removeprefix(str(path)).partition("\n")[0][:70])
    else:
        raise SystemExit(f"{path.name} was not refused.")


def met(name: str, scratch: Path) -> bool:
    # Another process writes the file, since a child starts out counted at this one's size.
    subprocess.run([sys.executable, oversized.__file__, name, scratch], check=True)
    process = subprocess.Popen([sys.executable, __file__, scratch / name], stdout=subprocess.PIPE)
    _, status, usage = os.wait4(process.pid, 0)
    said = process.communicate()[0].decode(errors="replace").strip()
    (scratch / name).unlink()
    seconds = usage.ru_utime + usage.ru_stime
    memory = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    within = not status and seconds <= MOST_SECONDS and memory <= MOST_MB
    verdict = "met" if within else "NOT MET"
    print(f"{name}: {seconds:.1f} s, {memory:.0f} MB: {verdict} ({said})", flush=True)
    return within


def measure(scratch: Path) -> list[bool]:
    print(f"Refusals; target at most {MOST_SECONDS} s of CPU time and {MOST_MB} MB")
    return [met(name, scratch) for name in oversized.FILES]


if __name__ == "__main__":
    refuse(Path(sys.argv[1]))
