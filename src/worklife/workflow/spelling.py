"""Names that differ from those on the disk only in their capitals.

Windows and macOS open the file all the same. But Snakemake and our records go by the spelling, so
they would take one result for two, or take a result that is out of date for a file with no rule.
"""

from collections.abc import Iterable
from pathlib import Path

from worklife.errors import InputError, refuse


def as_on_disk(path: Path) -> Path:
    """A relative path, with each part that exists spelled as it is there."""
    found = Path()
    for part in path.parts:
        names = [each.name for each in found.iterdir()] if found.is_dir() else []
        alike = [name for name in names if name.lower() == part.lower()]
        found /= alike[0] if alike and part not in alike else part
    return found


def check_name(path: Path) -> None:
    """Of the user's case, sweep or valuation. The capitals of a file's ending do not matter."""
    found = as_on_disk(path)
    name, given = (each.stem if found.is_file() else each.name for each in (found, path))
    if name != given:
        raise InputError(
            f'{found.as_posix()} has other capitals than "{given}". Write "{name}" instead.'
        )


def clash(name: str) -> str | None:
    path = Path(name)
    if path.is_absolute():
        return None
    found = as_on_disk(path).parts
    for count, (given, actual) in enumerate(zip(path.parts, found, strict=True), 1):
        if given != actual and Path(*path.parts[:count]).exists():
            return (
                f'{"/".join(found[:count])} has other capitals than "{given}", and this disk '
                f'cannot hold both. Write "{actual}" instead. If you have changed the name, move '
                "or delete its earlier results."
            )
    return None


def check_results(names: Iterable[str]) -> None:
    refuse(filter(None, map(clash, names)))
