"""The probability mass functions of Appendix B."""

from collections.abc import Iterator

from worklife.documents.plots.svg import BLUE, GRAY, Scale, area, frame, line, sheet, text
from worklife.models import distribution
from worklife.models.arrays import Array

DOT = "m-1.3 0a1.3 1.3 0 0 0 2.6 0a1.3 1.3 0 0 0 -2.6 0z"


def stems(pmf: Array, x: Scale, y: Scale) -> Iterator[str]:
    masses = zip(distribution.years_of(pmf).tolist(), pmf.tolist(), strict=True)
    tops = [f"{x(years):.2f} {y(mass):.2f}" for years, mass in masses if years < x.high]
    mean = x(float(distribution.mean(pmf)))
    yield line("M".join(f"{top}V{y.start}" for top in tops), BLUE, width=0.5)
    yield area("".join(f"M{top}{DOT}" for top in tops), BLUE)
    yield line(f"{mean:.2f} {y.start}V{y.end}", GRAY, "2.59 1.12", 0.7)
    yield text(mean + 3.9, y(y.high * 0.9), "Mean", look='font-style="italic"')
    yield from frame(x, y, "Further years of service", "Probability")


def pmf_plots(pmfs: list[Array]) -> list[str]:
    """Drawn to the same scales and margins, so that they line up down the page."""
    longest = max(distribution.percentile(distribution.years_of(p), p, 0.9995) for p in pmfs) + 2
    highest = max(float(pmf.max()) for pmf in pmfs) * 1.1
    x, y = Scale(0, longest, 38.88, 427.68), Scale(0, highest, 87.91, 3.56)
    return [sheet(118.8, stems(pmf, x, y)) for pmf in pmfs]
