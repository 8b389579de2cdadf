import numpy as np
import pytest
from helpers import edit, load_plan, mean_at

from worklife.studies.comparison import PARTS, changed_inputs, changes


def test_the_parts_sum_to_the_change_whichever_valuation_is_first(rrb23, synthetic):
    forward, backward = changes(rrb23, synthetic), changes(synthetic, rrb23)
    np.testing.assert_allclose(forward[list(PARTS)].sum(axis=1), forward.change, atol=1e-12)
    np.testing.assert_allclose(forward[list(PARTS)], -backward[list(PARTS)], atol=1e-12)
    assert (forward[list(PARTS)].abs().max() > 0.01).all()
    row = forward.set_index(["age", "service", "measure"]).loc[40, 15, "markov_wle"]
    assert [row.old, row.new] == pytest.approx(
        [mean_at(v, "markov", 40, 15) for v in (rrb23, synthetic)]
    )


@pytest.mark.parametrize(
    ("file", "old", "new", "listed"),
    [
        (
            "mortality.csv",
            "40,0.00137",
            "40,0.002",
            ["mortality", "mortality", "40", "", 0.00137, 0.002],
        ),
        (
            "age_retirement.csv",
            "0.64",
            "0.6",
            ["retirement", "age_retirement", "60", "30+", 0.64, 0.6],
        ),
        (
            "disability.csv",
            "0.0017",
            "0.002",
            ["disability", "disability", "36", "10-19", 0.0017, 0.002],
        ),
        ("withdrawal.csv", "0.196", "0.2", ["withdrawal", "withdrawal", "0-24", "0", 0.196, 0.2]),
        (
            "valuation.yaml",
            "format: 1",
            "method: {exact_age: as_printed}",
            ["settings", "exact_age", "", "", "average_curves", "as_printed"],
        ),
    ],
)
def test_one_changed_input_takes_the_whole_change(plan, file, old, new, listed):
    before = load_plan(plan)
    edit(plan / file, old, new)
    after = load_plan(plan)
    assert list(changed_inputs(before, after)) == [tuple(listed)]
    table = changes(before, after)
    assert table.change.abs().max() > 0.001
    np.testing.assert_allclose(table[listed[0]], table.change, atol=1e-12)
