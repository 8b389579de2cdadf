"""The last step of every rule that makes a PDF."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from worklife.documents.pdfs.render import render_pdf
from worklife.documents.templates import fill
from worklife.workflow.job import Job


def publish(
    job: Job, templates: str, values: dict[str, Any], attached: Sequence[Path] = ()
) -> None:
    folders = [job.workflow / templates, job.workflow / "report/common"]
    html = fill(folders, "document.html", date=job.setting("document_date"), **values)
    content, job.step.versions["pango"] = render_pdf(html, job.setting("document_date"), attached)
    job.write("pdf", content)
