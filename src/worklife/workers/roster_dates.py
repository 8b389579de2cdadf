"""A column of dates, whose order of day and month is settled as a whole."""

import re
from datetime import date

from worklife.errors import InputError, warn
from worklife.settings.dates import AmbiguousDate, NoCentury, order_shown, parse_date

SERIAL = re.compile(r"[1-5][0-9]{4}")
WORDS = {"mdy": "the month first", "dmy": "the day first"}


def read_dates(
    cells: dict[int, str], place: str, declared: str | None, *, workbook: bool
) -> dict[str, date | str]:
    """The day that each text means. One that is no date is left for its row to report."""
    first_rows = {text: row for row, text in reversed(cells.items()) if text}
    texts = sorted(first_rows, key=first_rows.__getitem__)

    def at(text: str) -> str:
        return f'"{text}" in row {first_rows[text]}'

    shown: dict[str, str] = {}
    for text in texts:
        if order := order_shown(text):
            shown.setdefault(order, text)
    if len(shown) > 1:
        raise InputError(
            f"{place}: {at(shown['mdy'])} has the month first, but {at(shown['dmy'])} has the "
            "day first. Check every date in the column, and write them as YYYY-MM-DD."
        )
    order = next(iter(shown), declared)
    if declared and order and order != declared:
        raise InputError(
            f"{place}: --date-order {declared} puts {WORDS[declared]}, but {at(shown[order])} "
            f"has {WORDS[order]}. Correct one or the other."
        )
    days: dict[str, date | str] = {}
    for text in texts:
        days[text] = text
        if SERIAL.fullmatch(text):
            raise InputError(
                f"{place}: {at(text)} looks like Excel's own number for a date. Format the "
                "column as dates in Excel, and save the file again."
            )
        try:
            days[text] = parse_date(text, order)
        except AmbiguousDate:
            raise InputError(
                f"{place}: {at(text)} is ambiguous, and no date in the column shows whether "
                "the month or the day comes first. Say which, with --date-order mdy or dmy."
            ) from None
        except NoCentury:
            raise InputError(
                f"{place}: {at(text)} does not give the century. Give each year four digits."
            ) from None
        except ValueError:
            continue
    if workbook and shown:
        # Given dates in a foreign order, Excel swaps those it can and leaves the rest as text.
        stored = [day for text, day in days.items() if isinstance(day, date) and str(day) == text]
        if any(day.day != day.month for day in stored) and all(day.day <= 12 for day in stored):
            warn(
                f"{place}: {at(*shown.values())} is text, and every cell stored as a date has a "
                "day of 12 or less. Excel may have swapped their days and months. Check them."
            )
    return days
