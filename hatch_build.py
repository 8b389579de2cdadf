"""Fill the wheel and the source archive from the list of the program's files, and nothing else."""

import runpy
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ShipListedFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            self.point_to_the_checkout(build_data)
            return
        shipped = runpy.run_path(str(Path(self.root, "src/worklife/shipped.py")))
        for name, path in shipped["shipped_files"]().items():
            in_wheel = name[4:] if name.startswith("src/") else f"worklife/bundle/{name}"
            build_data["force_include"][str(path)] = (
                name if self.target_name == "sdist" else in_wheel
            )

    def point_to_the_checkout(self, build_data: dict[str, Any]) -> None:
        """Hatch would write the path in UTF-8, which Python 3.11 on Windows misreads."""
        source = str(Path(self.root, "src"))
        self.scratch = tempfile.TemporaryDirectory()
        pointer = Path(self.scratch.name, "_worklife.pth")
        line = source if source.isascii() else f"import sys; sys.path.append({source!a})"
        pointer.write_text(line, encoding="ascii")
        build_data["force_include_editable"][str(pointer)] = pointer.name
