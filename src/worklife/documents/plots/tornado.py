"""A sweep's tornado plot, as a one-page PDF that needs no Pango."""

import textwrap

from worklife.documents.plots.style import BLUE, INK, RED, new_figure, pdf_of
from worklife.models.arrays import Array
from worklife.workers.worker import Worker

MOST_BARS = 15
KEY = (
    "Worklife expectancy is the average number of years of work still to come. Competing risks "
    "counts service until the worker first leaves it, and the Markov model counts years in the "
    "labor force, in any industry. Each bar is the change from the sweep's starting assumptions. "
    "The years of service lost to inactivity are held fixed, unless a scenario sets them."
)
PANELS = {"Competing risks": 0, "Markov": 2}  # the place of each mean among the measures


def tornado_pdf(
    title: str,
    worker: Worker,
    base: Array,
    bars: dict[str, list[tuple[str, Array]]],
    caveats: list[str],
) -> bytes:
    def reach(name: str, measure: int) -> float:
        means = [base[measure], *(outcome[measure] for _, outcome in bars[name])]
        return float(max(means) - min(means))

    names = sorted(bars, key=lambda name: (-round(reach(name, 0), 9), -reach(name, 2)))[:MOST_BARS]
    notes = [KEY, *caveats]
    if len(bars) > MOST_BARS:
        notes.insert(1, f"The plot shows the {MOST_BARS} largest of {len(bars):,} bars.")
    lines = [line for note in notes for line in textwrap.wrap(note, 190)]
    height = 2.2 + 0.14 * len(lines) + 0.55 * len(names)
    figure, panels = new_figure(height, 1, 2, width=9, sharey=True)
    figure.set_layout_engine("constrained", w_pad=0.2, h_pad=0.12)
    span = 1.9 * max(reach(name, measure) for name in names for measure in PANELS.values()) or 1
    for axes, (model, measure) in zip(panels, PANELS.items(), strict=True):
        for row, name in enumerate(names):
            ends = sorted(bars[name], key=lambda bar: bar[1][measure])
            for (label, outcome), side, color in ((ends[0], -1, RED), (ends[-1], 1, BLUE)):
                if (change := outcome[measure] - base[measure]) * side > 1e-9:
                    axes.barh(row, change, 0.55, color=color)
                    text = f"{change:+.2f}".replace("-", "−")
                    if label:
                        text += "\n" + textwrap.fill(label, 18, max_lines=3, placeholder="…")
                    at, align = change + side * span / 60, "left" if side > 0 else "right"
                    axes.text(at, row, text, va="center", ha=align, size=8, in_layout=False)
        axes.axvline(0, color=INK, linewidth=0.6)
        axes.set_title(f"{model}: {base[measure]:.2f} years before any change")
        axes.set(xlabel="Change in worklife expectancy, in years", xlim=(-span, span))
    labels = [textwrap.fill(name, 34, max_lines=3, placeholder="…") for name in names]
    panels[0].set_yticks(range(len(names)), labels)
    panels[0].set_ylim(len(names) - 0.4, -0.6)
    heading = f"{title}: worklife expectancy of {worker}"
    figure.suptitle(textwrap.fill(heading, 110))
    figure.supxlabel("\n".join(lines), size=8, x=0.025, ha="left")
    return pdf_of(figure, "the scenario's name or the title")
