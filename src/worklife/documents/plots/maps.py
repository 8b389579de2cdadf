"""Differences by age and service, drawn as vector maps."""

from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise

import numpy as np
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from worklife.documents.plots.style import new_figure, svg_of
from worklife.models.arrays import Array, Whole

SHADES = ["#8c2d1c", "#d9825f", "#f3cdb5", "#e9e9e6", "#bcd5e8", "#6a9fcb", "#1f4e79"]


def outlines(age: Whole, service: Whole, shade: Whole) -> dict[int, Path]:
    """One path a shade, with neighbors merged. Thousands of separate squares would set slowly."""
    boxes: dict[int, list[list[tuple[float, float]]]] = {}
    for (x, level), run in groupby(
        zip(age, shade, service, strict=True), key=lambda cell: cell[:2]
    ):
        services = [cell[2] for cell in run]
        left, right, low, high = x - 0.5, x + 0.5, services[0] - 0.5, services[-1] + 0.5
        boxes.setdefault(level, []).append([(left, low), (right, low), (right, high), (left, high)])
    return {
        level: Path.make_compound_path_from_polys(np.array(found))
        for level, found in sorted(boxes.items())
    }


def difference_maps(
    age: Whole, service: Whole, panels: Mapping[str, Array], steps: Sequence[float]
) -> str:
    """`steps` are three ascending sizes of difference, at which the shade deepens."""
    rows = len(panels) // 2
    figure, grid = new_figure(1.85 * rows + 0.7, rows, 2, sharex=True, sharey=True, layout="none")
    height = figure.get_figheight()
    figure.subplots_adjust(0.08, 0.95 / height, 0.99, 1 - 0.05 / height, 0.08, 0.1)
    edges = [*(-step for step in reversed(steps)), *steps]
    for axes, (title, difference) in zip(grid.flat, panels.items(), strict=True):
        for level, outline in outlines(age, service, np.digitize(difference, edges)).items():
            axes.add_artist(PathPatch(outline, facecolor=SHADES[level], linewidth=0))
        # No worker has this age and service, so the corner is free for the title.
        axes.text(0.04, 0.96, title.replace(", ", ",\n"), transform=axes.transAxes, va="top")
        axes.set(xlim=(age.min() - 1, age.max() + 1), ylim=(-1, service.max() + 1))
        axes.set(xlabel="Age", ylabel="Years of service")
        axes.label_outer()
    ends = [f"{edge:+g}".replace("-", "−") for edge in edges]
    between = (f"{a} to {b}" for a, b in pairwise(ends))
    labels = [f"below {ends[0]}", *between, f"above {ends[-1]}"]
    key = [Patch(facecolor=shade, label=label) for shade, label in zip(SHADES, labels, strict=True)]
    figure.legend(handles=key, loc="lower center", ncols=4, fontsize=8.5, handlelength=1.2)
    return svg_of(figure)
