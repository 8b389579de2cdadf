"""The manifest: every step's record, and what the build ran on. It holds no time or user."""

import hashlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from worklife.audit.environment import environment
from worklife.audit.records import Record, merged, records_in
from worklife.audit.sources import all_sources
from worklife.errors import InputError, to_stderr
from worklife.files import digest_of, json_text, read_json, sha256, write_whole
from worklife.project import CONFIG

FORMAT = 1
NAME = "manifest.json"

Manifest = dict[str, Any]


def sealed(manifest: Manifest) -> str:
    """The manifest's text, ending in the checksum of all that comes before."""
    body = {key: value for key, value in manifest.items() if key != "seal"}
    return json_text(body | {"seal": hashlib.sha256(json_text(body).encode()).hexdigest()})


def build_manifest(
    root: Path, workflow: Path, folder: Path, records: Mapping[Path, Record]
) -> Manifest:
    steps = list(records.values())
    outputs = merged(steps, "outputs")
    inputs = {name: sum_ for name, sum_ in merged(steps, "inputs").items() if name not in outputs}
    pango = [step["versions"]["pango"] for step in steps if "pango" in step["versions"]]
    return {
        "format": FORMAT,
        "folder": folder.as_posix(),
        **environment(root),
        "pango": next(iter(pango), None),
        "inputs_digest": digest_of(inputs),
        "inputs": inputs,
        "settings": {CONFIG: sha256(root / CONFIG)},
        "sources": {name: sha256(path) for name, path in all_sources(workflow).items()},
        "outputs": outputs,
        "records": {path.as_posix(): sha256(root / path) for path in records},
        "steps": steps,
    }


def refresh_manifests(root: Path, workflow: Path) -> None:
    """Rewrite the manifest of each results folder in which a step has run since the last one."""
    for found in sorted([*root.glob("results/*/records"), *root.glob("results/*/*/records")]):
        folder = found.parent
        try:
            records = records_in(folder)
        except InputError as error:
            to_stderr(str(error))
            continue
        try:
            current = read_json(folder / NAME)["steps"] == list(records.values())
        except (OSError, ValueError, KeyError, TypeError):
            current = False
        if not records:
            (folder / NAME).unlink(missing_ok=True)
        elif not current:
            write_whole(folder / NAME, sealed(build_manifest(root, workflow, folder, records)))
