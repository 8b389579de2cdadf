"""Finding a user's project, starting one, and starting a valuation in it."""

import os
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from worklife import shipped
from worklife.errors import InputError
from worklife.files import write_all
from worklife.settings.loader import load_settings
from worklife.valuation.folder import check_id, valuations_in

CONFIG = "config/config.yaml"
HEADINGS = {
    "mortality": "Age,Rate",
    "age_retirement": "Age,5-29,30 & over",
    "disability": "Age,10-19,20-29,30 or more",
    "withdrawal": "Years of service,Under 25,25-34,35-44,45-54,55 & over",
}
# The rules stay in the package, so that an upgrade can never leave them out of step with it.
SNAKEFILE = '''"""Run `snakemake --cores 8`. The rules come from the installed package."""

from worklife.shipped import ROOT


include: str(ROOT / "Snakefile")


rule project:
    default_target: True
    input:
        rules.all.input,
'''


@dataclass(frozen=True)
class Config:
    format: int
    valuation: str
    document_date: str  # YYYY-MM-DD
    pdf_attachments: bool


def load_config(root: Path, overrides: Mapping[str, object] | None = None) -> Config:
    config = load_settings(root / CONFIG, "config", Config, overrides).values
    check_id(config.valuation)
    return config


def find_project(start: Path) -> Path | None:
    """The nearest project at or above a folder, by a short path for messages."""
    for folder in (start.resolve(), *start.resolve().parents):
        if (folder / CONFIG).is_file() and valuations_in(folder):
            return Path(os.path.relpath(folder)) if Path.cwd().is_relative_to(folder) else folder
    return None


def require_project() -> Path:
    if (root := find_project(Path())) is None:
        raise InputError(
            "This folder is not in a worklife project. Change to one, or start one with "
            "`worklife init DIR`."
        )
    return root


def data_root(*starts: Path) -> Path:
    """The user's project if there is one, and otherwise the data that came with the package."""
    return next(filter(None, map(find_project, (*starts, Path()))), shipped.ROOT)


def default_valuation(root: Path) -> str:
    return load_config(root).valuation


def init_project(folder: Path) -> None:
    files = {name: path.read_bytes() for name, path in shipped.starter_files().items()}
    files["Snakefile"] = SNAKEFILE.encode()
    missing = {folder / name: content for name, content in files.items()}
    in_the_way = {up for path in missing for up in path.parents if up.is_file()}
    for path in [path for path in missing if os.path.lexists(path)]:
        if not path.is_file() or path.read_bytes() != missing[path]:
            in_the_way.add(path)
        del missing[path]
    if in_the_way:
        raise InputError(
            *(f"{path}: a different file already exists here." for path in sorted(in_the_way)),
            "Nothing was written. Choose a new folder, or move these files away.",
        )
    write_all(missing)


def blank_valuation() -> dict[str, bytes]:
    files = {f"{table}.csv": f"{headings}\n".encode() for table, headings in HEADINGS.items()}
    return files | {"valuation.yaml": (shipped.LIBRARY / "valuation/template.yaml").read_bytes()}


def new_valuation(name: str, files: Mapping[str, bytes] | None = None) -> Path:
    """The folder appears whole or not at all. By default it has the template and empty tables."""
    check_id(name)
    folder = require_project() / "data" / "raw" / name
    # Windows and macOS would take RRB24 and rrb24 for one folder.
    if any(path.name.lower() == name.lower() for path in folder.parent.iterdir()):
        raise InputError(f"{folder}: this already exists, and was left alone. Choose another name.")
    with tempfile.TemporaryDirectory(dir=folder.parent, prefix=".new-") as scratch:
        draft = Path(scratch) / name
        draft.mkdir()
        for file, content in (files or blank_valuation()).items():
            (draft / file).write_bytes(content)
        draft.rename(folder)
    return folder
