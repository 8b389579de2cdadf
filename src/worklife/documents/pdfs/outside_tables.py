"""The rates that come from outside a valuation's four tables, arranged for Appendix A."""

import re
from collections.abc import Iterator

from worklife.documents.pdfs.input_tables import Line, in_panels
from worklife.tables.rate_table import NO_CELL, Cell, RateTable
from worklife.tables.scale import scale_in
from worklife.valuation.assumptions import markov_shift
from worklife.valuation.method import LAST_RATE, NAMED, OWN_TABLE, SCALE_AA, SEXES, weights
from worklife.valuation.mortality import basis_ends, tables_of, years_used
from worklife.valuation.mortality_wording import improvement_name, scales_used
from worklife.valuation.valuation import Valuation
from worklife.valuation.wording import mortality_name

YEARS_ACROSS = 9
Outside = tuple[str, str, list[str], list[Line], list[str]]  # key, title, heads, lines, notes


def fraction(cell: Cell) -> tuple[str, float]:
    """As in the file, unless the file has another unit or notation."""
    rate = cell.rate or 0.0
    is_fraction = re.fullmatch(r"\d(\.\d{1,12})?", cell.printed) and float(cell.printed) == rate
    return cell.printed if is_fraction else f"{rate:.12f}".rstrip("0").rstrip("."), 0


def by_age(tables: list[tuple[int, RateTable]], ages: range) -> list[Line]:
    lines: list[Line] = []
    for age in ages:
        table = [table for first, table in tables if first <= age][-1]
        if (number := table.index[age, 0]) != NO_CELL:
            lines.append([(str(age), 0), fraction(table.cells[number])])
    return lines


def transitions(valuation: Valuation) -> Outside:
    leave, enter = valuation.transitions.values()
    pairs = zip(leave.cells, enter.cells, strict=True)
    lines = [[(out.age.label, 0.0), fraction(out), fraction(back)] for out, back in pairs]
    source = (
        "Reconstructed from the 2007 table, as Section II explains. These are not published data."
        if valuation.reconstructed
        else valuation.transitions_source
    )
    notes = [
        "Each figure is the probability of that move within a year of the exact age, for a person "
        "who survives the year. Ages outside the table take its nearest row.",
        source,
    ]
    heads = ["Age", "Active to inactive", "Inactive to active"]
    return "transitions", "Labor-force transition probabilities", heads, lines, notes


def mortality_tables(valuation: Valuation) -> Iterator[Outside]:
    method, ages = valuation.method, valuation.ages
    if basis_ends(valuation) < 0:
        return
    stop = max(ages.life_ends - 1, ages.service_ends + 1)
    tail_starts = basis_ends(valuation, markov_shift(valuation)) + 1
    used: set[str] = set()
    for number, name in enumerate(method.mortality_names):
        if name in (OWN_TABLE, LAST_RATE):
            continue
        in_basis = name in weights(method.mortality_basis)
        shown = range(ages.first if in_basis else tail_starts, stop)
        if lines := by_age(tables_of(valuation, name), shown):
            used |= {sex for sex in SEXES if name in NAMED and f"_{sex}" in name}
            title = "Mortality used in the calculation" if in_basis else "Mortality at older ages"
            note = f"Net rates of death within a year, from {mortality_name(valuation, name)}."
            yield f"deaths-{number}", title, ["Age", "Rate"], lines, [note]
    if method.projection == "none":
        return
    for sex in sorted(used | ({method.table_sex} if isinstance(method.table_year, int) else set())):
        if method.scale_for(sex) != SCALE_AA:
            continue
        lines = by_age([(0, valuation.tables[f"scale_aa_{sex}"])], range(ages.first, stop))
        note = "The share by which the death rate at each age falls in each calendar year."
        yield f"scale-{sex}", f"Scale AA, {sex}", ["Age", "Rate"], lines, [note]


def scale_tables(valuation: Valuation) -> Iterator[Outside]:
    """A scale from a file, for the years that the calculation reads."""
    ages = range(valuation.ages.first, valuation.ages.life_ends)
    for number, name in enumerate(scales_used(valuation)):
        scale, years = scale_in(valuation.tables, name), years_used(valuation, name)
        for some in (years[n : n + YEARS_ACROSS] for n in range(0, len(years), YEARS_ACROSS)):
            columns = [by_age([(0, scale[year])], ages) for year in some]
            lines = [[row[0][0], *(rate for _, rate in row)] for row in zip(*columns, strict=True)]
            heads = ["Age", *(str(year or "Rate") for year in some)]
            note = f"The yearly fall in the death rate at each age, from {improvement_name(name)}."
            span = " to ".join(dict.fromkeys([heads[1], heads[-1]]))
            title = f"Improvement in mortality, {span}" if some[0] else "Improvement in mortality"
            if lines:
                yield f"scale-{number}-{some[0]}", title, heads, lines, [note]


def outside_tables(valuation: Valuation) -> list[dict[str, object]]:
    """Numbered on from any of the valuation's own tables that are called Table A-something."""
    names = (
        valuation.about.tables[n].name for n in valuation.about.tables if n in valuation.tables
    )
    last = max(map(int, re.findall(r"\bA-(\d+)", " ".join(names))), default=0)
    found = [*mortality_tables(valuation), *scale_tables(valuation), transitions(valuation)]
    return [
        {
            "key": key,
            "name": f"Table A-{number}",
            "title": title,
            "parts": [in_panels(heads, lines, most_panels={2: 4, 3: 2}.get(len(heads), 1))],
            "notes": notes,
        }
        for number, (key, title, heads, lines, notes) in enumerate(found, last + 1)
    ]
