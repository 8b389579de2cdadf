"""Rebuild this package's results in a new folder, and compare them with the packaged ones."""

import argparse
import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

DATA = Path(__file__).resolve().parent


def same_cell(packaged: str, rebuilt: str) -> bool:
    """Numbers may differ by one in their last printed digit."""
    try:
        unit = 10.0 ** -len(packaged.partition(".")[2]) if "." in packaged else 0.0
        return abs(float(packaged) - float(rebuilt)) <= 1.001 * unit
    except ValueError:
        return packaged == rebuilt


def same_numbers(packaged: Path, rebuilt: Path) -> bool:
    old, new = (
        [cell for row in csv.reader(path.read_text(encoding="utf-8").splitlines()) for cell in row]
        for path in (packaged, rebuilt)
    )
    return len(old) == len(new) and all(map(same_cell, old, new))


def verdict(packaged: Path, rebuilt: Path) -> str:
    if not (packaged.is_file() and rebuilt.is_file()):
        return "MISSING"
    if packaged.read_bytes() == rebuilt.read_bytes():
        return "identical"
    if packaged.suffix == ".csv":
        return "same numbers" if same_numbers(packaged, rebuilt) else "DIFFERENT NUMBERS"
    return "other bytes"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--installed", action="store_true", help="use this Python's libraries and install nothing"
    )
    installed = parser.parse_args().installed
    outputs = list(json.loads((DATA / "manifest.json").read_bytes())["outputs"])
    settings = json.loads((DATA / "resolved_settings.json").read_bytes())

    project = Path(tempfile.mkdtemp(prefix="worklife-rebuild-")) / "project"
    shutil.copytree(DATA / "project", project, ignore=shutil.ignore_patterns("results"))
    config = [
        f"document_date={settings['document_date']}",
        f"valuation={settings['valuation']['id']}",
    ]
    build = [sys.executable, "-m", "snakemake", "--cores", "8"] if installed else ["bash", "run"]
    environment = os.environ | {"PYTHONPATH": str(project / "src")}
    failed = subprocess.run(
        [*build, *outputs, "--config", *config], cwd=project, env=environment
    ).returncode

    verdicts = {name: verdict(DATA / "project" / name, project / name) for name in outputs}
    for name, found in verdicts.items():
        print(f"{found:<18} {name}")
    print(f"The rebuilt files are in {project}")
    if failed or any(found.isupper() for found in verdicts.values()):
        print("FAILED: the rebuild does not match the package.")
        return 1
    if set(verdicts.values()) == {"identical"}:
        print("OK: every result is identical, byte for byte.")
    else:
        print("OK: the numbers in every CSV agree. Some files' bytes differ, as they do across")
        print("platforms and library versions. Those were not compared: read the rebuilt ones.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
