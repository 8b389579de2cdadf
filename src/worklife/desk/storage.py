"""Users' files: names that are safe on any system, and saving that loses nothing."""

import re
import threading
import unicodedata
from collections.abc import Collection, Iterable
from datetime import datetime
from itertools import count
from pathlib import Path

from flask import abort, request

from worklife.errors import InputError
from worklife.files import digest_of, discard, sha256, write_whole
from worklife.text import MEGABYTE

MOST_UPLOADED = 200 * MEGABYTE
LONGEST_NAME = 80
EARLIER = "earlier"
UNSAFE = re.compile(r'[<>:"/\\|?*{}]|^[-.~ ]|[. ]$|(?i:^(con|prn|aux|nul|com\d|lpt\d) *(\.|$))')
SAVING = threading.RLock()  # so that two tabs cannot both pass a check and then both write


class AlreadyThereError(InputError):
    """A question. Sending `version` back with the same upload answers yes."""

    def __init__(self, problem: str, version: str) -> None:
        super().__init__(problem)
        self.version = version


def safe_name(name: str) -> str:
    name = unicodedata.normalize("NFC", name)
    if not (0 < len(name) <= LONGEST_NAME and name.isprintable()) or UNSAFE.search(name):
        raise InputError(
            f'"{name[: LONGEST_NAME + 1]}" cannot name a file. Use at most {LONGEST_NAME} '
            "characters, start with a letter or a digit, do not end with a dot, and leave out "
            '< > : " / \\ | ? * { }. Avoid names that Windows reserves, such as CON.'
        )
    return name


def tidy_name(name: str) -> str:
    """For a file that someone else named, and that the user need not be asked to rename."""
    path = Path(name)
    stem = re.sub(r"[^\w .,&'()#-]", "_", unicodedata.normalize("NFC", path.stem))[:60].strip(" .-")
    return ("file" if not stem or UNSAFE.search(stem) else stem) + path.suffix.lower()


def inside(path: Path) -> Path:
    """Refuse a path that leads out of the project, by dots or by a link."""
    if "\0" in str(path) or not path.resolve().is_relative_to(Path.cwd().resolve()):
        abort(404)
    return path


def uploaded(suffixes: Collection[str], wanted: str) -> tuple[str, bytes]:
    """The name and the content of the request's one file."""
    files = [file for file in request.files.getlist("file") if file.filename]
    if len(files) != 1:
        raise InputError(f"Choose one file: {wanted}.")
    name = re.split(r"[/\\]", files[0].filename or "")[-1]
    if Path(name).suffix.lower() not in suffixes:
        raise InputError(f"{name}: this kind of file cannot be used here. Give {wanted}.")
    if not (content := files[0].read()):
        raise InputError(f"{name}: the file is empty. Save it again.")
    return name, content


def version_of(paths: Iterable[Path]) -> str:
    return digest_of({path.name: sha256(path) for path in paths})


def keep_earlier(path: Path) -> None:
    folder = inside(path.parent / EARLIER)
    folder.mkdir(exist_ok=True)
    stem = f"{path.stem} {datetime.now():%Y-%m-%d}"
    copies = (folder / f"{stem} {number}{path.suffix}" for number in count(1))
    write_whole(next(copy for copy in copies if not copy.exists()), path.read_bytes())


def save(path: Path, content: bytes, rivals: Iterable[Path] = ()) -> Path:
    """Ask before replacing the file, or `rivals` that cannot stand beside it, and keep copies.

    Returns the path used, whose capitals are those of any file that was there.
    """
    with SAVING:
        inside(path).parent.mkdir(parents=True, exist_ok=True)
        names = {other.name.casefold() for other in (path, *rivals)}
        there = [
            inside(one) for one in sorted(path.parent.iterdir()) if one.name.casefold() in names
        ]
        if there:
            path = there[0].with_suffix(path.suffix)
        if there == [path] and path.read_bytes() == content:
            return path
        if there and request.form.get("replace") != version_of(there):
            raise AlreadyThereError(
                f"{there[0].as_posix()} already exists, and differs from this file. If you replace "
                f"it, a copy is kept in {(path.parent / EARLIER).as_posix()}.",
                version_of(there),
            )
        for one in there:
            keep_earlier(one)
        write_whole(path, content)
        for one in there:
            if not one.samefile(path):
                discard(one)
        return path
