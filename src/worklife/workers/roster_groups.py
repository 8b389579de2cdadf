"""The sex and education of each row in a file of workers."""

from dataclasses import dataclass
from functools import lru_cache

from worklife.errors import InputError, warn
from worklife.tables.grid import column_letters
from worklife.valuation.groups import EDUCATIONS, Group, as_name, group_from
from worklife.workers.roster_headings import Headings, key_of, place

HEADINGS = {
    "sex": ("sex", "gender"),
    "education": ("education", "education_level", "level_of_education"),
}
SEXES = {"m": "male", "man": "male", "f": "female", "woman": "female"}


@lru_cache(maxsize=256)
def group_in(sex: str | None, education: str | None) -> Group | None:
    return group_from(sex and SEXES.get(sex.casefold(), sex), education)


@dataclass(frozen=True)
class GroupColumns:
    columns: dict[str, int]
    for_all: dict[str, str | None]  # from the command's options

    def group(self, row: list[str]) -> Group | None:
        """None for a row that gives neither, which keeps the valuation's own transitions."""
        given = {field: row[n] or None for field, n in self.columns.items() if n < len(row)}
        return group_in(*(given.get(field, self.for_all[field]) for field in HEADINGS))


def only_initials(headings: Headings, rows: list[int], columns: dict[str, int]) -> bool:
    """Whether no cell uses our names. Such a file keeps the figures that it has always had."""

    def values(field: str) -> set[str]:
        found = (headings.grid.rows[row][columns[field] : columns[field] + 1] for row in rows)
        return {as_name(cell) for cells in found for cell in cells if cell}

    named = "education" in columns and bool(values("education") & EDUCATIONS.keys())
    return not named and values("sex") <= {"m", "f"}


def group_columns(
    headings: Headings, rows: list[int], for_all: dict[str, str | None]
) -> GroupColumns:
    where, columns = f"{place(headings.grid)}, row {headings.row}", {}
    for field, names in HEADINGS.items():
        found = [n for n, text in enumerate(headings.texts) if key_of(text) in names]
        named = " and ".join(f'{column_letters(n)} ("{headings.texts[n]}")' for n in found)
        if len(found) > 1:
            raise InputError(f"{where}: columns {named} could each give the {field}. Rename one.")
        if found and for_all[field]:
            raise InputError(f"{where}: column {named} gives the {field}. Leave out --{field}.")
        if found:
            columns[field] = found[0]
    if "sex" in columns and not for_all["education"] and only_initials(headings, rows, columns):
        warn(
            f'{where}: "{headings.texts[columns["sex"]]}" was not used. To give each worker the '
            "labor-force transitions for their sex, write it as male or female."
        )
        columns = {}
    if "education" in columns and not ("sex" in columns or for_all["sex"]):
        unused = headings.texts[columns.pop("education")]
        warn(f'{where}: "{unused}" was not used. It needs a column headed "Sex", or --sex.')
    if list(columns) == ["sex"] and not for_all["education"]:
        warn(
            f'{where}: "{headings.texts[columns["sex"]]}" chose each worker\'s labor-force '
            "transitions for 2012–17, which the Markov figures use. To use the valuation's own "
            "transitions instead, rename that column."
        )
    if not columns:
        group_in(*for_all.values())  # a slip in an option is no fault of any row
    return GroupColumns(columns, for_all)
