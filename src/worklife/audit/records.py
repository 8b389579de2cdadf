"""Each job's record of the files that it read and wrote, with their checksums at the time."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from worklife.errors import InputError
from worklife.files import read_json

Record = dict[str, Any]
PARTS = ("inputs", "sources", "outputs")


def read_record(path: Path) -> Record:
    try:
        record: Record = read_json(path)
        if all(isinstance(record[part], dict) for part in PARTS):
            return record
    except (ValueError, KeyError, TypeError):
        pass
    raise InputError(f"{path}: this record is damaged. Delete its results folder and build again.")


def records_in(folder: Path) -> dict[Path, Record]:
    found = {}
    for path in sorted(folder.glob("records/[!.]*.json")):
        try:
            found[path] = read_record(path)
        except FileNotFoundError:
            continue  # Snakemake is about to redo that job
    return found


def edited_results(checksums: dict[str, str]) -> Iterator[str]:
    """Problems with any of these files that is no longer what its rule wrote."""
    results = (Path(name) for name in checksums if name.startswith("results/"))
    folders = {up for path in results for up in path.parents[:-2] if (up / "records").is_dir()}
    for folder in sorted(folders):
        for record in records_in(folder).values():
            for name, written in record["outputs"].items():
                if checksums.get(name, written) != written:
                    yield (
                        f"{name}: this was changed after rule {record['rule']} built it. "
                        "Keep a copy elsewhere if you need one, delete it, and build again."
                    )


def merged(records: Iterable[Record], part: str) -> dict[str, str]:
    return dict(sorted(item for record in records for item in record[part].items()))
