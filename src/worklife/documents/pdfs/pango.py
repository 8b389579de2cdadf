"""Loading WeasyPrint, which needs Pango from the system, and saying why when that fails."""

import contextlib
import ctypes.util
import io
import os
import sys
import warnings
from pathlib import Path
from typing import Any

from worklife.errors import InputError

NO_PANGO = """\
A PDF needs the Pango library, which could not be loaded. The tables and workbooks build without it.
  The cause:         {cause}
  Debian or Ubuntu:  sudo apt install libpango-1.0-0 libpangoft2-1.0-0
  macOS:             brew install pango, with a Python for the same processor as Homebrew
  Windows:           run.cmd, in the program's folder
  Any system:        conda env create -f environment.yml"""
LIBRARIES = ("gobject-2.0", "pango-1.0", "harfbuzz", "fontconfig", "pangoft2-1.0")
HOMEBREW = ("/opt/homebrew/lib", "/usr/local/lib")
FALLBACK = "DYLD_FALLBACK_LIBRARY_PATH"


def look_in_homebrew() -> None:
    """macOS strips this variable whenever bash starts, so it can only be set from inside."""
    if sys.platform == "darwin":
        # Setting it replaces the usual folders, so they are named again.
        given = os.environ.get(FALLBACK) or f"{Path.home()}/lib:/usr/lib"
        own = [f"{prefix}/lib"] if (prefix := os.environ.get("HOMEBREW_PREFIX")) else []
        os.environ[FALLBACK] = ":".join(dict.fromkeys([*given.split(":"), *own, *HOMEBREW]))


def look_in_conda() -> None:
    """On Windows, only activating an environment would put its libraries where they are sought."""
    folder = Path(sys.base_prefix, "Library", "bin")
    if sys.platform == "win32" and any(folder.glob("*pango-1.0*.dll")):
        # The first finds Pango, and the second finds the libraries that Pango needs.
        for name in ("PATH", "WEASYPRINT_DLL_DIRECTORIES"):
            os.environ[name] = ";".join(filter(None, [str(folder), os.environ.get(name)]))


def cause_of(error: Exception) -> str:
    """WeasyPrint reports its first guess at a name, even if the library is there but broken."""
    for found in filter(None, map(ctypes.util.find_library, LIBRARIES)):
        try:
            ctypes.CDLL(found)
        except OSError as real:
            return str(real) if found in str(real) else f"{found}: {real}"
    return str(error).partition(".  Additionally")[0]


def import_weasyprint() -> Any:
    look_in_homebrew()
    look_in_conda()
    try:
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # about subsetting, which is off
            import weasyprint
    except (OSError, AttributeError) as error:  # an old Pango lacks a function
        raise InputError(NO_PANGO.format(cause=cause_of(error))) from None
    return weasyprint
