import os
from argparse import Namespace
from dataclasses import asdict
from pathlib import Path
from typing import Any

from worklife.cases.case_file import CASES, life_tables, named_files, read_case, read_format_2
from worklife.cases.entries import table_name
from worklife.commands import command
from worklife.documents.case.form import form_bytes
from worklife.errors import InputError, warn
from worklife.files import write_whole


def settings_in_case(source: Path, folder: Path) -> dict[str, Any]:
    terms = read_case(source).values
    if terms.format == 1:
        raise InputError(
            f"{source}: this is a format 1 file, which counts its years differently and chooses no "
            "method, so a form would not give its figures. Go on using it as it is, or fill in a "
            "blank form."
        )
    tables = map(table_name, life_tables(terms).values())
    for name in dict.fromkeys((*tables, terms.lpe_table, *named_files(terms).values())):
        if name and "." in name and not (folder / name).is_file():
            warn(f"{source}: the case names the file {name}. Copy it to the form's folder.")
    settings = dict(read_format_2(source).values)
    if terms.labor_force:  # the form has one place for it, wherever the file gave it
        settings["labor_force"] = asdict(terms.labor_force)
    return settings


def run(options: Namespace) -> None:
    path: Path = options.file
    if path.suffix != ".xlsx":
        raise InputError(f"{path}: a form is an Excel workbook. End its name with .xlsx.")
    if os.path.lexists(path):
        raise InputError(f"{path}: this already exists, and was left alone. Choose another name.")
    if not path.parent.is_dir():
        raise InputError(f"{path}: there is no folder {path.parent}. Make it, or choose another.")
    write_whole(
        path, form_bytes(settings_in_case(options.source, path.parent) if options.source else {})
    )
    todo = "change what you need" if options.source else "fill in the yellow cells"
    print(f"Wrote {path}. Open it in Excel, {todo}, and save it. Then, for the figures:")
    print(" ", command("worklife", "case", path))
    in_place = path.resolve().parent.match(CASES)
    print(f"For the exhibit{'' if in_place else f', move it to {CASES} in your project, and run'}:")
    target = f"results/cases/{path.stem}/exhibit.pdf"
    print(" ", command("snakemake", "--cores", 8, target))
    if in_place and (twin := path.with_suffix(".yaml")).exists():
        warn(f"{twin} has the same name, so a build will refuse both. Move or rename one.")
