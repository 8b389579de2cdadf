"""Cells that are readable but doubtful: blanks, and rates far out of line."""

from collections.abc import Iterator

from worklife.errors import warn
from worklife.tables.rate_table import RateTable

OUT_OF_LINE = 4  # times both neighbors; at a table's edge, twice this times the only one


def blank_cells(table: RateTable, name: str, first_age: int) -> Iterator[str]:
    """Blank means "cannot retire" in a retirement table, and elsewhere only "nobody is here"."""
    for cell in table.cells:
        unreachable = cell.age.high is not None and cell.service.low > cell.age.high - first_age + 1
        if (
            cell.rate is None
            and name != "age_retirement"
            and (name == "mortality" or not unreachable)
        ):
            yield f"{table.place(cell)}: the cell is blank. Type the rate, or 0 if there is none."


def warn_of_outliers(table: RateTable) -> None:
    for column in zip(*(cells for _, cells in table.as_printed()[1]), strict=True):
        for n, cell in enumerate(column):
            beside = [
                other.rate or 0 for other in (*column[max(n - 1, 0) : n], *column[n + 1 : n + 2])
            ]
            rate, limit = cell.rate or 0, OUT_OF_LINE * (1 if len(beside) == 2 else 2)
            # Tables often start or end with a zero, or close with a certainty.
            closing = len(beside) < 2 and rate in (0, 1) and not (n and cell.rate is None)
            comparable = len(column) > 2 and min(beside) > 0 and not closing
            if comparable and not min(beside) / limit <= rate <= limit * max(beside):
                warn(
                    f"{table.place(cell)}: {cell.printed or 'a blank'} is far out of line with "
                    f"the rates beside it ({' and '.join(f'{r:g}' for r in beside)}). "
                    "Check it against the printed table."
                )
