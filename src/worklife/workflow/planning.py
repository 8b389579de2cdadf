"""The user's files that a rule needs. Every build waits on this, so it stays light."""

import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Protocol, TypeVar

from worklife.cases.case_file import (
    CASES,
    PAPERS_LPE_TABLE,
    case_inputs,
    read_case,
    valuation_named,
)
from worklife.errors import InputError
from worklife.reconciliation import other_papers, published
from worklife.studies.scenarios import read_sweep
from worklife.valuation.folder import Folder, open_folder
from worklife.workflow.console import stopping
from worklife.workflow.snapshot import noted
from worklife.workflow.spelling import check_name

ROOT = Path()
KINDS = ("xlsx", "yaml")  # of a case's file
Result = TypeVar("Result")


class Wildcards(Protocol):
    valuation: str
    case: str
    pair: str
    sweep: str


published_for = cache(stopping(published.published_files))


@cache
@stopping
def folder_of(root: Path, name: str) -> Folder:
    check_name(root / "data" / "raw" / name)
    noted(root / "data" / "raw" / name / "valuation.yaml")
    return open_folder(root, name)


def noting(read: Callable[[Path], Result]) -> Callable[[Path], Result]:
    def checked(path: Path) -> Result:
        check_name(path)
        return read(noted(path))

    return cache(stopping(checked))


case_at, sweep_at = noting(read_case), noting(read_sweep)


def posix(paths: Iterable[Path]) -> list[str]:
    return [path.as_posix() for path in paths]


def raw_files(wildcards: Wildcards) -> list[str]:
    return posix(folder_of(ROOT, wildcards.valuation).inputs)


def published_files(wildcards: Wildcards) -> list[str]:
    return posix(published_for(ROOT, wildcards.valuation).values())


def other_paper_files(_: Wildcards) -> list[str]:
    return posix(other_papers.other_paper_files(ROOT))


def papers_lpe_table(_: Wildcards) -> list[str]:
    return [PAPERS_LPE_TABLE] if (ROOT / PAPERS_LPE_TABLE).is_file() else []


def reconstruction_files(wildcards: Wildcards) -> list[str]:
    valuation = stopping(published.published_valuation)(ROOT)
    return posix([*folder_of(ROOT, valuation).inputs, *published_for(ROOT, valuation).values()])


def files_named(case: str) -> list[Path]:
    return [path for kind in KINDS if (path := Path(f"{CASES}/{case}.{kind}")).is_file()]


@stopping
def case_path(wildcards: Wildcards) -> Path:
    found = files_named(wildcards.case)
    if not found:
        for kind in KINDS:
            check_name(Path(f"{CASES}/{wildcards.case}.{kind}"))
        raise InputError(
            f"{CASES}/{wildcards.case}.yaml: there is no such file, and no form "
            f"{wildcards.case}.xlsx beside it. Check the name and the folder."
        )
    if len(found) > 1:
        raise InputError(
            f"{found[0]} and {found[1]} are both the case {wildcards.case}, so the build cannot "
            "tell which to use. Move or rename one of them."
        )
    return found[0]


def case_files(wildcards: Wildcards) -> list[str]:
    return posix(stopping(case_inputs)(case_at(case_path(wildcards)), ROOT))


def case_valuation(wildcards: Wildcards) -> str | None:
    return stopping(valuation_named)(case_at(case_path(wildcards)), ROOT)


@stopping
def cases_in(pair: str) -> tuple[str, str]:
    """A case's own name may hold "_vs_", so the files decide where the pair divides."""
    ways = [(pair[: at.start()], pair[at.start() + 4 :]) for at in re.finditer("(?=_vs_)", pair)]
    found = [way for way in ways if all(map(files_named, way))]
    if len(found or ways) != 1:
        raise InputError(
            f'"{pair}" names {"more than one" if found else "no"} pair of files in config/cases. '
            "Join the two cases' names as FIRST_vs_SECOND, and rename a case if that is ambiguous."
        )
    return (found or ways)[0]


def of_pair(which: int, need: Callable[[Wildcards], Result]) -> Callable[[Wildcards], Result]:
    """What one case of a pair needs."""
    return lambda wildcards: need(SimpleNamespace(case=cases_in(wildcards.pair)[which]))


def sweep_file(wildcards: Wildcards) -> str:
    return sweep_at(Path(f"config/sweeps/{wildcards.sweep}.yaml")).file.path.as_posix()


def sweep_valuation(wildcards: Wildcards) -> str | None:
    return sweep_at(Path(sweep_file(wildcards))).file.values.valuation


def sweep_batches(wildcards: Wildcards) -> int:
    return sweep_at(Path(sweep_file(wildcards))).batches
