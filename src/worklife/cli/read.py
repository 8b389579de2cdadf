from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from worklife.files import csv_text
from worklife.settings.loader import load_settings
from worklife.tables.compose import read_table
from worklife.tables.declared import Declared
from worklife.tables.rate_table import TIDY_COLUMNS
from worklife.tables.reader import USUAL_FIRST_AGE
from worklife.valuation.about import ValuationSettings


def declared_for(path: Path, table: str) -> tuple[Declared, int]:
    """What the valuation.yaml beside the file says, so that it is read as a build would read it."""
    if not (beside := path.parent / "valuation.yaml").is_file():
        return Declared(), USUAL_FIRST_AGE
    settings = load_settings(beside, "valuation", ValuationSettings).values
    declared = settings.tables[table]
    applies = declared.file == path.name if declared.file else path.stem.lower() == table
    return declared if applies else Declared(), settings.ages.first or USUAL_FIRST_AGE


def run(options: Namespace) -> None:
    declared, first_age = declared_for(options.file, options.table)
    typed = {key: vars(options)[key] for key in ("unit", "sheet", "column", "encoding")}
    given = {key: value for key, value in typed.items() if value}
    table = read_table(options.file, options.table, replace(declared, **given), first_age)
    print(csv_text([TIDY_COLUMNS, *table.tidy()]), end="")
