import pytest

from worklife.tables.bands import band_from_date, parse_band


@pytest.mark.parametrize(
    ("label", "low", "high"),
    [
        *((f"10{dash}29", 10, 29) for dash in ("-", "–", "—", "‑", "−", " - ", "--", " to ")),
        ("35", 35, 35),
        ("35.0", 35, 35),
        ("68 to 74", 68, 74),
        ("Under 35", 0, 34),
        ("<25", 0, 24),
        ("≤ 25", 0, 25),
        ("25 and under", 0, 25),
        ("30 & over", 30, None),
        ("30 or more", 30, None),
        ("30 and Over", 30, None),
        ("75 and older", 75, None),
        ("20+", 20, None),
        ("Over 64", 65, None),
        ("5 to under 10", 5, 9),
        ("10-19 years", 10, 19),
        ("60¹", 60, 60),
        ("62*", 62, 62),
        ("30 & over (a)", 30, None),
    ],
)
def test_labels(label, low, high):
    band = parse_band(label)
    assert (band.low, band.high) == (low, high)


@pytest.mark.parametrize("label", ["", "Total", "29-10", "35.5", "43739", "1-2-3", "under"])
def test_what_is_not_a_band(label):
    assert parse_band(label) is None


@pytest.mark.parametrize(
    ("label", "band"),
    [
        ("Oct-19", "10-19"),
        ("19-Oct", "10-19"),
        ("29-May", "5-29"),
        ("2026-10-19", "10-19"),
        ("1939-10-01", "10-39"),
        ("9-May", "5-9"),
    ],
)
def test_bands_that_excel_made_dates(label, band):
    assert band_from_date(label).tidy == band
