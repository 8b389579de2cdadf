import json
import re

import pytest
from helpers import ROOT, build

from worklife.project import init_project

pytestmark = pytest.mark.xdist_group("reconstruction")
COMMITTED = {
    "transitions.csv": "data/raw/labor_force/transitions.csv",
    "mortality_tail.yaml": "data/raw/rrb23/mortality_tail.yaml",
}


@pytest.fixture(scope="module")
def refitted(tmp_path_factory):
    """The committed values are spoiled first, so the fit cannot lean on them."""
    folder = tmp_path_factory.mktemp("reconstruction")
    init_project(folder)
    for name in COMMITTED.values():
        (folder / name).write_text(re.sub(r"\b0\.\d+", "0.1", (folder / name).read_text()))
    build(folder, "reconstruct")
    return folder / "results/reconstruction"


@pytest.mark.parametrize("name", COMMITTED)
def test_the_committed_file_is_regenerated(refitted, name):
    fresh, committed = ((path).read_text() for path in (refitted / name, ROOT / COMMITTED[name]))
    assert "Reconstructed" in committed
    number = re.compile(r"\d\.\d+")
    assert number.sub("", fresh) == number.sub("", committed)
    # Another processor can tip the fifth decimal, which is the last one kept.
    assert list(map(float, number.findall(fresh))) == pytest.approx(
        list(map(float, number.findall(committed))), abs=1.01e-5
    )


def test_a_fit_to_part_of_the_cells_predicts_the_rest(refitted):
    checks = json.loads((refitted / "checks.json").read_text())
    assert 200 < checks["held_out"]["cells"] < checks["fit"]["cells"]
    for check in checks.values():
        assert max(check["worst_mean"], check["worst_sd"]) <= 0.02
