"""A case's loss by year. It is written as SVG, as importing matplotlib would take far longer."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from worklife.cases.schedule import Schedule
from worklife.documents.plots.svg import INK, area, line, text
from worklife.models.arrays import Whole

WIDTH, LEFT, TOP, BOTTOM = 468, 48, 6, 156  # points
KEY_TOP, KEY_LINE, KEYS_ACROSS = BOTTOM + 28, 12, 3
FILLS = {
    "but_for": "#5b84ad",
    "other_work": "#8fae8b",
    "after_injury": "#c4705f",
    "pension": "#b9cde0",
    "pension_with_injury": "#ecc9c1",
    "other_losses": "#999999",
}
LINES = [(color, dash) for dash in ("none", "4 2") for color in (INK, "#3f74a8", "#a23b2a", "#999")]


def round_step(least: float) -> int:
    power = int(10 ** math.floor(math.log10(max(least, 1))))
    return next(n * power for n in (1, 2, 5, 10) if n * power >= least)


@dataclass(frozen=True)
class Axes:
    years: range
    ticks: range  # dollars

    @classmethod
    def around(cls, first_year: int, years: int, low: int, high: int) -> "Axes":
        step = round_step((high - low) / 7)
        ticks = range(low // step * step, max(high, 1) + step, step)
        return cls(range(first_year, first_year + years), ticks)

    def x(self, years_on: float) -> float:
        return LEFT + (WIDTH - LEFT - 8) * years_on / len(self.years)

    def y(self, amount: float) -> float:
        low, high = self.ticks[0], self.ticks[-1]
        return BOTTOM - (BOTTOM - TOP) * (amount - low) / (high - low)

    def frame(self) -> Iterator[str]:
        for tick in self.ticks:
            rule = f"{LEFT} {self.y(tick):.1f}H{self.x(len(self.years)):.1f}"
            yield line(rule, "#dddddd" if tick else INK, width=0.5)
            yield text(LEFT - 4, self.y(tick) + 3, f"${tick:,}".replace("$-", "−$"), "end")
        step = round_step(len(self.years) / 14)
        for n, year in enumerate(self.years):
            if year % step == 0:
                yield line(f"{self.x(n + 0.5):.1f} {BOTTOM}v3", width=0.5)
                yield text(self.x(n + 0.5), BOTTOM + 12, str(year), "middle")

    def steps(self, amounts: Whole) -> str:
        return "L".join(
            f"{self.x(n):.1f} {self.y(amount):.1f}H{self.x(n + 1):.1f}"
            for n, amount in enumerate(amounts.tolist())
        )

    def bars(self, bases: Whole, amounts: Whole, fill: str) -> str:
        outline = "".join(
            f"M{self.x(n + 0.08):.1f} {self.y(base):.1f}V{self.y(base + amount):.1f}"
            f"H{self.x(n + 0.92):.1f}V{self.y(base):.1f}Z"
            for n, (base, amount) in enumerate(zip(bases.tolist(), amounts.tolist(), strict=True))
        )
        return area(outline, fill)


def by_year(schedule: Schedule, series: list[Whole]) -> Whole:
    """[series, year], through the last year that holds anything."""
    offsets = schedule.year - schedule.year[0]
    sums = np.array([np.bincount(offsets, each) for each in [*series, 0 * offsets]], dtype=int)
    return sums[:-1, : np.flatnonzero(sums.any(axis=0)).max(initial=0) + 1]


def drawing(axes: Axes, marks: list[str], keys: list[tuple[str, str, str, float]]) -> str:
    """Each key is a name, and its line's color, dash and width."""
    parts = [*axes.frame(), *marks]
    for n, (name, color, dash, width) in enumerate(keys):
        row, place = divmod(n, KEYS_ACROSS)
        x, y = LEFT + place * (WIDTH - LEFT) / KEYS_ACROSS, KEY_TOP + row * KEY_LINE
        parts += [line(f"{x:.1f} {y - 3}h14", color, dash, width), text(x + 18, y, name)]
    height = KEY_TOP + KEY_LINE * ((len(keys) - 1) // KEYS_ACROSS) + 4
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" '
        f'font-family="STIXGeneral" font-size="8.5">{"".join(parts)}</svg>'
    ).replace(' stroke-dasharray="none"', "")


def loss_by_group(schedule: Schedule, groups: dict[str, tuple[str, Whole]]) -> str:
    """Losses are stacked above the axis and what lessens them below, with a line for the net."""
    sums = by_year(schedule, [periods for _, periods in groups.values()])
    above, below = np.maximum(sums, 0), np.minimum(sums, 0)
    low, high = int(below.sum(axis=0).min()), int(above.sum(axis=0).max())
    axes = Axes.around(int(schedule.year[0]), sums.shape[1], low, high)
    bases = np.where(sums > 0, above.cumsum(axis=0), below.cumsum(axis=0)) - sums
    marks = [axes.bars(bases[n], sums[n], FILLS[group]) for n, group in enumerate(groups)]
    keys = [(name, FILLS[group], "none", 6.0) for group, (name, _) in groups.items()]
    net = line(axes.steps(sums.sum(axis=0)))
    return drawing(axes, [*marks, net], [*keys, ("Net loss", INK, "none", 1.1)])


def loss_by_method(schedule: Schedule, methods: dict[str, Whole]) -> str:
    sums = by_year(schedule, list(methods.values()))
    low, high = int(sums.min(initial=0)), int(sums.max(initial=0))
    axes = Axes.around(int(schedule.year[0]), sums.shape[1], low, high)
    looks = LINES[: len(methods)]
    marks = [line(axes.steps(each), *look) for each, look in zip(sums, looks, strict=True)]
    keys = [(name, color, dash, 1.1) for name, (color, dash) in zip(methods, looks, strict=True)]
    return drawing(axes, marks, keys)
