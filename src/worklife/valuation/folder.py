"""Where a valuation's files are. The Snakefile uses this, so it imports nothing slow."""

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from worklife.errors import InputError, gathering, refuse
from worklife.settings.loader import SettingsFile, load_settings
from worklife.settings.schema import schema_named
from worklife.valuation.about import ValuationSettings
from worklife.valuation.method import LIFE_TABLES, OWN_TABLE

# Other folders under data/raw and results have these names.
RESERVED = ("rp2000", "labor_force", "lpe_2004", "cases", "comparisons", "sweeps", "reconstruction")
SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xml")
STANDARD_TABLES = ("male", "female", "scale_aa")


@dataclass(frozen=True)
class Folder:
    id: str
    settings: SettingsFile[ValuationSettings]
    files: dict[str, Path]  # by the name of the table in it

    @property
    def inputs(self) -> list[Path]:
        return list(dict.fromkeys([self.settings.path, *self.files.values()]))


def as_snakemake_reads(name: str) -> float | str:
    for number in (int, float):
        with suppress(ValueError):
            return number(name)
    return name


def check_id(name: str) -> None:
    rule = schema_named("id")
    if not re.fullmatch(rule["pattern"], name) or name.endswith("."):
        raise InputError(f'"{name}" cannot name a valuation. {rule["description"]}')
    if str(as_snakemake_reads(name)) != name:
        raise InputError(
            f'"{name}" cannot name a valuation, because Snakemake would read it as the number '
            f"{as_snakemake_reads(name)}. Start the name with a letter."
        )
    if name.lower() in RESERVED or "_vs_" in name:
        raise InputError(
            f'"{name}" cannot name a valuation. Avoid "_vs_" and the names {", ".join(RESERVED)}.'
        )


def valuations_in(root: Path) -> list[str]:
    return sorted(path.parent.name for path in root.glob("data/raw/*/valuation.yaml"))


def is_unfilled(path: Path) -> bool:
    """Still the headings that `worklife new` wrote, or empty."""
    return path.stat().st_size < 200 and len(path.read_bytes().strip().splitlines()) <= 1


def table_file(folder: Path, name: str) -> Path | None:
    found = [
        path
        for path in sorted(folder.iterdir())
        if path.stem.lower() == name and path.suffix.lower() in SUFFIXES and path.is_file()
    ]
    filled = [path for path in found if not is_unfilled(path)]
    if len(filled) > 1:
        raise InputError(
            f"{folder}: {' and '.join(path.name for path in filled)} could each be the {name} "
            "table. Remove one, or choose with `file:` in valuation.yaml."
        )
    return next(iter(filled or found), None)


def open_folder(root: Path, name: str) -> Folder:
    check_id(name)
    raw = root / "data" / "raw"
    folder = raw / name
    if not (folder / "valuation.yaml").is_file():
        raise InputError(
            f"{folder / 'valuation.yaml'}: there is no such valuation. Choose from "
            f"{', '.join(valuations_in(root)) or 'none'}, or start it with `worklife new {name}`."
        )
    settings = load_settings(folder / "valuation.yaml", "valuation", ValuationSettings)
    method = settings.values.method
    files: dict[str, Path] = {}
    problems: list[str] = []
    for table, about in settings.values.tables.items():
        if about.absent or (table == "mortality" and OWN_TABLE not in method.mortality_names):
            continue
        with gathering(problems):
            found = folder / about.file if about.file else table_file(folder, table)
            files[table] = found or folder / f"{table}.csv"
    own = settings.values.transitions.file
    with gathering(problems):
        found = folder / own if own else table_file(folder, "transitions")
        files["transitions"] = found or raw / "labor_force" / "transitions.csv"
    files |= {file: folder / file for file in method.mortality_files}
    files |= {table: raw / "rp2000" / f"{table}.csv" for table in STANDARD_TABLES}
    # A project that the first release started has none of these.
    life_tables = {table: raw / "life_tables" / f"{table}.csv" for table in LIFE_TABLES}
    files |= {table: path for table, path in life_tables.items() if path.is_file()}

    for table, path in files.items():
        if re.search(r"[/\\{}]", table):
            problems.append(f'{settings.path}: "{table}" has a path. Put the file in {folder}.')
        elif not path.is_file():
            optional = table in settings.values.tables
            fix = ", or set `absent: true` for it in valuation.yaml" if optional else ""
            problems.append(f"{path}: there is no such file. Add it{fix}.")
    refuse(problems)
    return Folder(name, settings, files)
