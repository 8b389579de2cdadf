import csv
import re

import pytest
from helpers import ROOT, mean_at, worklife

from worklife.valuation.load import load_valuation

SOURCE = re.compile(r'(\S+) at (data/\S+\.csv), row (\d+), column "([^"]+)"')


@pytest.mark.parametrize("name", ["rrb23", "synthetic"])
@pytest.mark.parametrize("model", ["competing_risks", "markov"])
def test_each_rate_is_in_its_cell_and_the_sum_ends_at_the_tables_value(name, model):
    shown = worklife(
        "explain", "--age", 40, "--service", 15, "--model", model, "--valuation", name
    ).out
    sources = SOURCE.findall(shown)
    assert len(sources) > 100
    for printed, file, row, column in set(sources):
        rows = list(csv.reader((ROOT / file).read_text().splitlines()))
        heads = next(cells for cells in rows if column in cells)
        assert (rows[int(row) - 1][heads.index(column)] or "blank") == printed
    *_, last_year, conclusion = shown.splitlines()
    expected = f"{mean_at(load_valuation(ROOT, name), model, 40, 15):.6f}"
    assert last_year.endswith(expected)
    assert expected in conclusion


def test_the_shown_exits_give_the_shown_chance_of_staying():
    shown = worklife("explain", "--age", 58, "--service", 28).out
    years = re.findall(r"stays (0\.\d+)\n((?:  .*\n){4})", shown)
    assert len(years) == 94 - 58
    for stays, causes in years:
        exits = [float(line[17:25]) for line in causes.splitlines()]
        assert float(stays) + sum(exits) == pytest.approx(1, abs=3e-6)


@pytest.mark.parametrize(
    ("age", "service", "delayed"), [(40, 15, True), (48, 30, False), (58, 20, False)]
)
def test_lost_service_is_mentioned_only_where_it_delays_something(age, service, delayed):
    shown = worklife("explain", "--age", age, "--service", service, "--model", "markov").out
    assert ("delays by" in shown) == delayed
    assert ("by 3 years the date on which this worker completes 30 years" in shown) == delayed


def test_between_whole_years_it_ends_with_equation_9():
    assert worklife("explain", "--age", 26.7, "--service", 3.2).out.endswith("= 18.65\n")
