"""The code and templates that a rule's script depends on, found by following its imports."""

import re
from functools import cache
from pathlib import Path

from worklife import shipped
from worklife.files import sha256

IMPORT = re.compile(r"^\s*from worklife([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
TEMPLATES = re.compile(r'"(report/[\w/.]+)"')


@cache
def direct_dependencies(path: Path, workflow: Path) -> list[Path]:
    text = path.read_text(encoding="utf-8")
    found = []
    for module, names in IMPORT.findall(text):
        base = shipped.LIBRARY.joinpath(*module.split("."))
        if base.is_dir():
            found += [base / f"{name}.py" for name in re.findall(r"\w+", names)]
        else:
            found.append(base.with_suffix(".py"))
    for name in TEMPLATES.findall(text):
        found += [workflow / name, *shipped.matching(workflow / name, ["*"]).values()]
    if (schemas := path.parent / "schemas").is_dir():
        found += shipped.matching(schemas, ["*.yaml"]).values()
    return [path for path in found if path.is_file()]


@cache
def checkout_name(path: Path, workflow: Path) -> str:
    """A file's name in a checkout, wherever it is installed."""
    in_library = path.is_relative_to(shipped.LIBRARY) and not path.is_relative_to(
        shipped.LIBRARY / "bundle"
    )
    if in_library:
        return f"src/worklife/{path.relative_to(shipped.LIBRARY).as_posix()}"
    return path.relative_to(workflow).as_posix()


checksum = cache(sha256)


def sources_of(workflow: Path, rule: str) -> dict[str, str]:
    waiting, seen = [workflow / "scripts" / f"{rule}.py"], set()
    while waiting:
        path = waiting.pop()
        if path not in seen:
            seen.add(path)
            waiting += direct_dependencies(path, workflow) if path.suffix == ".py" else []
    return dict(sorted((checkout_name(path, workflow), checksum(path)) for path in seen))


def all_sources(workflow: Path) -> dict[str, Path]:
    """Everything needed to install and run this code again."""
    found = shipped.matching(shipped.ROOT, shipped.PACKAGING)
    found |= shipped.matching(workflow, shipped.WORKFLOW) | shipped.library_files()
    return dict(sorted(found.items()))
