"""What the rules need to know before any job runs. Every build waits on this, so it stays light."""

import sys
from collections.abc import Callable, Mapping
from functools import cache, wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from worklife.audit.environment import environment, package_versions
from worklife.audit.sources import all_sources, checksum, sources_of
from worklife.cases.case_file import case_inputs, read_case
from worklife.errors import reporting, to_stderr
from worklife.files import digest_of
from worklife.project import CONFIG
from worklife.reconciliation import published
from worklife.settings.loader import load_settings
from worklife.studies.scenarios import read_sweep
from worklife.valuation.folder import check_id, open_folder

ROOT = Path()
Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Files = Callable[[Any], list[str]]


def stopping(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """End the build with our message. Snakemake would wrap an exception in a traceback."""

    @wraps(function)
    def guarded(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        results: list[Result] = []
        if status := reporting(lambda: results.append(function(*args, **kwargs))):
            sys.exit(status)
        return results[0]

    return guarded


folder_of = cache(stopping(open_folder))
published_for = cache(stopping(published.published_files))
case_at = cache(stopping(read_case))
sweep_at = cache(stopping(read_sweep))


def posix(paths: Any) -> list[str]:
    return [path.as_posix() for path in paths]


@stopping
def project_settings(overrides: Mapping[str, Any]) -> dict[str, Any]:
    settings = load_settings(ROOT / CONFIG, "config", overrides).values
    check_id(settings["valuation"])
    return settings


def raw_files(wildcards: Any) -> list[str]:
    return posix(folder_of(ROOT, wildcards.valuation).inputs)


def published_files(wildcards: Any) -> list[str]:
    return posix(published_for(ROOT, wildcards.valuation).values())


def reconstruction_files(wildcards: Any) -> list[str]:
    valuation = stopping(published.published_valuation)(ROOT)
    return posix([*folder_of(ROOT, valuation).inputs, *published_for(ROOT, valuation).values()])


def case_path(wildcards: Any) -> Path:
    return Path(f"config/cases/{wildcards.case}.yaml")


def case_files(wildcards: Any) -> list[str]:
    return posix(stopping(case_inputs)(case_at(case_path(wildcards)), ROOT))


def case_valuation(default: str, wildcards: Any) -> str:
    return str(case_at(case_path(wildcards)).values["valuation"] or default)


def sweep_file(wildcards: Any) -> list[str]:
    return posix([sweep_at(Path(f"config/sweeps/{wildcards.sweep}.yaml")).file.path])


def sweep_valuation(default: str, wildcards: Any) -> str:
    return str(sweep_at(Path(*sweep_file(wildcards))).file.values["valuation"] or default)


def sweep_batches(wildcards: Any) -> int:
    return sweep_at(Path(*sweep_file(wildcards))).batches


def digest(workflow: Path, rule: str, *inputs: Files) -> Callable[[Any], str]:
    """Of a rule's code and templates, the libraries' versions, and the user's own input files."""

    def of(wildcards: Any) -> str:
        own = {name: checksum(Path(name)) for listed in inputs for name in listed(wildcards)}
        return digest_of(sources_of(workflow, rule) | package_versions() | own)

    return of


def project_digest(workflow: Path, wildcards: Any) -> str:
    sources = all_sources(workflow) | {CONFIG: ROOT / CONFIG}
    checksums = {name: checksum(path) for name, path in sources.items()}
    return digest_of(checksums | {"environment": str(environment(ROOT))})


def report_failures() -> None:
    messages = []
    for path in sorted(ROOT.glob("results/**/logs/*.failed")):
        messages.append(path.read_text(encoding="utf-8"))
        path.unlink()
    for message in dict.fromkeys(messages):
        to_stderr(f"\n{message}\n")


def files(wildcards: Any, input: Any, output: Any) -> list[str]:
    """A job's named files, as arguments that `workflow.job` reads."""
    return [
        f"{side}.{name}={path}"
        for side, named in (("input", input), ("output", output))
        for name, paths in named.items()
        for path in ([paths] if isinstance(paths, str) else paths)
    ]
