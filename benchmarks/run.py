"""uv run --group benchmarks benchmarks/run.py [NAME ...]"""

import importlib
import os
import platform
import sys
import tempfile
from pathlib import Path

print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
met = []
# The engine goes last: a child process starts out counted at this one's size.
for name in sys.argv[1:] or [
    "build",
    "case",
    "desk",
    "find",
    "lookup",
    "refusals",
    "sweep",
    "engine",
]:
    with tempfile.TemporaryDirectory() as scratch:
        met += importlib.import_module(name).measure(Path(scratch))
sys.exit(0 if all(met) else 1)
