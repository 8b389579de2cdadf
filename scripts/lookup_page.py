from pathlib import Path

from worklife.documents.page.lookup import lookup_page
from worklife.files import digest_of, read_json, sha256
from worklife.valuation.cleaned import load_cleaned
from worklife.workers.look_up import basis_in
from worklife.workflow.job import Job


def main(job: Job) -> None:
    basis = basis_in(Path(), load_cleaned(job.inputs("cleaned")))
    reconciliation = next(map(read_json, job.inputs("reconciliation")), None)
    inputs = job.inputs("raw") + job.inputs("published")
    digest = digest_of({path.as_posix(): sha256(path) for path in inputs})
    date = job.setting("document_date")
    job.write("page", lookup_page(job.workflow, basis, reconciliation, date, digest))
