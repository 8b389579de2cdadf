"""A decrement as the engines need it: a rate for each attained age and length of service."""

from pathlib import Path

from worklife.tables.checks import check_whole
from worklife.tables.declared import Declared
from worklife.tables.rate_table import RateTable
from worklife.tables.reader import USUAL_FIRST_AGE, read_decrement


def read_table(
    path: Path, name: str, declared: Declared, first_age: int = USUAL_FIRST_AGE
) -> RateTable:
    """`path` is the table's own file. Any other that it names is in the same folder."""
    table = read_decrement(path, name, declared, first_age)
    check_whole(table, name, first_age)
    return table
