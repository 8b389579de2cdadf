"""What a build runs on: the program, its commit, and the versions of Python and the libraries."""

import platform
import re
import subprocess
from functools import cache
from importlib import metadata
from pathlib import Path

from worklife import shipped
from worklife.files import sha256


@cache
def program_checksums(workflow: Path) -> dict[str, str]:
    return {name: sha256(path) for name, path in shipped.program_files(workflow).items()}


@cache
def versions() -> dict[str, str]:
    """Of Python and the direct dependencies. The lock file pins the rest."""
    required = (line for line in metadata.requires("worklife") or [] if "extra ==" not in line)
    names = sorted(re.split(r"[^\w.-]", line)[0] for line in required)
    return {
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
        **{name: metadata.version(name) for name in ["worklife", *names]},
    }


def git_state(workflow: Path) -> tuple[str | None, set[str]]:
    """The commit of the program's checkout, if it is one, and the tracked files that differ."""

    def git(*arguments: str) -> str:
        command = ["git", "--no-optional-locks", *arguments]
        done = subprocess.run(command, cwd=workflow, capture_output=True, check=True)
        return done.stdout.decode(errors="replace")

    try:
        if (workflow / ".git").exists():
            changed = git("diff", "--name-only", "--no-renames", "-z", "HEAD")
            return git("rev-parse", "HEAD").strip(), set(changed.split("\0"))
    except (OSError, subprocess.CalledProcessError):
        pass  # no git program, or no commit yet
    return None, set()
