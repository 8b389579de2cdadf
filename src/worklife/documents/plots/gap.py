"""The parts of the gap between two cases' totals."""

from worklife.documents.plots.style import new_figure, svg_of
from worklife.documents.plots.svg import BLUE, INK, RED


def gap_plot(amounts: list[int]) -> str:
    """Bars are numbered as the rows of the report's table."""
    figure, axes = new_figure(1.9)
    rows = range(1, len(amounts) + 1)
    axes.bar(rows, amounts, 0.6, color=[BLUE if amount > 0 else RED for amount in amounts])
    axes.axhline(0, color=INK, linewidth=0.6)
    axes.set_xticks(rows)
    axes.tick_params(axis="x", labelsize=9.5 if len(amounts) < 25 else 7)
    axes.set_xlabel("Row of the table")
    axes.yaxis.get_major_locator().set_params(integer=True, nbins=6)
    axes.yaxis.set_major_formatter(lambda value, _: f"${value:z,.0f}".replace("$-", "−$"))
    return svg_of(figure)
