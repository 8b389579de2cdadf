"""The models against each other, by age."""

import pandas as pd

from worklife.documents.plots.style import LINES, new_figure, svg_of
from worklife.valuation.engines import MODELS
from worklife.valuation.valuation import Valuation

COLUMNS = {model: f"{model}_wle" for model in MODELS} | {"competing_risks": "cr_wle"}


def model_plots(valuation: Valuation, grid: pd.DataFrame) -> tuple[str, str]:
    """Each model by age, and its gap to the Markov figure, with least and most service."""
    first = valuation.ages.first
    least, most = grid[grid.service == 0], grid[grid.service == grid.age - first]
    careers = {"No service yet": least, f"In service since age {first}": most}
    drawings = []
    for gaps in (False, True):
        figure, panels = new_figure(3.3, 1, 2, sharey=True)
        for axes, (title, rows) in zip(panels, careers.items(), strict=True):
            for (model, column), (color, style) in zip(COLUMNS.items(), LINES, strict=False):
                years = rows[column] - gaps * rows.markov_wle
                axes.plot(rows.age, years, color=color, linestyle=style, label=MODELS[model])
            axes.set(title=title, xlabel="Age")
        panels[0].set_ylabel(
            "Years, less the Markov figure" if gaps else "Worklife expectancy, years"
        )
        look = {"ncols": 5, "fontsize": 8.5, "columnspacing": 1.2}
        figure.legend(handles=panels[0].lines, loc="outside lower center", **look)
        drawings.append(svg_of(figure))
    return drawings[0], drawings[1]
