"""Put the workflow, its templates and the public data into the wheel."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ShipWorkflow(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        root = Path(self.root)
        shipped = runpy.run_path(str(root / "src/worklife/shipped.py"))
        # Named files only, so a user's own cases and valuations never reach a wheel.
        patterns = shipped["WORKFLOW"] + shipped["PACKAGING"] + shipped["STARTER"]
        for name, path in shipped["matching"](root, patterns).items():
            build_data["force_include"][str(path)] = f"worklife/bundle/{name}"
