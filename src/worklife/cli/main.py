"""The command's arguments."""

import argparse
import importlib
import io
import sys
from pathlib import Path

from worklife import __version__
from worklife.errors import reporting
from worklife.valuation.groups import EDUCATIONS


def worker_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--age", type=float, help="exact age in years")
    add("--service", type=float, help="credited service in years")
    add("--birth-date", metavar="DATE", help="YYYY-MM-DD, in place of --age")
    add("--as-of", metavar="DATE", help="the date at which to take the age")
    add("--service-months", type=float, metavar="N", help="credited months, in place of --service")
    add("--valuation", metavar="ID", help="by default the project's, or rrb23")
    add("--sex", help="male or female, to use the labor-force transitions for 2012-17")
    add("--education", metavar="LEVEL", help=f"with --sex, one of: {', '.join(EDUCATIONS)}")
    for exits in ("disability", "deaths"):
        meaning = f"the share of {exits}, from 0 to 1, to leave out as caused by work injuries"
        add(f"--compensable-{exits}", type=float, metavar="SHARE", help=meaning)


def file_options(command: argparse.ArgumentParser) -> None:
    command.add_argument("--sheet", help="which sheet of a workbook to read")
    command.add_argument("--encoding", help="a text file's encoding, such as cp1252")


def source_options(command: argparse.ArgumentParser) -> None:
    """One for each setting that points at a table or says how to read it."""
    add, axes = command.add_argument, ["age", "service", "entry_age"]
    units = ["fraction", "percent", *(f"per_{10**n}" for n in range(2, 6))]
    senses = ["rates", "survival", "per_band", "survivors", "central"]
    add("--page", metavar="N", help="a PDF's page, such as 62 or 62-63, counting the first as 1")
    add("--block", help="which of several tables to read, by its number or words of its title")
    add("--range", help="the cells that hold the table and its headings, such as B6:I32")
    add("--column", action="append", help="the heading or letter of a column to read; repeatable")
    add("--band", action="append", metavar="COLUMN=BAND", help="a column and the band it holds")
    add("--where", action="append", metavar="COLUMN=VALUE", help="read only rows with this value")
    add("--rows-are", choices=[*axes, "to_retirement"], help="what the rows' labels measure")
    add("--columns-are", choices=axes, help="what the columns' headings measure")
    add("--unit", choices=units, help="the unit in which the rates are printed")
    add("--values", choices=senses, help="what the numbers are; docs/tables.md defines each")
    add(
        "--exposure",
        metavar="COLUMN",
        help="the column of those at risk, if the numbers count exits",
    )
    add("--interpolation", choices=["linear", "geometric", "step"], help="how to fill in gaps")
    add("--blank", choices=["zero"], help="a blank or a dash means that nobody leaves")
    add(
        "--eligible",
        action="append",
        metavar="age=65,service=5",
        help="a way to qualify for retirement, for rates by years to it; repeatable",
    )
    add("--first-year", type=int, choices=[0, 1], help="the table's number for the year of hire")
    add("--shared-ends", choices=["upper", "lower"], help="whether 5 is in 5-10 or in 0-5")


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
        sentence = f"{summary[0].upper()}{summary[1:]}."
        return commands.add_parser(name, help=summary, description=sentence, allow_abbrev=False)

    lookup = add("lookup", "look up worklife expectancy for one worker, or for a file of workers")
    option = lookup.add_argument
    option("file", nargs="?", type=Path, metavar="FILE", help="a CSV or xlsx file of workers")
    worker_options(lookup)
    option("--general", action="store_true", help="the general population's worklife; needs --sex")
    option("--state", help="with --general, active (the default) or inactive")
    option("--json", action="store_true", help="print JSON")
    option("--output", type=Path, metavar="FILE", help="save the results as a new .csv or .xlsx")
    file_options(lookup)
    option(
        "--date-order", choices=["mdy", "dmy"], help="whether a file's 3/4/1980 is March or April"
    )

    explain = add("explain", "trace one worklife expectancy, year by year, to the printed rates")
    worker_options(explain)
    models = ["competing_risks", "markov"]
    explain.add_argument("--model", choices=models, default=models[0], help="default: %(default)s")

    form = add("form", "write an Excel form on which to enter a case")
    form.add_argument("file", type=Path, metavar="FILE.xlsx", help="the new form's name")
    form.add_argument(
        "--from", dest="source", type=Path, metavar="CASE", help="fill it in from this case file"
    )

    case = add("case", "value the loss in one case, from a filled form or a YAML file")
    case.add_argument("file", type=Path, metavar="FILE")
    case.add_argument("--json", action="store_true", help="print JSON")

    compare = add("compare", "show how two cases differ, and what each difference is worth")
    compare.add_argument("first", type=Path, metavar="FIRST")
    compare.add_argument("second", type=Path, metavar="SECOND")
    compare.add_argument("--method", help="use this method for both, instead of each file's first")
    compare.add_argument("--json", action="store_true", help="print JSON")

    desk = add("desk", "open a local page for new valuations, cases and the other side's packages")
    desk.add_argument("--port", type=int, default=0, metavar="N", help="by default, any free one")
    desk.add_argument("--no-browser", action="store_true", help="only print the page's address")

    add("init", "start a project folder").add_argument("folder", type=Path, metavar="DIR")
    find = add("find", "list the pages of a PDF that seem to hold decrement tables")
    find.add_argument("file", type=Path, metavar="FILE.pdf")
    find.add_argument("--json", action="store_true", help="print JSON")
    new = add("new", "start a valuation in this project")
    new.add_argument("id", metavar="ID")
    new.add_argument(
        "--from", dest="source", type=Path, metavar="FILE.pdf", help="find its tables in this PDF"
    )
    check = add("check", "list a valuation's problems and warnings, and plot its rates")
    check.add_argument("id", metavar="ID")

    read = add("read", "print as CSV the rates that are read from a table file")
    read.add_argument("file", type=Path, metavar="FILE")
    tables = ["mortality", "age_retirement", "disability", "withdrawal"]
    read.add_argument("--table", required=True, choices=tables, help="which table the file holds")
    source_options(read)
    file_options(read)

    verify = add("verify", "check that a disclosure package or a results folder is intact")
    verify.add_argument("path", type=Path, metavar="PATH")
    verify.add_argument("--expect", metavar="DIGEST", help="the digest stated in the signed report")
    verify.add_argument("--recompute", action="store_true", help="also recalculate the results")
    return top


def main(arguments: list[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    options = parser().parse_args(arguments)
    return reporting(
        lambda: importlib.import_module(f"worklife.cli.{options.command}").run(options)
    )
