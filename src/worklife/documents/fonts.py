"""The only fonts that any document uses. They come with matplotlib, never from the system."""

import os
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from html import escape
from importlib.util import find_spec
from pathlib import Path

from worklife.errors import InputError

FILES = [
    *(f"STIXGeneral{style}.ttf" for style in ("", "Italic", "Bol", "BolIta")),
    "DejaVuSansMono.ttf",
    "DejaVuSerif.ttf",  # for letters in users' text that STIX lacks
]
PREFIX = "worklife-fonts-"
HOUR = 3600  # seconds


def font_files() -> list[Path]:
    spec = find_spec("matplotlib")  # importing it would take longer than setting a page
    assert spec and spec.origin
    return [Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / name for name in FILES]


def places_for_fonts() -> list[str]:
    """On Windows, Fontconfig cannot read a path with an accent, as a user's own may have."""
    if sys.platform != "win32":
        return [tempfile.gettempdir()]
    shared = (os.environ.get(name, "") for name in ("PROGRAMDATA", "PUBLIC"))
    return [place for place in (tempfile.gettempdir(), *shared) if place and place.isascii()]


def new_font_folder() -> Path:
    for place in places_for_fonts():
        # Windows deletes no font that is in use, so a job leaves its folder to a later one.
        for earlier in Path(place).glob(f"{PREFIX}*"):
            with suppress(OSError):
                if earlier.stat().st_mtime < time.time() - HOUR:
                    shutil.rmtree(earlier)
        with suppress(PermissionError, FileNotFoundError):
            # Not mkdtemp, which on Windows tries name after name in a folder that refuses it.
            (folder := Path(place, PREFIX + os.urandom(8).hex())).mkdir(mode=0o700)
            return folder
    raise InputError(
        "A PDF needs a temporary folder that you can write to, with no accented letter in its "
        "path. Make one, such as C:\\Temp, enter `set TMPDIR=C:\\Temp`, and build again."
    )


@contextmanager
def font_folder() -> Iterator[Path]:
    folder = new_font_folder()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def private_fontconfig(folder: Path) -> Path:
    """Write a Fontconfig file that knows these fonts alone."""
    (folder / "fonts").mkdir()
    for path in font_files():
        shutil.copyfile(path, folder / "fonts" / path.name)
    config = folder / "fonts.conf"
    config.write_text(
        f"<fontconfig><dir>{escape(str(folder / 'fonts'))}</dir>"
        f"<cachedir>{escape(str(folder / 'cache'))}</cachedir></fontconfig>",
        encoding="utf-8",
    )
    return config
