import pandas as pd

from pipeline.support import prose_of

FOLDER = "results/comparisons/rrb23_vs_synthetic"


def test_the_five_parts_sum_to_the_change(built):
    table = pd.read_csv(built / FOLDER / "comparison.csv")
    parts = table[["mortality", "retirement", "disability", "withdrawal", "settings"]].sum(axis=1)
    assert (parts - (table.new - table.old)).abs().max() < 1e-9
    assert list(table)[-2:] == ["notes", "lost_service"]


def test_the_report_speaks_in_words(built):
    text = prose_of(built / FOLDER / "comparison.pdf")
    for words in ("40/15 15.13", "Lost service", "Synthetic data", "reconstructed", "December 31"):
        assert words in text
    for key in ("_", ".csv", "rrb23"):
        assert key not in text
