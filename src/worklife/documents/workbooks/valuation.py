"""The valuation's workbook: a look-up, a live recomputation, the table and the inputs."""

import numpy as np
import pandas as pd

from worklife import __version__
from worklife.documents.examples import nearest_cell
from worklife.documents.workbooks.altered import add_differences, opening
from worklife.documents.workbooks.inputs import add_inputs
from worklife.documents.workbooks.recompute import AGE, SERVICE, fill_recompute
from worklife.documents.workbooks.spreadsheet import Book, Formula, Sheet
from worklife.models import interpolation
from worklife.valuation import engines, wording
from worklife.valuation.engines import MEASURES
from worklife.valuation.grids import KEY
from worklife.valuation.valuation import Valuation
from worklife.valuation.wording import HEADINGS

GUIDE = [
    "The Look-up sheet gives the figures at any age and service. It interpolates between whole "
    "years, from the two-decimal figures that the monograph prints.",
    "The Recompute sheet rebuilds one competing-risks figure from the input sheets, with formulas "
    "and no macros. Changing a rate on an input sheet changes Recompute, but not Table or Look-up.",
    "The Table sheet is the monograph's extended table. In its headings, the mean is the worklife "
    "expectancy and SD is the standard deviation about it, both in years. The Corners sheet holds "
    "the rows one year of service past that table, which interpolation can need.",
    "The competing-risks model counts years in the plan's service, and treats every exit as final. "
    "The Markov model counts years in the labor force, which a worker may leave and re-enter.",
]


def entry(column: str, age: str, service: str) -> str:
    return "+".join(
        f"SUMIFS({sheet}!{column}:{column},{sheet}!$A:$A,{age},{sheet}!$B:$B,{service})"
        for sheet in ("Table", "Corners")
    )


def corner_cells(valuation: Valuation) -> pd.DataFrame:
    age = np.arange(valuation.ages.first, valuation.ages.last)
    service = age - valuation.ages.first + 1
    figures = engines.measures(valuation, age, service)
    return pd.DataFrame(
        {"age": age, "service": service, **dict(zip(MEASURES, figures, strict=True))}
    )


def fill_look_up(sheet: Sheet, valuation: Valuation, cells: pd.DataFrame) -> None:
    ages, (x, s) = valuation.ages, nearest_cell(valuation, 26, 3, margin=1)
    age, service = x + 0.7, s + 0.2
    corner_age, corner_service, weights = interpolation.corners(
        np.array([age]), np.array([service])
    )
    around = cells.loc[list(zip(corner_age[:, 0], corner_service[:, 0], strict=True))].to_numpy()
    sheet.put(1, ["Worklife at any age and service"], "title")
    sheet.put(2, [f"Type an age from {ages.first} to {ages.last}, and credited service in years."])
    sheet.put(3, ["Age", age], ["plain", "typed"])
    sheet.put(4, ["Service", service], ["plain", "typed"])

    valid = (
        f"AND(COUNT(B3:B4)=2,N(B3)<={ages.last},N(B4)>=0,"
        f"ROUND(N(B4),4)<=ROUND(N(B3)-{ages.first},4))"
    )
    results = interpolation.interpolate(around, weights)
    for row, (title, column, value) in enumerate(
        zip(HEADINGS.values(), "EFGH", results, strict=True), 6
    ):
        text = f"ROUND(ROUND(SUMPRODUCT($D$13:$D$16,{column}13:{column}16),10),2)"
        sheet.put(
            row, [title, Formula(f'IF({valid},{text},"Not in the table")', value)], ["plain", "two"]
        )

    sheet.put(12, ["Corner (equation 9)", "Age", "Service", "Weight", *HEADINGS.values()], "head")
    sheet.raw.set_row(11, 45)
    alpha, beta = "MOD(ROUND($B$3,4),1)", "MOD(ROUND($B$4,4),1)"
    for n, (older, longer) in enumerate([(0, 0), (0, 1), (1, 0), (1, 1)]):
        row = 13 + n
        weight = f"({'' if older else '1-'}{alpha})*({'' if longer else '1-'}{beta})"
        figures = zip("CDEF", interpolation.as_printed(around[n]), strict=True)
        line = [
            "ABCD"[n],
            Formula(f"INT(ROUND($B$3,4))+{older}", x + older),
            Formula(f"INT(ROUND($B$4,4))+{longer}", s + longer),
            Formula(weight, weights[n, 0]),
            *(
                Formula(f"ROUND({entry(c, f'$B{row}', f'$C{row}')},2)", value)
                for c, value in figures
            ),
        ]
        sheet.put(row, line, ["label", "plain", "plain", "four", "two"])
    for row, caveat in enumerate(valuation.caveats + wording.adjustments(valuation), 18):
        sheet.put(row, [caveat])


def valuation_workbook(valuation: Valuation, table: pd.DataFrame, date: str) -> bytes:
    book = Book(valuation.title, date)
    made = (
        f"Made by worklife {__version__}, and dated {date}. "
        "It is an independent use of the method of Skoog and Ciecka (2007)."
    )
    said = [*opening(valuation.altered_for()), made, *valuation.caveats, *GUIDE]
    book.about(valuation.title, [*dict.fromkeys(said), *wording.conventions(valuation)])
    table, corners = (
        rows.map(interpolation.as_stored) for rows in (table, corner_cells(valuation))
    )
    cells = pd.concat([table, corners]).set_index(KEY)
    fill_look_up(book.sheet("Look-up", [36, 16]), valuation, cells)
    example = nearest_cell(valuation, 40, 15)
    in_table = Formula(entry("C", AGE, SERVICE), cells.cr_wle[example])
    fill_recompute(book.sheet("Recompute", [24, 16, 10, 14]), valuation, example, in_table)
    for name, rows in (("Table", table), ("Corners", corners)):
        sheet = book.sheet(name)
        sheet.heads(1, ["Age", "Service", *MEASURES.values(), valuation.basis and "Notes"])
        for row, line in enumerate(rows.itertuples(index=False), 2):
            sheet.put(
                row, [*line, valuation.basis if row == 2 else None], ["plain", "plain", "six"]
            )
    add_inputs(book, valuation)
    add_differences(book, valuation.altered_for())
    return book.finished()
