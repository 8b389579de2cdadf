from pathlib import Path

from worklife.files import json_text
from worklife.tables.parquet import write_tables
from worklife.valuation.cleaned import tables_in
from worklife.valuation.load import load_valuation
from worklife.workflow.job import Job


def main(job: Job) -> None:
    valuation = load_valuation(Path(), job.setting("valuation"))
    job.write("settings", json_text(valuation.settings()))
    for number, path in enumerate(job.makes["tables"]):
        write_tables(job.output("tables", number), tables_in(valuation, Path(path).stem))
