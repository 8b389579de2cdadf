"""Names that differ from those on the disk only in their capitals.

Windows and macOS open the file all the same. But Snakemake and our records go by the spelling, so
they would take one result for two.
"""

from pathlib import Path

from worklife.errors import InputError


def in_other_capitals(path: Path) -> Path | None:
    beside = list(path.parent.iterdir()) if path.parent.is_dir() else []
    alike = {each.name: each for each in beside if each.name.lower() == path.name.lower()}
    return None if path.name in alike else next(iter(alike.values()), None)


def check_name(path: Path) -> None:
    """Of the user's case, sweep or valuation. The capitals of a file's ending do not matter."""
    if found := in_other_capitals(path):
        name, given = (each.stem if found.is_file() else each.name for each in (found, path))
        if name != given:
            raise InputError(
                f'{found.as_posix()} has other capitals than "{given}". Write "{name}" instead.'
            )


def check_results(folder: Path) -> None:
    """A case that was renamed from smith to Smith would be built into its earlier folder."""
    if folder.exists() and (found := in_other_capitals(folder)):
        raise InputError(
            f'{found.as_posix()} has other capitals than "{folder.name}", and this disk cannot '
            "hold both. Move or delete those earlier results, and build again."
        )
