from worklife.documents.examples import pmf_cells
from worklife.documents.pdfs.monograph import monograph_values
from worklife.files import digest_of, read_json, sha256
from worklife.valuation.cleaned import load_cleaned
from worklife.valuation.grids import read_extended_table, read_pmf
from worklife.workflow.job import Job
from worklife.workflow.publish import publish


def main(job: Job) -> None:
    valuation = load_cleaned(job.inputs("cleaned"))
    pmfs = read_pmf(job.input("pmf"), pmf_cells(valuation))
    reconciliation = next(map(read_json, job.inputs("reconciliation")), None)
    table = read_extended_table(job.inputs("grids"))
    values = monograph_values(valuation, table, pmfs, reconciliation)
    inputs = {path.as_posix(): sha256(path) for path in job.inputs("raw") + job.inputs("published")}
    values |= {
        "equations": read_json(job.input("equations")),
        "sensitivity": read_json(job.input("sensitivity")),
        "figures": job.inputs("figures"),
        "differences": job.inputs("differences"),
        "inputs": inputs,
        "inputs_digest": digest_of(inputs),
    }
    publish(job, "report/monograph", values, attached=[*job.inputs("raw"), job.input("table")])
