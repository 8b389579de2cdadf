"""Building results again in a scratch folder, from raw inputs alone, with the installed rules."""

import json
import os
import subprocess
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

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


def lay_out(scratch: Path, inputs: Mapping[str, bytes]) -> None:
    for name, content in inputs.items():
        if name.startswith(INPUT_FOLDERS):
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            (scratch / name).write_bytes(content)


def rebuild(scratch: Path, settings: Mapping[str, object], targets: Iterable[str]) -> list[str]:
    """Build what can be built, and return the messages for what cannot."""
    (scratch / CONFIG).parent.mkdir(parents=True, exist_ok=True)
    (scratch / CONFIG).write_text(json.dumps(settings), encoding="utf-8")  # JSON is YAML
    (scratch / "targets.json").write_text(json.dumps(list(targets)), encoding="utf-8")
    (scratch / "Snakefile").write_text(SNAKEFILE, encoding="utf-8")
    options = ["--cores", str(min(os.cpu_count() or 1, 8)), "--scheduler", "greedy", "--keep-going"]
    done = subprocess.run(
        [sys.executable, "-P", "-m", "snakemake", *options, "--quiet", "all"],
        cwd=scratch,
        env={k: v for k, v in os.environ.items() if not k.startswith("SNAKEMAKE_")},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        stdin=subprocess.DEVNULL,
    )
    if not done.returncode:
        return []
    failed = [path.read_text(encoding="utf-8") for path in scratch.glob("results/**/*.failed")]
    return sorted({message.strip() for message in failed}) or [done.stderr.strip()[-600:]]
