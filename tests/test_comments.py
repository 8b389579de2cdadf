"""YAML ends unquoted text at a #, which is also how people write a docket number."""

import warnings

import pytest

from worklife.settings.loader import load_settings

TEXT = {"type": "string"}
SCHEMA = {"properties": {"title": TEXT, "notes": {"items": TEXT}, "age": {"type": "number"}}}


@pytest.mark.parametrize(
    ("text", "lost"),
    [
        ("title: Zoë v. Railroad, Case #24-1234", "#24-1234"),
        ("title: Case # CV 24-1234", "# CV 24-1234"),
        ("title: #7", "#7"),
        ("notes:\n  - Exhibit\n    number #A", "#A"),
        ('title: "Case #24-1234"', None),
        ("title: Case#24", None),
        ("title: Table S-4   # as in the 23rd valuation", None),
        ("title: Smith # draft", None),
        ("age: 40 #1", None),
    ],
)
def test_text_cut_short_is_reported(tmp_path, text, lost):
    (tmp_path / "s.yaml").write_text(text, encoding="utf-8")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        load_settings(tmp_path / "s.yaml", SCHEMA, dict)
    assert [str(warning.message).split('"')[1] for warning in caught] == ([lost] if lost else [])
