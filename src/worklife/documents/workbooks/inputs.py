"""The workbook's input sheets, and the formulas that read a rate from them."""

from collections.abc import Callable
from itertools import groupby

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from worklife.documents.workbooks.spreadsheet import Book, Formula
from worklife.tables.rate_table import Cell, RateTable
from worklife.tables.reader import DECREMENTS
from worklife.valuation import assumptions, wording
from worklife.valuation.method import OWN_TABLE, TRANSITIONS
from worklife.valuation.mortality import basis_ends, mortality, mortality_sources
from worklife.valuation.recipes import captions, recipe
from worklife.valuation.valuation import RECONSTRUCTED, Valuation

FIRST_ROW = 6  # of rates, on every input sheet
DEATHS = "Death rates"


def sheet_name(table: str) -> str:
    return wording.spoken(table).capitalize()


def add_table(
    book: Book, tab: str, table: RateTable, lines: list[str], entry: Callable[[Cell], object]
) -> None:
    columns, rows = table.as_printed()
    down, across = (wording.AXES[axis] for axis in table.down_and_across)
    sheet = book.sheet(tab, [16, 12])
    sheet.put(1, lines[:1], "title")
    sheet.put(2, lines[1:])
    if "entry_age" in table.axes or table.parts:
        sheet.put(3, [None, None, across])
    sheet.put(4, [None, "Band starts at", *(band.low for band in columns)], "label")
    sheet.heads(5, [down, "Band starts at", *(band.label for band in columns)])
    for row, (band, cells) in enumerate(rows, FIRST_ROW):
        sheet.put(row, [band.label, band.low, *map(entry, cells)], ["label", "plain"])


def addresses(table: RateTable, tab: str) -> list[str]:
    """Where `add_table` puts each cell, by the cell's number."""
    found = {
        cell: f"'{tab}'!{xl_col_to_name(column)}{row}"
        for row, (_, cells) in enumerate(table.as_printed()[1], FIRST_ROW)
        for column, cell in enumerate(cells, 2)
    }
    return [found[cell] for cell in table.cells]


def add_decrement(book: Book, valuation: Valuation, name: str) -> None:
    """A table that was worked out has formulas, which read the printed ones on their own sheets."""
    table, about = valuation.tables[name], valuation.about.tables[name]
    title = f"{about.name}. {about.title}"
    kind = f"The figures are {wording.KINDS[about.kind]}, shown as fractions."
    tabs = [f"{sheet_name(name)}, printed {n + 1}" for n in range(len(table.parts))]
    for tab, part, caption in zip(tabs, table.parts, captions(about), strict=False):
        heading = ". ".join(filter(None, [title, caption]))
        add_table(book, tab, part, [heading, kind], lambda cell: cell.rate)
    at = [addresses(part, tab) for part, tab in zip(table.parts, tabs, strict=True)]
    geometric = [part.interpolation == "geometric" for part in about.all_parts]

    def entry(cell: Cell) -> Formula | float | None:
        sums = []
        for part, terms in groupby(cell.terms, key=lambda term: term.part):
            sign, join = "^*" if geometric[part] else "*+"
            weighted = (at[part][n] if w == 1 else f"{at[part][n]}{sign}{w!r}" for _, n, w in terms)
            sums.append(join.join(weighted))
        return Formula("+".join(sums), cell.rate or 0) if sums else cell.rate

    said = recipe(table, about, name) if table.parts else []
    if table.parts:
        title += ", worked out by age and service"
    add_table(book, sheet_name(name), table, [title, " ".join([kind, *said])], entry)


def add_death_rates(book: Book, valuation: Valuation) -> None:
    """Linked to the printed table where they equal it, and otherwise given with their source."""
    death, method, ages = mortality(valuation), valuation.method, valuation.ages
    own = valuation.tables.get("mortality")
    linked = (method.mortality_basis, method.projection) == (OWN_TABLE, "none")
    linked &= valuation.about.tables["mortality"].kind != "central_rate"
    by_cohort = death.rate.shape[1] > 1
    cohorts = range(ages.first, ages.last + 1) if by_cohort else [0]
    sheet = book.sheet(DEATHS, [8, 14])
    sheet.put(1, ["Death rates used under competing risks"], "title")
    sheet.put(2, [wording.mortality_rule(valuation)])
    titles = [f"Starting at {age}" if by_cohort else "Rate" for age in cohorts]
    sheet.heads(5, ["Age", "Already a probability", *titles, "Source"])
    last = basis_ends(valuation)
    for row, age in enumerate(range(ages.first, ages.service_ends + 2), FIRST_ROW):
        rates: list[float | Formula] = list(np.nan_to_num(death.rate[age, cohorts]))
        if own and linked and age <= last:
            printed = f"Mortality!C{FIRST_ROW + own.index[age, 0]}"
            factor = method.factor("mortality")
            text = printed if factor == 1 else f"MIN(1,{printed}*{factor!r})"
            rates = [Formula(text, death.rate[age, 0])]
        source = " + ".join(mortality_sources(valuation, age))
        sheet.put(
            row, [age, death.is_probability[age, 0], *rates, source], ["plain", "plain", "six"]
        )


def add_inputs(book: Book, valuation: Valuation) -> None:
    for name in (name for name in DECREMENTS if name in valuation.tables):
        add_decrement(book, valuation, name)
    add_death_rates(book, valuation)
    sheet = book.sheet("Transitions")
    leave, enter = valuation.transitions.values()
    sheet.put(1, ["Labor-force transitions, for the Markov model"], "title")
    source = RECONSTRUCTED if valuation.reconstructed else valuation.transitions_source
    sheet.put(2, [f"Each is a yearly probability for a person who survives the year. {source}"])
    sheet.heads(5, ["Age", *map(sheet_name, TRANSITIONS)])
    for row, (out, back) in enumerate(zip(leave.cells, enter.cells, strict=True), FIRST_ROW):
        sheet.put(row, [out.age.label, out.rate, back.rate], ["label", "plain"])


def death_formula(valuation: Valuation, age: str, column: str) -> str:
    """`column` counts from 1 at the "Already a probability" column."""
    ages = valuation.ages
    bottom = FIRST_ROW + ages.service_ends + 1 - ages.first
    last_cell = f"${xl_col_to_name(ages.last - ages.first + 2)}${bottom}"
    return f"INDEX('{DEATHS}'!$B${FIRST_ROW}:{last_cell},{age}-{ages.first - 1},{column})"


def rate_formula(valuation: Valuation, name: str, age: str, service: str) -> str:
    """A decrement's probability or net rate, under the same rules as `assumptions.cell_numbers`."""
    table, sheet = valuation.tables[name], f"'{sheet_name(name)}'!"
    columns, rows = table.as_printed()
    down, across = (age, service) if table.rows_are == "age" else (service, age)
    right, bottom = xl_col_to_name(len(columns) + 1), FIRST_ROW + len(rows) - 1
    row = f"MATCH(MAX({down},{rows[0][0].low}),{sheet}$B${FIRST_ROW}:$B${bottom},1)"
    matched = f"MATCH(MAX({across},{columns[0].low}),{sheet}$C$4:${right}$4,1)"
    column = matched if len(columns) > 1 else "1"
    rate = f"INDEX({sheet}$C${FIRST_ROW}:${right}${bottom},{row},{column})"
    if (factor := valuation.method.factor(name)) != 1:
        capped = name == "age_retirement" and factor > 1
        capped = capped and bool(assumptions.certain_retirement(valuation).any())
        rate = f"MIN(1,{rate}*{factor!r})" if capped else f"{rate}*{factor!r}"
    if valuation.about.tables[name].kind == "central_rate":
        constant = valuation.method.conversion == "constant_force"
        rate = f"(1-EXP(-{rate}))" if constant else f"(2-4/(2+{rate}))"
    first_age, last_age, least = assumptions.zero_outside(valuation, name)
    limits = {
        f"{age}<{first_age}": first_age > 0,
        f"{service}<{least}": least > 0,
        f"{age}>{last_age}": last_age <= valuation.ages.service_ends,
    }
    outside = [test for test, applies in limits.items() if applies]
    return f"IF(OR({','.join(outside)}),0,{rate})" if outside else rate
