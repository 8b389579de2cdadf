"""A layout's cells as rates between 0 and 1, in the unit that was declared."""

from collections import Counter

from worklife.tables.layout import Layout
from worklife.tables.numbers import PER, Printed, is_blank, parse_number, stated_unit

Spot = tuple[int, int]  # line, column


def declare(unit: str) -> str:
    return f"set `unit: {unit}` for it in valuation.yaml"


def divisor(layout: Layout, numbers: dict[Spot, Printed], unit: str | None) -> int:
    """What a number with no percent sign is divided by. Doubt is a problem, never a guess."""
    bare = {spot: n for spot, n in numbers.items() if not n.percent and n.value}
    signed = [spot for spot, number in numbers.items() if number.percent]
    for row, remark in layout.remarks.items():
        stated = stated_unit(remark)
        if bare and stated and unit != "fraction" and PER.get(stated) != PER.get(unit or ""):
            fix = declare(stated) if stated in PER else "convert them to fractions"
            layout.problems.append(
                f'{layout.place(row)}: "{remark[:80]}" gives a unit other than the one declared. '
                f"If the rates are in that unit, {fix}. "
                f"If they are fractions, {declare('fraction')}."
            )
            return PER.get(stated, 100_000)
    if unit or not (signed and bare):
        return PER[unit or "fraction"]
    # Printers put the sign on the top row alone, as in Table 3 of the 1998 paper.
    top_row_only = {line for line, _ in signed} == {0} and all(line for line, _ in bare)
    if not (top_row_only and any(number.value > 1 for number in bare.values())):
        line, column = next(iter(bare))
        layout.problems.append(
            f"{layout.place(layout.lines[line].row, layout.headings[column])}: this has no % sign, "
            f"but other cells do. Add the sign, or {declare('percent')}, or `unit: fraction`."
        )
    return 100


def read_rates(layout: Layout, columns: list[int], unit: str | None) -> dict[Spot, float | None]:
    """None for a blank cell. A cell with a problem is noted on the layout and left out."""
    rates: dict[Spot, float | None] = {}
    numbers: dict[Spot, Printed] = {}

    def complain(spot: Spot, message: str) -> None:
        line, column = layout.lines[spot[0]], spot[1]
        place = layout.place(line.row, layout.headings[column])
        layout.problems.append(f"{place}: {message.replace('{}', line.cells[column][:80])}")

    for n, line in enumerate(layout.lines):
        for column in columns:
            if is_blank(line.cells[column]):
                rates[n, column] = None
            elif number := parse_number(line.cells[column]):
                numbers[n, column] = number
            else:
                complain((n, column), '"{}" is not a number. Type the rate, such as 0.025.')

    per = divisor(layout, numbers, unit)
    marks = Counter(number.decimal_mark for number in numbers.values() if number.decimal_mark)
    for spot, number in numbers.items():
        rate = number.value / (100 if number.percent else per)
        if number.decimal_mark and number.decimal_mark != marks.most_common(1)[0][0]:
            complain(spot, '"{}" has a different decimal mark from the other cells. Use one.')
        elif not 0 <= rate <= 1:
            fix = f"If the table is in percent, {declare('percent')}; per 1,000 is `per_1000`."
            fix = fix if rate > 1 and not unit and not number.percent else "Correct it."
            complain(spot, "{} is not a probability, from 0 to 1. " + fix)
        else:
            rates[spot] = abs(float(rate))
    return rates
