"""Where a table is, and how to read it. Whatever names a file of rates takes these options."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Source:
    file: str | None = None
    sheet: str | None = None
    page: int | str | None = None  # from the PDF's first page: 62, or "62-63"
    block: int | str | None = None  # which table of several, by number or by words of its title
    range: str | None = None
    # One column, several, or several with the band that each stands for.
    column: str | tuple[str, ...] | dict[str, str] | None = field(default=None, hash=False)
    unit: str | None = None
    encoding: str | None = None
    interpolation: str | None = None  # for rates given only at sample ages or years of service
    where: dict[str, str] | None = field(default=None, hash=False)  # the rows to keep
    rows_are: str | None = None  # age, service or entry_age
    columns_are: str | None = None
    values: str | None = None  # what the numbers are, if the headings say other than yearly rates
    exposure: str | None = None  # the column of those at risk, when the numbers count exits
    first_year: int | None = None  # 1, if the table calls the year of hire 1
    shared_ends: str | None = None  # whether 5 is in the "upper" or "lower" of 0-5 and 5-10
