"""Simple plots written directly as SVG, in points, to the look of matplotlib's.

Importing matplotlib takes far longer than drawing these, and its SVG is slow to set.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape

PAGE_WIDTH = 432
INK, BLUE, RED, GRAY = "#1a1a1a", "#1f4e79", "#a23b2a", "#777777"
TICK, DIGIT = 3.5, 4.75


def text(x: float, y: float, words: str, anchor: str = "start", look: str = "") -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {look}'.rstrip()
    return f"<text {place}>{escape(words, quote=False)}</text>"


def line(points: str, color: str = INK, dash: str = "none", width: float = 1.1) -> str:
    style = f'stroke="{color}" stroke-width="{width}" stroke-dasharray="{dash}"'
    return f'<path d="M{points}" fill="none" {style}/>'


def area(outline: str, fill: str) -> str:
    return f'<path d="{outline}" fill="{fill}"/>'


def sheet(height: float, parts: Iterable[str]) -> str:
    size = f'width="{PAGE_WIDTH}pt" height="{height:g}pt" viewBox="0 0 {PAGE_WIDTH} {height:g}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="STIXGeneral"'
    lines = [f'{opening} font-size="9.5">', *parts, "</svg>", ""]
    return "\n".join(lines).replace(' stroke-dasharray="none"', "")


@dataclass(frozen=True)
class Scale:
    """Values from `low` to `high`, placed from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        return self.start + (self.end - self.start) * (value - self.low) / (self.high - self.low)

    def ticks(self, most: int) -> dict[str, float]:
        """Each round value's label and place, with at most so many steps in the scale."""
        least = (self.high - self.low) / most
        power = 10.0 ** math.floor(math.log10(least))
        step = next(n * power for n in (1, 2, 5, 10) if n * power >= least)
        decimals = max(-math.floor(math.log10(step) + 1e-9), 0)
        steps = range(math.ceil(self.low / step), math.floor(self.high / step + 1e-9) + 1)
        return {f"{n * step:.{decimals}f}": self(n * step) for n in steps}


def frame(x: Scale, y: Scale, below: str, beside: str) -> Iterator[str]:
    """Two axes and their titles. One with no title has no figures either."""
    across = x.ticks(min(int((x.end - x.start) / 28), 9))
    up = y.ticks(min(int((y.start - y.end) / 19), 9))
    marks = [f"M{at:.2f} {y.start:.2f}v{TICK}" for at in across.values()]
    marks += [f"M{x.start:.2f} {at:.2f}h{-TICK}" for at in up.values()]
    axes = f"{x.start:.2f} {y.end:.2f}V{y.start:.2f}H{x.end:.2f}"
    yield line(axes + "".join(marks), "#000000", width=0.6)
    if below:
        yield from (text(at, y.start + 14.1, label, "middle") for label, at in across.items())
        yield text((x.start + x.end) / 2, y.start + 27.6, below, "middle")
    if beside:
        yield from (text(x.start - 2 * TICK, at + 3.6, label, "end") for label, at in up.items())
        widest = max(len(label) - label.count(".") / 2 for label in up) * DIGIT
        left, middle = x.start - 13.4 - widest, (y.start + y.end) / 2
        turned = f'transform="rotate(-90 {left:.1f} {middle:.1f})"'
        yield text(left, middle, beside, "middle", turned)
