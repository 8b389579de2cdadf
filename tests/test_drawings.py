"""The plots and table rows that are set by our own arithmetic."""

import random
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from fontTools.ttLib import TTFont
from matplotlib.ticker import MaxNLocator

from worklife.documents.fonts import font_files
from worklife.documents.pdfs.centered_rows import TEXT_WIDTH, centered_rows, line_of
from worklife.documents.plots.maps import SHADES, difference_maps
from worklife.documents.plots.pmf import pmf_plots
from worklife.documents.plots.svg import BLUE, Scale


def read_axes(drawing):
    """The values at a point of the page, as a reader would take them from the axes' figures."""
    root = ElementTree.fromstring(drawing)
    figures = [each for each in root if re.fullmatch(r"[\d.]+", each.text or "")]

    def along(anchor, place, offset):
        on_axis = [each for each in figures if each.get("text-anchor") == anchor][:2]
        places = [float(each.get(place)) - offset for each in on_axis]
        return np.poly1d(np.polyfit(places, [float(each.text) for each in on_axis], 1))

    return root, along("middle", "x", 0), along("end", "y", 3.6)


def test_ticks_are_those_that_matplotlib_would_choose():
    draw = random.Random(1)
    for _ in range(200):
        high, most = 10 ** draw.uniform(-2, 2), draw.randint(4, 9)
        theirs = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(0, high)
        ours = Scale(0, high, 0, 100).ticks(most)
        assert list(map(float, ours)) == pytest.approx(theirs[theirs <= high].tolist())


def test_a_pmf_reads_back_from_its_axes():
    pmf = np.array([0.5, 0.1, 0.25, 0.15, 0])
    root, years, chance = read_axes(*pmf_plots([pmf]))
    (dots,) = (each.get("d") for each in root if each.get("fill") == BLUE)
    x, y = np.array(re.findall(r"M([\d.]+) ([\d.]+)", dots), dtype=float).T
    assert years(x) == pytest.approx([0.5, 1.5, 2.5, 3.5, 4.5], abs=0.01)
    assert chance(y) == pytest.approx(pmf, abs=0.002)


def test_a_map_shades_the_cell_that_differs():
    age, service = np.array([(x, s) for x in range(20, 60) for s in range(x - 19)]).T
    panels = {"Mean": -1.0 * ((age == 45) & (service == 7)), "SD & more": np.zeros(len(age))}
    root, ages, years = read_axes(difference_maps(age, service, panels, (0.1, 0.2, 0.5)))
    box = next(each.get("d") for each in root if each.get("fill") == SHADES[0])
    left, low, right, high, _ = map(float, re.findall(r"[\d.]+", box))
    assert ages([left, right]) == pytest.approx([44.5, 45.5], abs=0.05)
    assert years([low, high]) == pytest.approx([6.5, 7.5], abs=0.05)


def test_figures_are_centered_by_the_fonts_own_widths():
    draw = random.Random(2)
    with TTFont(font_files()[0]) as font:
        widths = {c: font["hmtx"][font.getBestCmap()[ord(c)]][0] / 250 for c in " .,0123456789"}
    for across in range(2, 11):
        row = [f"{draw.uniform(0, 2000):,.{draw.randint(0, 2)}f}" for _ in range(across)]
        line = line_of([(text, 0) for text in row], across)
        assert line.split() == row
        for number, found in enumerate(re.finditer(r"\S+", line)):
            middle = sum(sum(map(widths.get, line[:end])) for end in found.span()) / 2
            assert abs(middle - (number + 0.5) * TEXT_WIDTH / across) <= 0.5


def test_words_and_long_figures_stay_text_and_can_wrap():
    (lines,) = centered_rows([[("<b>65 & over", 0), ("0." + "1" * 60, 0), ("0.5", 0)]], 3)
    boxes = ElementTree.fromstring(f"<td>{lines}</td>")
    assert [box.text for box in boxes] == ["<b>65 & over", "0." + "1" * 60]
