"""Where a table is, and how to read it. Whatever names a file of rates takes these options."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Source:
    file: str | None = None
    sheet: str | None = None
    page: int | str | None = None  # from the PDF's first page: 62, or "62-63"
    block: int | str | None = None  # which table of several, by number or by words of its title
    range: str | None = None
    column: str | None = None
    unit: str | None = None
    encoding: str | None = None
    interpolation: str | None = None  # for rates given only at sample ages or years of service
