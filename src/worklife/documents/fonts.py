"""The only fonts that any document uses. They come with matplotlib, never from the system."""

import shutil
from html import escape
from importlib.util import find_spec
from pathlib import Path

FILES = [
    *(f"STIXGeneral{style}.ttf" for style in ("", "Italic", "Bol", "BolIta")),
    "DejaVuSansMono.ttf",
    "DejaVuSerif.ttf",  # for letters in users' text that STIX lacks
]


def font_files() -> list[Path]:
    spec = find_spec("matplotlib")  # importing it would take longer than setting a page
    assert spec and spec.origin
    return [Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / name for name in FILES]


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
