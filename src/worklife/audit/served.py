"""Every package is kept under its digest, because one may have been served before it is rebuilt."""

from pathlib import Path

from worklife.audit.contents import contents_of
from worklife.errors import InputError
from worklife.files import sha256, write_whole

FOLDER = "packages"
PACKAGE, DIGEST = "disclosure.zip", "disclosure_digest.txt"


def digest_at(package: Path) -> str:
    try:
        contents = contents_of(package)
    except InputError:
        return f"damaged-{sha256(package)}"
    return contents.digest(contents.checksums())


def keep(package: Path, folder: Path) -> Path:
    """Copy a package into its results folder's store, unless it is there already."""
    kept = folder / FOLDER / f"{digest_at(package)}.zip"
    if not kept.is_file() or digest_at(kept) != kept.stem:
        kept.parent.mkdir(exist_ok=True)
        write_whole(kept, package.read_bytes())
    return kept
