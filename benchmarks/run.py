"""uv run --group benchmarks benchmarks/run.py [build] [engine] [lookup] [sweep]"""

import importlib
import sys
import tempfile
from pathlib import Path

met = []
# The engine goes last: a child process starts out counted at this one's size.
for name in sys.argv[1:] or ["build", "lookup", "sweep", "engine"]:
    with tempfile.TemporaryDirectory() as scratch:
        met += importlib.import_module(name).measure(Path(scratch))
sys.exit(0 if all(met) else 1)
