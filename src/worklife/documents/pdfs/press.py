"""Setting a PDF in a second process, which loads WeasyPrint while the first finds the figures."""

import os
import pickle
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from worklife.errors import InputError


@cache
def started() -> "subprocess.Popen[bytes]":
    """It sets one document, or ends by itself if the first process sends none."""
    command = [sys.executable, "-P", "-m", __name__]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def set_pdf(html: str, date: str, attached: Sequence[Path] = ()) -> tuple[bytes, str]:
    """The PDF/A-3 file, and the version of Pango that set it."""
    process = started()
    started.cache_clear()
    reply, _ = process.communicate(pickle.dumps((html, date, list(attached))))
    if process.returncode:
        raise InputError(
            f"The process that sets the PDF ended with status {process.returncode}. "
            "Check that there is memory to spare, and build again."
        )
    result: tuple[bytes, str] | Exception = pickle.loads(reply)
    if isinstance(result, Exception):
        raise result
    return result


def serve() -> None:
    from worklife.documents.pdfs.render import render_pdf, weasyprint_with_our_fonts

    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    result: tuple[bytes, str] | Exception
    try:
        with weasyprint_with_our_fonts() as weasyprint:
            result = render_pdf(weasyprint, *pickle.load(sys.stdin.buffer))
    except (InputError, OSError) as error:
        result = error
    replies.write(pickle.dumps(result))
    replies.flush()


if __name__ == "__main__":
    # Tearing down a laid-out document would only cost time.
    with suppress(EOFError, pickle.UnpicklingError, OSError, KeyboardInterrupt):
        serve()
        os._exit(0)
    os._exit(1)  # the first process has gone, or is going
