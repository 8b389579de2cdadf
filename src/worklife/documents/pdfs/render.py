"""HTML to an archival PDF that has the same bytes on every build."""

import gc
import io
import logging
import logging.handlers
import os
from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from worklife.documents.fonts import font_files, font_folder, private_fontconfig
from worklife.documents.pdfs.pango import import_weasyprint
from worklife.errors import refuse


def set_pdf(html: str, date: str, attached: Sequence[Path] = ()) -> tuple[bytes, str]:
    """The PDF/A-3 file, and the version of Pango that set it.

    This is a job's last step: it leaves the process with no system fonts and no garbage collection.
    """
    with font_folder() as folder:
        os.environ["FONTCONFIG_FILE"] = str(private_fontconfig(folder))
        os.environ.pop("FONTCONFIG_SYSROOT", None)
        # Layout makes millions of objects and frees few, so collecting only slows it.
        gc.disable()
        weasyprint = import_weasyprint()
        content = render(weasyprint, html, date, attached)
    version = weasyprint.text.ffi.pango.pango_version()
    return content, f"{version // 10_000}.{version // 100 % 100}.{version % 100}"


def render(weasyprint: Any, html: str, date: str, attached: Sequence[Path]) -> bytes:
    complaints = logging.handlers.BufferingHandler(capacity=10_000)
    complaints.setLevel(logging.WARNING)
    weasyprint.LOGGER.addHandler(complaints)
    day = datetime.fromisoformat(date).replace(tzinfo=UTC)
    attachments = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(path.read_bytes()),
            name=path.name,
            description=path.as_posix(),
            created=day,
            modified=day,
            relationship="Data",
        )
        for path in attached
    ]
    only_embedded = weasyprint.URLFetcher(allowed_protocols=["data"])
    # Whole fonts, because subsets differ with and without the system's libharfbuzz-subset.
    content: bytes = weasyprint.HTML(string=html, url_fetcher=only_embedded).write_pdf(
        pdf_variant="pdf/a-3u",
        attachments=attachments,
        full_fonts=True,
        finisher=refuse_foreign_fonts,
    )
    refuse_flaws([record.getMessage() for record in complaints.buffer])
    return content


def refuse_foreign_fonts(document: Any, _pdf: Any) -> None:
    """If Fontconfig misses our file of settings, it uses the system's fonts and carries on."""
    ours = {path.read_bytes() for path in font_files()}
    refuse(
        f"The PDF was not made, because Pango used this computer's font {font.family} in place of "
        "the program's own. Install the program again, and then build again."
        for font in document.fonts.values()
        if font.file_content not in ours
    )


def refuse_flaws(messages: list[str]) -> None:
    """WeasyPrint only logs a missing glyph or figure. A court document must not lose either."""
    refuse(
        f"The PDF's fonts have no {message.partition(': ')[2]}. Remove that character from the "
        "titles, notes and names in valuation.yaml or the case file."
        if message.startswith(".notdef")
        else f"The PDF could not be set as written: {message[:300]} Check the files under report/."
        for message in messages
    )
