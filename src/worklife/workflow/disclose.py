"""Packaging, for a valuation and for a case alike."""

from worklife.audit.package import disclosure_package
from worklife.workflow.job import Job


def disclose(job: Job) -> None:
    (package,) = job.files["output.package"]
    valuation, date = job.settings["valuation"], job.settings["date"]
    content, digest = disclosure_package(
        job.workflow, package.parent, job.inputs("results"), valuation, date
    )
    job.write("package", content)
    job.write("digest", digest + "\n")
    job.announcements.append(
        f"{package.as_posix()}: state this digest in the signed report: {digest}"
    )
