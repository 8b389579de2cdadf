"""The models against each other, by age."""

import pandas as pd

from worklife.documents.plots.style import LINES, new_figure, svg_of
from worklife.models.arrays import Array, Whole
from worklife.valuation.method import MODELS
from worklife.valuation.valuation import Valuation

COLUMNS = {model: f"{model}_wle" for model in MODELS} | {"competing_risks": "cr_wle"}


def model_plots(valuation: Valuation, grid: pd.DataFrame) -> tuple[str, str]:
    """Each model by age, and its gap to the Markov figure, with least and most service."""
    first = valuation.ages.first
    least, most = grid[grid.service == 0], grid[grid.service == grid.age - first]
    careers = {"No service yet": least, f"In service since age {first}": most}
    drawings = []
    for gaps in (False, True):
        figure, panels = new_figure(2.9, 1, 2, sharey=True)
        for axes, (title, rows) in zip(panels, careers.items(), strict=True):
            for (model, column), (color, style) in zip(COLUMNS.items(), LINES, strict=False):
                years = rows[column] - rows.markov_wle if gaps else rows[column]
                axes.plot(rows.age, years, color=color, linestyle=style, label=MODELS[model])
            axes.set(title=title, xlabel="Age")
        panels[0].set_ylabel(
            "Years, less the Markov figure" if gaps else "Worklife expectancy, years"
        )
        look = {"ncols": 5, "fontsize": 8.5, "columnspacing": 1.2}
        figure.legend(handles=panels[0].lines, loc="outside lower center", **look)
        drawings.append(svg_of(figure))
    return drawings[0], drawings[1]


def population_plot(gaps: pd.DataFrame, printed: pd.DataFrame | None) -> str:
    """The 1998 paper's Figures 1 and 2, with its own figures as dots where we have them."""
    figure, (left, right) = new_figure(2.9, 1, 2)
    curves = (
        (left, "markov", "Less Markov"),
        (left, "three_decrement", "Less three-decrement"),
        (right, "service", "This valuation"),
    )
    for (axes, name, label), (color, style) in zip(curves, [*LINES[1:3], LINES[0]], strict=True):
        axes.plot(gaps.index, gaps[name], color=color, linestyle=style, label=label)
        if printed is not None:
            marker = "^" if name == "three_decrement" else "o"
            look = {"color": color, "markersize": 2.2, "label": "The same in 1998"}
            axes.plot(printed.index, printed[name], marker, **look)
    left.set(title="General population, less the longest service", xlabel="Age", ylabel="Years")
    right.set(title="No service, less the longest service", xlabel="Age")
    for axes in (left, right):
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2, fontsize=8)
    return svg_of(figure)


def group_plot(ages: Whole, curves: dict[str, dict[str, Array]]) -> str:
    """A panel for each sex, with a line for each level of education."""
    figure, panels = new_figure(2.9, 1, 2, sharey=True)
    for axes, (title, levels) in zip(panels, curves.items(), strict=True):
        for (label, years), (color, style) in zip(levels.items(), LINES, strict=False):
            axes.plot(ages, years, color=color, linestyle=style, label=label)
        axes.set(title=title, xlabel="Age")
        axes.grid(axis="y", linewidth=0.3)
    panels[0].set_ylabel("Change in Markov expectancy, years")
    look = {"ncols": 5, "fontsize": 8.5, "columnspacing": 1.0}
    figure.legend(handles=panels[0].lines, loc="outside lower center", **look)
    return svg_of(figure)
