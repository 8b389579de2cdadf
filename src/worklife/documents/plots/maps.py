"""Differences by age and service, drawn as vector maps."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise

import numpy as np

from worklife.documents.plots.svg import Scale, area, frame, sheet, text
from worklife.models.arrays import Array, Whole

SHADES = ["#8c2d1c", "#d9825f", "#f3cdb5", "#e9e9e6", "#bcd5e8", "#6a9fcb", "#1f4e79"]
LEFT, WIDTH, BETWEEN = 34.56, 189, 15.12  # points, across
TOP, ROW, UNDER, KEY = 3.6, 133.2, 18, 50.4  # and down
KEY_COLUMN = 92


def shading(age: Whole, service: Whole, shade: Whole, x: Scale, y: Scale) -> Iterator[str]:
    """One path a shade, with neighbors merged. Thousands of separate squares would set slowly."""
    boxes: dict[int, list[str]] = {}
    cells = zip(age.tolist(), shade.tolist(), service.tolist(), strict=True)
    for (at, level), run in groupby(cells, key=lambda cell: cell[:2]):
        services = [cell[2] for cell in run]
        low, high = y(services[0] - 0.5), y(services[-1] + 0.5)
        box = f"M{x(at - 0.5):.2f} {low:.2f}H{x(at + 0.5):.2f}V{high:.2f}H{x(at - 0.5):.2f}Z"
        boxes.setdefault(level, []).append(box)
    return (area("".join(found), SHADES[level]) for level, found in sorted(boxes.items()))


def key(edges: list[float], top: float) -> Iterator[str]:
    ends = [f"{edge:+g}".replace("-", "−") for edge in edges]
    between = (f"{a} to {b}" for a, b in pairwise(ends))
    labels = [f"below {ends[0]}", *between, f"above {ends[-1]}"]
    for number, (shade, label) in enumerate(zip(SHADES, labels, strict=True)):
        column, row = divmod(number, 2)
        x, y = 50.4 + column * KEY_COLUMN, top + row * 12.75
        yield area(f"M{x:.2f} {y:.2f}h10.2v-5.95h-10.2Z", shade)
        yield text(x + 17, y, label, look='font-size="8.5"')


def difference_maps(
    age: Whole, service: Whole, panels: Mapping[str, Array], steps: Sequence[float]
) -> str:
    """`steps` are three ascending sizes of difference, at which the shade deepens."""
    rows = len(panels) // 2
    height = (ROW * rows - UNDER - TOP) / (1.1 * rows - 0.1)  # a tenth of it lies between rows
    edges = [*(-step for step in reversed(steps)), *steps]
    parts: list[str] = []
    for number, (title, difference) in enumerate(panels.items()):
        row, column = divmod(number, 2)
        left, top = LEFT + column * (WIDTH + BETWEEN), TOP + row * 1.1 * height
        x = Scale(age.min() - 1, age.max() + 1, left, left + WIDTH)
        y = Scale(-1, service.max() + 1, top + height, top)
        parts += shading(age, service, np.digitize(difference, edges), x, y)
        parts += frame(x, y, "Age" * (row == rows - 1), "Years of service" * (not column))
        # No worker has this age and service, so the corner is free for the title.
        lines = title.replace(", ", ",\n").splitlines()
        parts += [text(left + 7.6, top + 14.2 + n * 14.3, words) for n, words in enumerate(lines)]
    return sheet(ROW * rows + KEY, [*parts, *key(edges, ROW * rows + 27.9)])
