from argparse import Namespace

from worklife.project import init_project


def run(options: Namespace) -> None:
    init_project(options.folder)
    print(f"{options.folder} is ready. In that folder, run: snakemake --cores 8")
