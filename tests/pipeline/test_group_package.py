import csv
import zipfile

import pytest
from damages import CLERK, ENGINEER, written
from helpers import build, worklife

pytestmark = pytest.mark.slow


def test_a_package_tells_the_cases_transitions_from_the_valuations(tmp_path):
    worklife("init", project := tmp_path / "project").succeeded()
    chosen = {"methods": ["markov"], "labor_force": {"sex": "female", "education": "ged"}}
    later = {"after_injury": [CLERK | {"worklife": "general"}]}
    written(ENGINEER | chosen | later, project / "config/cases")
    build(project, target := "results/cases/case/disclosure.zip")
    with zipfile.ZipFile(project / target) as package:
        readme, sources = (
            package.read(f"disclosure/{name}").decode("utf-8-sig")
            for name in ("README.txt", "data/input_sources.csv")
        )
    source = dict(csv.reader(sources.splitlines()))
    assert "women with a GED" in source["Labor-force transitions, for the case"]
    assert "Labor-force transitions" not in source
    assert "take no account of that choice" in readme and "reconstructed" not in readme
    worklife("verify", project / target, "--recompute").succeeded()
