import pandas as pd

from worklife.valuation.grids import csv_of, extended_table
from worklife.workflow.job import Job


def main(job: Job) -> None:
    competing, markov = (pd.read_parquet(job.input(name)) for name in ("competing_risks", "markov"))
    job.write("table", csv_of(extended_table(competing, markov)))
    heading = f"worklife_table.csv: years of work to come, from the {markov.attrs['valuation']}."
    job.write("notes", "\n".join([heading, *markov.attrs["notes"], ""]))
