"""Packaging, for a valuation and for a case alike."""

from pathlib import Path

from worklife.audit.package import disclosure_package
from worklife.workflow.job import Job


def disclose(job: Job) -> None:
    package = Path(*job.makes["package"])
    valuation = next(p for p in job.inputs("results") if p.name == "settings.json").parent.name
    content, digest = disclosure_package(
        job.workflow, package.parent, job.inputs("results"), valuation, job.setting("document_date")
    )
    job.write("package", content)
    job.write("digest", digest + "\n")
    job.announcements.append(
        f"{package.as_posix()}: state this digest in the signed report: {digest}"
    )
