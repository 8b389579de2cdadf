"""The command's arguments."""

import argparse
import importlib
import io
import sys
from pathlib import Path

from worklife import __version__
from worklife.errors import reporting


def worker_options(command: argparse.ArgumentParser) -> None:
    command.add_argument("--age", type=float, help="exact age in years")
    command.add_argument("--service", type=float, help="credited service in years")
    command.add_argument("--birth-date", metavar="DATE", help="YYYY-MM-DD, in place of --age")
    command.add_argument("--as-of", metavar="DATE", help="the date at which to take the age")
    command.add_argument(
        "--service-months", type=float, metavar="N", help="credited months, in place of --service"
    )
    command.add_argument("--valuation", metavar="ID", help="default: the project's, or rrb23")
    for exits in ("disability", "deaths"):
        command.add_argument(
            f"--compensable-{exits}",
            type=float,
            metavar="SHARE",
            help=f"share of {exits} to net out as work injuries, 0 to 1",
        )


def file_options(command: argparse.ArgumentParser) -> None:
    command.add_argument("--sheet", help="which sheet of a workbook to read")
    command.add_argument("--encoding", help="of a text file that is not Unicode, such as cp1252")


def source_options(command: argparse.ArgumentParser) -> None:
    """One for each setting that points at a table or says how to read it."""
    add, axes = command.add_argument, ["age", "service", "entry_age"]
    add("--page", metavar="N", help="of a PDF, counted from its first: 62, or 62-63")
    add("--block", help="which of several tables, by number or by words of its title")
    add("--range", help="the cells that hold the table and its headings, such as B6:I32")
    add("--column", action="append", help="a heading or a letter; repeat it for several")
    add("--band", action="append", metavar="COLUMN=BAND", help="a column, and what it stands for")
    add("--where", action="append", metavar="COLUMN=VALUE", help="keep only these rows")
    add("--rows-are", choices=axes)
    add("--columns-are", choices=axes)
    add("--unit", choices=["fraction", "percent", *(f"per_{10**n}" for n in range(2, 6))])
    add("--values", choices=["rates", "survival", "per_band", "survivors", "central"])
    add("--exposure", metavar="COLUMN", help="those at risk, when the numbers count exits")
    add("--interpolation", choices=["linear", "geometric", "step"], help="between sample ages")
    add("--blank", choices=["zero"], help="a blank or a dash means that nobody leaves")
    add("--first-year", type=int, choices=[0, 1], help="what the table calls the year of hire")
    add("--shared-ends", choices=["upper", "lower"], help="which of 0-5 and 5-10 holds 5")


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="worklife",
        description="Railroad worklife expectancy, from Railroad Retirement Board valuations.",
        epilog="To build the monograph, run `snakemake --cores 8` in a project.",
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"worklife {__version__}")
    commands = top.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def add(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            allow_abbrev=False,
        )

    lookup = add("lookup", "worklife for one worker, or for a file of workers")
    lookup.add_argument(
        "file", nargs="?", type=Path, metavar="FILE", help="a CSV or xlsx file of workers"
    )
    worker_options(lookup)
    lookup.add_argument("--json", action="store_true", help="print JSON")
    lookup.add_argument(
        "--output", type=Path, metavar="FILE", help="write a file's table to a new .csv or .xlsx"
    )
    file_options(lookup)
    lookup.add_argument(
        "--date-order", choices=["mdy", "dmy"], help="whether a file's 3/4/1980 is March or April"
    )

    explain = add("explain", "one figure year by year, back to the printed cells")
    worker_options(explain)
    explain.add_argument(
        "--model", choices=["competing_risks", "markov"], default="competing_risks"
    )

    form = add("form", "write a case as an Excel form, to fill in")
    form.add_argument("file", type=Path, metavar="FILE.xlsx", help="a new file")
    form.add_argument(
        "--from", dest="source", type=Path, metavar="CASE", help="fill it in from this case file"
    )

    case = add("case", "present values for one case: a filled form, or a YAML file")
    case.add_argument("file", type=Path, metavar="FILE")
    case.add_argument("--json", action="store_true", help="print JSON")

    compare = add("compare", "what differs between two case files, and what each difference costs")
    compare.add_argument("first", type=Path, metavar="FIRST")
    compare.add_argument("second", type=Path, metavar="SECOND")
    compare.add_argument("--method", help="one method for both, in place of each file's opinion")
    compare.add_argument("--json", action="store_true", help="print JSON")

    add("init", "start a project folder").add_argument("folder", type=Path, metavar="DIR")
    add("new", "start a valuation in this project").add_argument("id", metavar="ID")
    check = add("check", "list a valuation's problems and warnings, and plot its rates")
    check.add_argument("id", metavar="ID")

    read = add("read", "show how a table file was understood, as tidy CSV")
    read.add_argument("file", type=Path, metavar="FILE")
    read.add_argument(
        "--table",
        required=True,
        choices=["mortality", "age_retirement", "disability", "withdrawal"],
    )
    source_options(read)
    file_options(read)

    verify = add("verify", "check that a disclosure package or a results folder is intact")
    verify.add_argument("path", type=Path, metavar="PATH")
    verify.add_argument("--expect", metavar="DIGEST", help="the digest stated in the signed report")
    verify.add_argument(
        "--recompute", action="store_true", help="also recalculate the results from the inputs"
    )
    return top


def main(arguments: list[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    options = parser().parse_args(arguments)
    return reporting(
        lambda: importlib.import_module(f"worklife.cli.{options.command}").run(options)
    )
