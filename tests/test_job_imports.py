"""The builds that users wait for most often load neither pandas nor matplotlib."""

import subprocess
import sys

from helpers import ROOT

RULES = ["clean_tables", "competing_risks", "markov", "worklife_table", "sensitivity", "figures"]
RULES += ["reconcile", "difference_map", "equations", "monograph", "case_values", "case_exhibit"]
# pyarrow imports pandas by itself, for some conversions.
WORK = """
import runpy, sys
from pathlib import Path
from worklife.tables.parquet import read_tables, write_tables
from worklife.valuation import grids
from worklife.valuation.load import load_valuation

file, valuation = Path(sys.argv[1]), load_valuation(Path(), "rrb23")
for rule in sys.argv[2:]:
    runpy.run_path(f"scripts/{rule}.py")
write_tables(file, valuation.tables)
read_tables(file)
grids.write_grid(file, grids.model_grids(valuation, "competing_risks")[0], valuation)
grids.read_grid(file)
print(sorted({"pandas", "matplotlib", "scipy"} & sys.modules.keys()))
"""


def test_the_default_build_and_the_exhibit_stay_light(tmp_path):
    command = [sys.executable, "-c", WORK, tmp_path / "file.parquet", *RULES]
    assert subprocess.check_output(command, cwd=ROOT, text=True).strip() == "[]"
