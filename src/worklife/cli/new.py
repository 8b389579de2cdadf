from argparse import Namespace

from worklife.project import new_valuation


def run(options: Namespace) -> None:
    folder = new_valuation(options.id)
    print(f"Started {folder}. Fill in its four tables, changing the headings to match your bands.")
    print(f"Check each one:  worklife read {folder / 'mortality.csv'} --table mortality")
    print(f"Then build:      snakemake --cores 8 --config valuation={options.id}")
