"""Fill the wheel and the source archive from the list of the program's files, and nothing else."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ShipListedFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        shipped = runpy.run_path(str(Path(self.root, "src/worklife/shipped.py")))
        for name, path in shipped["shipped_files"]().items():
            in_wheel = name[4:] if name.startswith("src/") else f"worklife/bundle/{name}"
            build_data["force_include"][str(path)] = (
                name if self.target_name == "sdist" else in_wheel
            )
