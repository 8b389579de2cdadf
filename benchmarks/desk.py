"""How soon a warm desk answers: its pages, a table's proof after a choice, and a case's total."""

import random
import subprocess
import urllib.parse
import urllib.request
from functools import partial
from itertools import cycle
from pathlib import Path

import weasyprint
from find import PAGES, page
from timing import WORKLIFE, medians, project_in, report, run

from worklife.desk.storage import version_of

TABLE = "/valuations/plan/tables/withdrawal"
SHOWN = ["/", "/valuations/plan", "/valuations/rrb23", TABLE, "/cases/synthetic-injury"]
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def measure(scratch: Path) -> list[bool]:
    project, draw, pdf = project_in(scratch), random.Random(1), scratch / "synthetic.pdf"
    pages = (f"<div style='break-after: page'>{page(n, draw)}</div>" for n in range(1, PAGES + 1))
    weasyprint.HTML(string="".join(pages)).write_pdf(pdf)
    run([*WORKLIFE, "new", "plan", "--from", str(pdf)], project)
    run([*WORKLIFE[:2], "snakemake", "--cores", "8"], project)  # so that there are results to list
    command = [*WORKLIFE, "desk", "--no-browser"]
    with subprocess.Popen(command, cwd=project, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = next(line.strip() for line in server.stdout if line.startswith("http"))
            return timings(address, project / "data/raw/plan/valuation.yaml")
        finally:
            server.kill()


def timings(address: str, settings: Path) -> list[bool]:
    def fetch(path: str, **form: object) -> str:
        data = urllib.parse.urlencode(form).encode() if form else None
        with DIRECT.open(address.replace("/?", f"{path}?"), data) as response:
            return str(response.read().decode())

    tables = cycle(range(15, PAGES, 20))  # another page each time, so that nothing is remembered

    def proof() -> None:
        place = {"file": "synthetic.pdf", "page": next(tables), "box": "149 0 178 900"}
        fetch(f"{TABLE}/pick", version=version_of([settings]), **place)
        if 'id="rates"' not in fetch(f"{TABLE}/proof"):
            raise SystemExit("The desk did not read the table that was picked.")

    def total() -> None:
        if 'id="total"' not in fetch("/cases/synthetic-injury/total"):
            raise SystemExit("The desk did not value the case.")

    *shown, proved, valued = medians(7, *(partial(fetch, path) for path in SHOWN), proof, total)
    return [
        report("Desk, slowest page", f"seconds, of {len(SHOWN)}", max(shown), 0.3, at_most=True),
        report("Desk, a drag and its proof", f"seconds, {PAGES} pages", proved, 1, at_most=True),
        report("Desk, a case's total", "seconds", valued, 1, at_most=True),
    ]
