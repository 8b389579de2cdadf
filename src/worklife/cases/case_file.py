"""Reading a case file. The Snakefile uses this, so it imports nothing slow."""

from collections.abc import Iterator
from pathlib import Path

from worklife.errors import refuse
from worklife.settings.loader import SettingsFile, load_settings

PAPERS_LPE_TABLE = "data/raw/lpe_2004/lpe.csv"


def problems_in(case: SettingsFile) -> Iterator[str]:
    values = case.values
    if values["injury_date"] <= values["birth_date"]:
        yield case.problem(("injury_date",), "this is not after the birth date. Correct it.")
    if values["valuation_date"] < values["injury_date"]:
        yield case.problem(("valuation_date",), "this is before the date of injury. Correct it.")
    start = (values["after_injury"] or {}).get("start_date")
    if start and start < values["injury_date"]:
        yield case.problem(("after_injury", "start_date"), "this is before the injury. Correct it.")
    if values["tax_basis"] == "after_tax" and values["tax_rate"] is None:
        yield case.problem(("tax_basis",), "after_tax needs a `tax_rate`, which has no default.")
    if values["tax_basis"] == "before_tax" and values["tax_rate"]:
        yield case.problem(("tax_rate",), "the basis is before_tax. Remove this, or use after_tax.")


def read_case(path: Path) -> SettingsFile:
    case = load_settings(path, "case")
    refuse(problems_in(case))
    return case


def lpe_file(case: SettingsFile, root: Path) -> Path:
    own = case.values["lpe_table"]
    path: Path = case.path.parent / own if own else root / PAPERS_LPE_TABLE
    if not path.is_file():
        refuse([case.problem(("lpe_table",), f"there is no file {path}. Add it.")])
    return path


def case_inputs(case: SettingsFile, root: Path) -> list[Path]:
    return [case.path, lpe_file(case, root)]
