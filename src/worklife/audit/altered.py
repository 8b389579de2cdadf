"""Comparing the tables among someone's inputs with the values that this program knows."""

import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from worklife.audit import bag, verify_folder
from worklife.audit.contents import Contents, escapes
from worklife.audit.findings import Findings
from worklife.audit.manifest import Manifest
from worklife.audit.records import Records
from worklife.cases.altered import altered_file
from worklife.errors import InputError
from worklife.phrases import counted
from worklife.reconciliation.altered import altered_results
from worklife.reconciliation.published import FOLDER
from worklife.valuation.altered import SHARED
from worklife.valuation.group_tables import LAYOUTS
from worklife.valuation.known import Alteration, known_tables
from worklife.valuation.load import read_valuation
from worklife.valuation.notice import gathered, in_words


class Survey(NamedTuple):
    altered: list[Alteration]
    unread: list[str]


def altered_in(root: Path, name: str) -> Survey:
    """The tables that every valuation shares are compared as its own settings read them."""
    path = root / name
    if path.name == "valuation.yaml" and path.parents[1] == root / "data/raw":
        reading = read_valuation(root, path.parent.name)
        return Survey(list(reading.altered.values()), [name] if reading.problems else [])
    if name.startswith(f"{FOLDER}/") and name in known_tables():
        return Survey(altered_results([path]), [])
    shared = name in LAYOUTS or any(name == f"data/raw/{file}" for file, _ in SHARED.values())
    return Survey([] if shared else altered_file(root, name), [])


def survey(inputs: Mapping[str, bytes]) -> Survey:
    """`inputs` are by their paths in a project. Nothing that was built from them is believed."""
    names = [name for name in inputs if name.startswith("data/") and not escapes(name)]
    altered, unread = list[Alteration](), list[str]()
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for name in names:
            try:
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).write_bytes(inputs[name])
            except (OSError, ValueError):
                unread.append(name)
        for name in names:
            try:
                found = altered_in(Path(folder), name)
            except (InputError, OSError, ValueError):
                found = Survey([], [name])
            altered += found.altered
            unread += found.unread
    return Survey(gathered(altered), list(dict.fromkeys(unread)))


def inputs_of(contents: Contents, built: Manifest) -> dict[str, bytes]:
    """A package holds its own. Those of a results folder are in the project around it."""
    if contents.packaged:
        return {name: contents.read(bag.PROJECT + name) for name in built.inputs}
    if not (root := verify_folder.project_of(contents.path, built)):
        return {}
    raw = verify_folder.raw_inputs(Records(root, "", {}), built.steps)
    return {name: (root / name).read_bytes() for name in sorted(raw) if (root / name).is_file()}


def check_tables(contents: Contents, built: Manifest, findings: Findings) -> None:
    """Editing a table is allowed, so an altered one is a difference and not a failure."""
    if not (inputs := inputs_of(contents, built)):
        return
    altered, unread = survey(inputs)
    for one in altered:
        table, cells = f"{one.table} ({one.file})", counted(len(one.changes), "cell")
        said = f"altered table: {table} differs from the installed program's values in {cells}"
        if one.addition:
            said = f"added figures: {table} has {cells} that the installed program does not ship"
        findings.difference(said, *map(in_words, one.changes))
    for name in unread:
        findings.unchecked.append(f"whether a shipped table was altered, as {name} cannot be read")
    if not unread:
        findings.checked.append("any shipped tables among the inputs, against their known values")
