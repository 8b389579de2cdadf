"""The probability mass functions of Appendix B."""

from worklife.documents.plots.style import BLUE, GRAY, new_figure, svg_of
from worklife.models import distribution
from worklife.models.arrays import Array


def pmf_plots(pmfs: list[Array]) -> list[str]:
    """Drawn to the same scales and margins, so that they line up down the page."""
    longest = max(distribution.percentile(distribution.years_of(p), p, 0.9995) for p in pmfs) + 2
    highest = max(float(pmf.max()) for pmf in pmfs) * 1.1
    drawings = []
    for pmf in pmfs:
        figure, axes = new_figure(1.65, layout="none")
        figure.subplots_adjust(left=0.09, right=0.99, bottom=0.26, top=0.97)
        shown = distribution.years_of(pmf) < longest
        years, mean = distribution.years_of(pmf)[shown], float(distribution.mean(pmf))
        axes.vlines(years, 0, pmf[shown], color=BLUE, linewidth=0.5)
        axes.plot(
            years, pmf[shown], "o", color=BLUE, markersize=2.6, markeredgewidth=0, clip_on=False
        )
        axes.axvline(mean, color=GRAY, linewidth=0.7, linestyle="--")
        axes.text(mean + longest / 100, highest * 0.9, "Mean", style="italic")
        axes.set(xlim=(0, longest), xlabel="Further years of service")
        axes.set(ylim=(0, highest), ylabel="Probability")
        drawings.append(svg_of(figure))
    return drawings
