"""Building results again in a scratch folder, from raw inputs alone, with a program of our own."""

import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from worklife.audit.programs import Program
from worklife.project import CONFIG

# Snakemake takes nothing from these folders as code or as its own options.
INPUT_FOLDERS = ("data/raw/", "data/published/", "config/cases/", "config/sweeps/")
# The targets come in a file, because a command's length is limited.
SNAKEFILE = """\
import json
from worklife.shipped import ROOT

include: str(ROOT / "Snakefile")

rule again:
    default_target: True
    input: json.loads(Path("targets.json").read_bytes())
"""
# Python's own errors, as against Snakemake's word that a job failed.
CRASH = re.compile(r"(?m)^[\w.]*(?<!Workflow)(?<!CalledProcess)Error\b.*(?:\n(?<=:\n).*)?")


class Failure(NamedTuple):
    reasons: list[str]
    of_the_inputs: bool  # or else of this computer, which says nothing about the package


def lay_out(scratch: Path, inputs: Mapping[str, bytes]) -> None:
    for name, content in inputs.items():
        if name.startswith(INPUT_FOLDERS):
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            (scratch / name).write_bytes(content)


def failure(program: Program, scratch: Path, status: int, said: str) -> Failure:
    failed = (path.read_text(encoding="utf-8") for path in scratch.glob("results/**/*.failed"))
    refusals = sorted({message.strip() for message in failed} - {""})
    if program.frozen and (crash := CRASH.search(said)):
        why = " ".join(crash[0].split())
        return Failure([f"{program} cannot run on the libraries installed here ({why})"], False)
    # Snakemake's own failures have the status 1. A crash's is negative, or on Windows very large.
    if not refusals and (status != 1 or not said.strip()):
        return Failure([f"the rebuild stopped with status {status}, and gave no reason"], False)
    return Failure("\n".join(refusals or [said.strip()[-600:]]).split("\n"), True)


def rebuild(
    program: Program, scratch: Path, settings: Mapping[str, object], targets: Iterable[str]
) -> Failure | None:
    """Build what can be built, and say why if anything cannot."""
    (scratch / CONFIG).parent.mkdir(parents=True, exist_ok=True)
    (scratch / CONFIG).write_text(json.dumps(settings), encoding="utf-8")  # JSON is YAML
    (scratch / "targets.json").write_text(json.dumps(list(targets)), encoding="utf-8")
    (scratch / "Snakefile").write_text(SNAKEFILE, encoding="utf-8")
    environment = {k: v for k, v in os.environ.items() if not k.startswith("SNAKEMAKE_")}
    environment["PYTHONUTF8"] = "1"  # for earlier releases, which follow Windows' code page
    if program.frozen:
        shutil.unpack_archive(program.frozen, copy := scratch.resolve() / "program")
        paths = [str(copy / "src"), environment.get("PYTHONPATH")]
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    options = ["--cores", str(min(os.cpu_count() or 1, 8)), "--scheduler", "greedy", "--keep-going"]
    run = partial(
        subprocess.run,
        cwd=scratch,
        env=environment,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        stdin=subprocess.DEVNULL,
    )
    command = [sys.executable, "-P", "-m", "snakemake", *options]
    if not (done := run([*command, "--quiet", "all"])).returncode:
        return None
    said = done.stderr
    # --quiet also hides an error in planning the build, which a dry run shows.
    if not said.strip() and (planned := run([*command, "--dry-run"])).returncode:
        said = (planned.stdout + planned.stderr).rpartition("Building DAG of jobs...")[2]
    return failure(program, scratch, done.returncode, said)
