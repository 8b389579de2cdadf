"""The files that travel with the library, in a checkout or inside a wheel.

The wheel's build hook runs this file alone, so it imports nothing of ours.
"""

from pathlib import Path

LIBRARY = Path(__file__).resolve().parent
ROOT = LIBRARY / "bundle" if (LIBRARY / "bundle").is_dir() else LIBRARY.parents[1]

WORKFLOW = ["Snakefile", "rules/*.smk", "scripts/*.py", "report/**/*.*", "profiles/*/config.yaml"]
PACKAGING = [
    "pyproject.toml",
    "uv.lock",
    "hatch_build.py",
    "run",
    "environment.yml",
    "README.md",
    "LICENSE",
    "CITATION.cff",
    "docs/*.md",
]
STARTER = [
    ".gitignore",
    ".gitattributes",
    "profiles/*/config.yaml",
    "config/config.yaml",
    "config/cases/lpe-2004.yaml",
    "config/cases/synthetic-worker.yaml",
    "config/sweeps/example-*.yaml",
    "data/README.md",
    "data/published/*",
    *(f"data/raw/{name}/*" for name in ("rrb23", "synthetic", "rp2000", "labor_force", "lpe_2004")),
]


def is_stray(name: str) -> bool:
    """A file that Finder, Explorer or Office leaves behind."""
    *folders, last = name.split("/")
    return (
        last.lower() in (".ds_store", "thumbs.db", "desktop.ini")
        or last.startswith(("._", "~$"))
        or "__MACOSX" in folders
    )


def matching(root: Path, patterns: list[str]) -> dict[str, Path]:
    found = {
        path.relative_to(root).as_posix(): path
        for pattern in patterns
        for path in root.glob(pattern)
        if path.is_file() and not is_stray(path.name)
    }
    return dict(sorted(found.items()))


def library_files() -> dict[str, Path]:
    """The installed library, by the names that its files have in a checkout."""
    found = matching(LIBRARY, ["**/*.py", "**/*.yaml", "py.typed"])
    return {
        f"src/worklife/{name}": path
        for name, path in found.items()
        if not name.startswith("bundle/")
    }
