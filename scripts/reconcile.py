from pathlib import Path

from worklife.files import json_text
from worklife.reconciliation.agreement import beside_printed, summary
from worklife.reconciliation.altered import altered_results
from worklife.reconciliation.published import require_published
from worklife.valuation.cleaned import load_cleaned
from worklife.valuation.grids import csv_of, read_extended_table
from worklife.valuation.notice import as_json
from worklife.workflow.job import Job


def main(job: Job) -> None:
    valuation = load_cleaned(job.inputs("cleaned"))
    published = require_published(Path(), valuation.id)
    cells = beside_printed(valuation, read_extended_table(job.inputs("grids")), published)
    found = summary(valuation, cells, published)
    if misprinted := altered_results(job.inputs("published")):
        cells = cells.assign(notes=valuation.basis_for(["markov"], misprinted))
        found["notes"] = valuation.caveats_for(["markov"], misprinted)
        found["altered_printed_tables"] = as_json(misprinted)
    job.write("cells", csv_of(cells))
    job.write("summary", json_text(found))
