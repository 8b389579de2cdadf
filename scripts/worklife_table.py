from worklife.valuation.grids import extended_table, read_grid, read_labels, table_text
from worklife.workflow.job import Job


def main(job: Job) -> None:
    competing, markov = (read_grid(job.input(name)) for name in ("competing_risks", "markov"))
    job.write("table", table_text(extended_table(competing, markov)))
    title, notes = read_labels(job.input("markov"))
    heading = f"worklife_table.csv: years of work to come, from the {title}."
    job.write("notes", "\n".join([heading, *notes, ""]))
