"""What a build ran on: the commit, and the versions of Python and the libraries."""

import platform
import re
import subprocess
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any


@cache
def package_versions() -> dict[str, str]:
    """The direct dependencies. The lock file pins the rest."""
    required = (line for line in metadata.requires("worklife") or [] if "extra ==" not in line)
    names = sorted(re.split(r"[^\w.-]", line)[0] for line in required)
    return {name: metadata.version(name) for name in ["worklife", *names]}


def git_state(root: Path) -> dict[str, Any]:
    """Both are None outside a checkout, and inside one that is not this project's own."""

    def git(*arguments: str) -> str:
        command = ["git", "--no-optional-locks", *arguments]
        return subprocess.run(command, cwd=root, capture_output=True, check=True).stdout.decode()

    try:
        if (root / ".git").exists():
            return {
                "commit": git("rev-parse", "HEAD").strip(),
                "modified": bool(git("status", "--porcelain", "--untracked-files=normal")),
            }
    except (OSError, subprocess.CalledProcessError):
        pass  # no git program, or no commit yet
    return {"commit": None, "modified": None}


def environment(root: Path) -> dict[str, Any]:
    return git_state(root) | {
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
        "packages": package_versions(),
    }
