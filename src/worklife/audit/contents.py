"""The files in a zip or a folder that someone else may have made. Nothing is unpacked or run."""

import hashlib
import io
import os
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import IO

from worklife.errors import InputError
from worklife.text import MEGABYTE

PROJECT = "data/project/"  # in a package: the folder that the manifest's paths start from
MOST_BYTES = 200 * MEGABYTE
MOST_FILES = 10_000
DAMAGED = "damaged"
ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    RuntimeError,
    ValueError,
    OSError,
)


def is_stray(name: str) -> bool:
    """A file that Finder, Explorer or Office leaves behind."""
    *folders, last = name.split("/")
    return (
        last.lower() in (".ds_store", "thumbs.db", "desktop.ini")
        or last.startswith(("._", "~$"))
        or "__MACOSX" in folders
    )


def escapes(name: str) -> bool:
    parts = name.removesuffix("/").split("/")
    return "\\" in name or ":" in parts[0] or any(part in ("", ".", "..") for part in parts)


def normal(name: str) -> str:
    """macOS spells accented names differently."""
    return unicodedata.normalize("NFC", name)


@dataclass
class Contents:
    path: Path
    openers: dict[str, Callable[[], IO[bytes]]] = field(default_factory=dict)
    strays: list[str] = field(default_factory=list)
    size: int = 0

    def add(self, name: str, opener: Callable[[], IO[bytes]], size: int, ordinary: bool) -> None:
        if not ordinary:
            raise InputError(f"{self.path}: {name} is a link or a special file, so it was refused.")
        if normal(name) in self.openers:
            raise InputError(f"{self.path}: {name} is in it twice, so it was refused.")
        self.size += size
        # Hidden code could pass for a stray file, so a name that could be run is never harmless.
        if is_stray(name) and not (name.endswith((".py", ".smk")) and "/._" not in f"/{name}"):
            self.strays.append(name)
        else:
            self.openers[normal(name)] = opener

    def check_size(self) -> None:
        if self.size > MOST_BYTES or len(self.openers) + len(self.strays) > MOST_FILES:
            raise InputError(
                f"{self.path}: this is over the limit of {MOST_BYTES // MEGABYTE} MB unpacked or "
                f"{MOST_FILES:,} files, far more than a package holds, so it was refused."
            )

    def read(self, name: str) -> bytes:
        """Empty if the file is missing or damaged, which the checksums report."""
        try:
            with self.openers[normal(name)]() as file:
                return file.read(MOST_BYTES)
        except (KeyError, *ZIP_ERRORS):
            return b""

    def checksums(self) -> dict[str, str]:
        found = {}
        for name, opener in self.openers.items():
            try:
                with opener() as file:
                    found[name] = hashlib.file_digest(file, "sha256").hexdigest()  # type: ignore[call-overload]
            except ZIP_ERRORS:
                found[name] = DAMAGED
        return found

    def unwrap(self) -> None:
        """A package that was unpacked and zipped again sits inside one folder."""
        tops = {name.partition("/")[0] for name in self.openers}
        if len(tops) == 1 and f"{(top := tops.pop())}/bagit.txt" in self.openers:
            self.openers = {name.removeprefix(f"{top}/"): f for name, f in self.openers.items()}


def zip_contents(path: Path) -> Contents:
    try:
        archive = zipfile.ZipFile(path)
    except ZIP_ERRORS:
        raise InputError(
            f"{path}: this is not a zip file, or it is damaged. Ask for a new copy."
        ) from None
    contents = Contents(path)
    for entry in archive.infolist():
        if escapes(entry.orig_filename):
            raise InputError(
                f"{path}: {entry.orig_filename!r} would escape the folder, so it was refused."
            )
        if not entry.is_dir():
            ordinary = stat.S_IFMT(entry.external_attr >> 16) in (0, stat.S_IFREG)
            contents.add(entry.filename, partial(archive.open, entry), entry.file_size, ordinary)
    return contents


def folder_contents(path: Path) -> Contents:
    contents = Contents(path)
    for parent, folders, files in os.walk(path):
        for found in (Path(parent, name) for name in sorted(folders + files)):
            status = found.lstat()
            if not stat.S_ISDIR(status.st_mode):
                name, opener = found.relative_to(path).as_posix(), partial(io.FileIO, found)
                contents.add(name, opener, status.st_size, stat.S_ISREG(status.st_mode))
        if len(contents.openers) > MOST_FILES:
            contents.check_size()
    return contents


def contents_of(path: Path) -> Contents:
    if not path.exists():
        raise InputError(f"{path}: there is no such file or folder. Check its name.")
    contents = folder_contents(path) if path.is_dir() else zip_contents(path)
    contents.unwrap()
    if path.is_file() or "bagit.txt" in contents.openers:
        contents.check_size()
    return contents
