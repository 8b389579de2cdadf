"""What the comparison's PDF shows."""

import numpy as np
import pandas as pd

from worklife.documents.examples import nearest_cell
from worklife.documents.plots.maps import difference_maps
from worklife.studies.comparison import PARTS, Change, changed_inputs, hybrid, shared_notes
from worklife.valuation.engines import MEASURES
from worklife.valuation.valuation import Valuation

EXAMPLES = ((20, 0), (30, 5), (40, 15), (50, 25), (60, 30))
MEANS = ("cr_wle", "markov_wle")


def shade_steps(largest: float) -> list[float]:
    """Three round sizes below the largest change."""
    sizes = [float(f"{digit}e{power}") for power in range(-3, 2) for digit in (1, 2, 5)]
    top = max(int(np.searchsorted(sizes, largest * 0.7)) - 1, 3)
    return [sizes[top - 3], sizes[top - 1], sizes[top]]


def table_summary(name: str, changes: list[Change]) -> dict[str, object]:
    cells = [row for row in changes if row.input == name]
    both = ((c, c.old, c.new) for c in cells if c.old is not None and c.new is not None)
    gaps = {cell: abs(float(new) - float(old)) for cell, old, new in both}
    counts = {"changed": len(gaps), "one_sided": len(cells) - len(gaps)}
    return {"name": name, **counts, "largest": max(gaps, key=gaps.__getitem__, default=None)}


def comparison_values(old: Valuation, new: Valuation, changes: pd.DataFrame) -> dict[str, object]:
    by_measure = {
        name: changes[changes.measure == name].set_index(["age", "service"]) for name in MEASURES
    }
    panels = {MEASURES[name]: rows.change.to_numpy() for name, rows in by_measure.items()}
    age, service = np.array(list(by_measure["cr_wle"].index)).T
    common = hybrid(old, new, frozenset())
    cells = list(dict.fromkeys(nearest_cell(common, *cell) for cell in EXAMPLES))
    inputs = list(changed_inputs(old, new))
    tables = dict.fromkeys(row.input for row in inputs if row.age or row.service)
    return {
        "old": old,
        "new": new,
        "notes": shared_notes(old, new),
        "cells": len(age),
        "parts": PARTS,
        "settings": [row for row in inputs if not (row.age or row.service)],
        "tables": [table_summary(name, inputs) for name in tables],
        "map": difference_maps(age, service, panels, shade_steps(changes.change.abs().max())),
        "models": [
            {
                "title": MEASURES[name],
                "examples": rows.loc[cells].reset_index().to_dict("records"),
                "average": rows.mean(numeric_only=True).to_dict(),
                "largest": rows.reset_index().iloc[rows.change.abs().argmax()].to_dict(),
            }
            for name, rows in by_measure.items()
            if name in MEANS
        ],
    }
