"""Where a valuation's files are. The Snakefile uses this, so it imports nothing slow."""

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from worklife.errors import InputError, gathering, refuse
from worklife.settings.loader import SettingsFile
from worklife.settings.schema import schema_named
from worklife.tables.declared import Declared
from worklife.valuation.about import ValuationSettings
from worklife.valuation.groups import MORTALITY_FILE, TRANSITIONS_FILE
from worklife.valuation.inline import read_settings
from worklife.valuation.method import LIFE_TABLES, OWN_TABLE
from worklife.valuation.undecided import Undecided, undecided_in
from worklife.valuation.workbooks import files_in, sheets_for

# Other folders under data/raw and results have these names.
RESERVED = ("rp2000", "labor_force", "lpe_2004", "cases", "comparisons", "sweeps", "reconstruction")
SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xml", ".xtbml")
STANDARD_TABLES = ("male", "female", "scale_aa")


@dataclass(frozen=True)
class Folder:
    id: str
    settings: SettingsFile[ValuationSettings]
    files: dict[str, Path]  # by the name of the table in it
    inputs: list[Path]
    sources: dict[str, Declared]  # the method's own tables, by their names in it
    answered: frozenset[str]  # the method settings that were given a value
    found_by_sheet: set[Path]  # workbooks that no setting names
    undecided: Undecided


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


def only_one(found: list[Path], rivalry: str) -> Path | None:
    if len(found) > 1:
        raise InputError(
            f"{found[0].parent}: {' and '.join(path.name for path in found)} {rivalry}. Remove "
            "one, or choose with `file:` in valuation.yaml."
        )
    return next(iter(found), None)


def table_file(folder: Path, name: str) -> Path | None:
    found = [
        path
        for path in sorted(folder.iterdir())
        if path.stem.lower() == name and path.suffix.lower() in SUFFIXES and path.is_file()
    ]
    filled = [path for path in found if not is_unfilled(path)]
    return only_one(filled, f"could each be the {name} table") or next(iter(found), None)


def workbook_with(folder: Path, name: str, sheet: str | None) -> Path | None:
    found = [path for path in files_in(folder) if sheets_for(path, name, sheet)]
    return only_one(found, f"each have a sheet that could be the {name} table")


def only_pdf(folder: Path, name: str) -> Path:
    found = [path for path in files_in(folder) if path.suffix.lower() == ".pdf"]
    if pdf := only_one(found, f"could each hold the {name} table"):
        return pdf
    raise InputError(
        f"{folder}: valuation.yaml gives a `page` for the {name} table, but there is no PDF here. "
        "Copy the valuation's PDF into this folder."
    )


def survey_folder(root: Path, name: str) -> tuple[Folder, list[str]]:
    """The folder and its problems. `files` omits a table that lacks a file or awaits an answer."""
    check_id(name)
    raw = root / "data" / "raw"
    folder = raw / name
    if not (folder / "valuation.yaml").is_file():
        raise InputError(
            f"{folder / 'valuation.yaml'}: there is no such valuation. Choose from "
            f"{', '.join(valuations_in(root)) or 'none'}, or start it with `worklife new {name}`."
        )
    written = read_settings(folder / "valuation.yaml")
    settings, method = written.settings, written.settings.values.method
    undecided = undecided_in(settings.path)
    needs: dict[str, list[Path]] = {}  # a table's own file comes first
    found_by_sheet = set()
    problems: list[str] = []
    for table, about in settings.values.tables.items():
        if about.absent or (table == "mortality" and OWN_TABLE not in method.mortality_names):
            continue
        if table in undecided.waiting:
            continue
        with gathering(problems):
            named = [folder / file for file in about.files]
            own = named[0] if named else table_file(folder, table)
            wanting = not named and (own is None or is_unfilled(own))
            if wanting and (book := workbook_with(folder, table, about.all_parts[0].sheet)):
                own = book
                found_by_sheet.add(book)
            elif wanting and any(part.page for part in about.all_parts):
                own = only_pdf(folder, table)
            needs[table] = [own or folder / f"{table}.csv", *named]
    with gathering(problems):
        file = settings.values.transitions.file
        found = folder / file if file else table_file(folder, "transitions")
        needs["transitions"] = [found or raw / "labor_force" / "transitions.csv"]
    in_method = (*method.mortality_files, *method.improvement_files)
    sources = {n: written.inline.get(n, Declared(file=n)) for n in in_method}
    for table, source in sources.items():
        if re.search(r"[/\\{}]", source.file or ""):
            problems.append(
                f'{settings.path}: "{table}" has a path. Give only the file\'s name, and put it '
                f"in {folder}."
            )
        else:
            needs[table] = [folder / file for file in source.files]
    needs |= {table: [raw / "rp2000" / f"{table}.csv"] for table in STANDARD_TABLES}
    # A project that an earlier release started may have none of these.
    later = {table: raw / "life_tables" / f"{table}.csv" for table in LIFE_TABLES}
    later |= {file: root / file for file in (TRANSITIONS_FILE, MORTALITY_FILE)}
    needs |= {table: [path] for table, path in later.items() if path.is_file()}

    missing: dict[Path, str] = {}
    for table, paths in needs.items():
        about_it = settings.values.tables.get(table)
        optional = about_it and not about_it.files
        fix = " If the plan has no such decrement, set `absent: true` for it in valuation.yaml."
        missing |= {path: fix if optional else "" for path in paths if not path.is_file()}
    problems += [f"{path}: there is no such file. Add it.{fix}" for path, fix in missing.items()]
    files = {table: paths[0] for table, paths in needs.items() if missing.keys().isdisjoint(paths)}
    every = (settings.path, *(path for paths in needs.values() for path in paths))
    inputs = list(dict.fromkeys(every))
    answered = written.answered
    opened = Folder(name, settings, files, inputs, sources, answered, found_by_sheet, undecided)
    return opened, problems


def open_folder(root: Path, name: str) -> Folder:
    folder, problems = survey_folder(root, name)
    refuse(problems)
    return folder
