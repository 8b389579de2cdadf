"""What a build runs on: the program, its commit, and the versions of Python and the libraries."""

import platform
import re
import subprocess
import sys
import tomllib
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

from worklife import __version__, shipped
from worklife.files import sha256


@cache
def program_checksums(workflow: Path) -> dict[str, str]:
    return {name: sha256(path) for name, path in shipped.program_files(workflow).items()}


def canonical(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()


@cache
def installed() -> dict[str, str]:
    """Python, the platform and every library, from folder names alone, as each build waits."""
    folders = (path for entry in reversed(sys.path) for path in Path(entry).glob("*.dist-info"))
    libraries = {canonical(name): v for name, _, v in (f.stem.partition("-") for f in folders)}
    return libraries | {
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
        "worklife": __version__,
    }


@cache
def versions() -> dict[str, str]:
    """Of the libraries that the program needs, and those that they need, as installed here."""
    from packaging.requirements import Requirement

    project = tomllib.loads((shipped.ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    waiting = [Requirement(line) for line in project["project"]["dependencies"]]
    found, seen = {}, set()
    while waiting:
        need = waiting.pop()
        name, extras = canonical(need.name), ("", *sorted(need.extras))
        if (name, extras) not in seen:
            seen.add((name, extras))
            with suppress(metadata.PackageNotFoundError):
                library = metadata.distribution(name)
                found[name] = installed().get(name) or library.version
                # Most lines are for extras, and parsing them is slow.
                lines = (r for r in library.requires or [] if need.extras or "extra ==" not in r)
                for more in map(Requirement, lines):
                    if not more.marker or any(more.marker.evaluate({"extra": e}) for e in extras):
                        waiting.append(more)
    own = {name: installed()[name] for name in ("python", "platform", "worklife")}
    return own | dict(sorted(found.items()))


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
