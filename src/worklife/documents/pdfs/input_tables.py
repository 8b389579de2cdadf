"""A valuation's four tables, arranged for Appendix A."""

from worklife.tables.rate_table import Cell, RateTable
from worklife.tables.reader import DECREMENTS
from worklife.valuation.valuation import Valuation
from worklife.valuation.wording import AXES, KINDS, UNITS

MOST_COLUMNS = 7
PANEL_ROWS = 12  # a narrow table with more rows is set in panels

Line = list[tuple[str, float]]  # each entry's text, and the digits of padding after it


def decimals(cell: Cell) -> int:
    return len(cell.printed.replace(",", ".").partition(".")[2])


def in_panels(heads: list[str], lines: list[Line], most_panels: int) -> dict[str, object]:
    panels = min(-(-len(lines) // PANEL_ROWS), most_panels)
    depth = -(-len(lines) // panels)
    lines = lines + [[("", 0)] * len(heads)] * (depth * panels - len(lines))
    folded = [[cell for line in lines[n::depth] for cell in line] for n in range(depth)]
    return {"spanner": "", "heads": heads * panels, "rows": folded}


def parts_of(table: RateTable) -> list[dict[str, object]]:
    """A wide table is cut into parts, and a long narrow one folded into panels."""
    columns, rows = table.as_printed()
    most = max(map(decimals, table.cells))

    def padded(cell: Cell) -> tuple[str, float]:
        """The figure, with the digits of padding that line up its decimal point."""
        return cell.printed, most - decimals(cell) + 0.5 * (most and not decimals(cell))

    lines: list[Line] = [[(band.label, 0), *map(padded, cells)] for band, cells in rows]
    across = "service" if table.rows_are == "age" else "age"
    if not table.depends_on(across):
        return [in_panels([AXES[table.rows_are], "Rate"], lines, most_panels=4)]
    return [
        {
            "spanner": AXES[across],
            "heads": [AXES[table.rows_are], *(b.label for b in columns[n : n + MOST_COLUMNS])],
            "rows": [[line[0], *line[n + 1 : n + 1 + MOST_COLUMNS]] for line in lines],
        }
        for n in range(0, len(columns), MOST_COLUMNS)
    ]


def input_tables(valuation: Valuation) -> list[dict[str, object]]:
    return [
        {
            **vars(about),
            "key": name,
            "axes": [axis for axis in AXES if valuation.tables[name].depends_on(axis)],
            "kind": KINDS[about.kind],
            "unit": UNITS.get(about.unit or "", ""),
            "parts": parts_of(valuation.tables[name]),
        }
        for name in DECREMENTS
        if name in valuation.tables and (about := valuation.about.tables[name])
    ]
