import pandas as pd

from pipeline.support import pages_of, prose_of


def test_the_supplement(built):
    path = built / "results/rrb23/supplement.pdf"
    text = prose_of(path)
    for words in ("20 0 15.08 15.50 1.03 35.59 35.02", "1 0.5 0.815 0.849 0.975", "77.3 78", "†"):
        assert words in text
    assert "LPE 20.82 $520,504" in text
    assert "not supplied" not in text
    assert min(len(page.splitlines()) for page in pages_of(path)) > 10


def test_thirty_years_at_sixty(built):
    rows = pd.read_csv(built / "results/rrb23/thirty_at_sixty.csv")
    assert (rows.service + (60 - rows.age).clip(lower=0) >= 30).tolist() == [True] * 59
