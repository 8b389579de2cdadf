"""Runs one task's commands and records how they ended, whether or not the desk is still open."""

import shutil
import subprocess
import sys
from pathlib import Path

from worklife.files import read_json, write_whole


def main(folder: Path) -> None:
    sys.stdin.read()
    task = read_json(folder / "task.json")
    try:
        for arguments in task["commands"]:
            status = subprocess.call([sys.executable, "-P", *arguments], stdin=subprocess.DEVNULL)
        write_whole(folder / "status", str(status) if status >= 0 else "interrupted")
    finally:
        shutil.rmtree(task["scratch"], ignore_errors=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
