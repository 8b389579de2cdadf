import codecs
import gc
import io
import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from worklife.cli import general
from worklife.cli.layout import print_differences, print_notes, print_table
from worklife.errors import InputError, to_stderr
from worklife.files import json_text, write_whole
from worklife.valuation.groups import GROUPS, group_from
from worklife.valuation.method import MODELS
from worklife.valuation.notice import full_lines, notices
from worklife.workers.look_up import (
    CAUSES,
    KEY,
    ROUGH,
    Basis,
    LookUp,
    ModelResult,
    look_up,
    open_bases,
    open_basis,
)
from worklife.workers.pension import pension_sentences
from worklife.workers.roster import RosterFile
from worklife.workers.roster_headings import HEADINGS
from worklife.workers.roster_table import RosterTable, roster_table
from worklife.workers.worker import Worker, worker_from

SHAPE = ["Median", "Mode", "Skewness", "Kurtosis"]
HEADS = [
    ["", "Worklife", "Standard", *[""] * len(SHAPE), "10th-90th", "Shortest"],
    ["Model", "expectancy", "deviation", *SHAPE, "percentile", "50% range"],
]


def worker_from_options(options: Namespace) -> Worker:
    return worker_from(**{field: vars(options)[field] for field in HEADINGS})


def shares_of(options: Namespace) -> dict[str, float | None]:
    return {key: value for key, value in vars(options).items() if key.startswith("compensable")}


def basis_of(options: Namespace) -> Basis:
    group = group_from(options.sex, options.education)
    return open_basis(options.valuation, group, **shares_of(options))


def model_row(title: str, found: ModelResult) -> list[str]:
    if "sd" not in found:
        return [title, f"{found['wle']:.2f}", *[""] * 7]
    shape = ["" if v is None else f"{v:z.2f}" for v in (found["skewness"], found["kurtosis"])]
    center = [f"{found['wle']:.2f}", f"{found['sd']:.2f}", str(found["median"]), str(found["mode"])]
    middle, likeliest = found["percentiles"], found["shortest_intervals"]["50"]
    ranges = [f"{middle['10']}-{middle['90']}", f"{likeliest['from']}-{likeliest['to']}"]
    return [title, *center, *shape, *ranges]


def remarks(result: LookUp) -> Iterator[str]:
    for model, title in MODELS.items():
        if printed := result.models[model].get("printed_2007"):
            yield (
                f"{title}: the table that Skoog and Ciecka published in 2007 gives "
                f"{printed['wle']:.2f} years, with a standard deviation of {printed['sd']:.2f}."
            )
    competing = result.models["competing_risks"]
    causes = (
        f"{chance:.1%} by {CAUSES[cause]}"
        for cause, chance in competing["exits"].items()
        if chance >= 0.0005
    )
    yield (
        "Under competing risks, the worker's chances of leaving service are as follows: "
        f"{', '.join(causes)}."
    )
    if pension := competing["full_pension"]:
        yield from pension_sentences(result.valuation, result.worker, pension)
    if result.models["markov"]["wle"] < competing["wle"]:
        yield (
            "The Markov figure, for work in any industry, is below the competing-risks figure. The "
            "two models rest on different rates and conventions, and here they give no estimate "
            "of the years worked elsewhere."
        )
    else:
        yield (
            "The residual worklife expectancy, for work outside the service that this valuation "
            f"covers, is {result.residual:.2f} years. {ROUGH}"
        )
    yield from result.notes


def save(table: RosterTable, path: Path) -> None:
    if path.suffix.lower() == ".csv":
        content = io.BytesIO()
        content.write(codecs.BOM_UTF8)  # Excel needs the mark to read UTF-8
        content.writelines(text.encode() for text in table.csv())
        write_whole(path, content.getvalue())
        return
    from worklife.workers.roster_workbook import roster_workbook

    write_whole(path, roster_workbook(table))


def run_file(options: Namespace) -> None:
    if any(vars(options)[field] is not None for field in HEADINGS if field != "as_of"):
        raise InputError("Give either a file of workers or one worker's age and service, not both.")
    output = options.output
    if output and (options.json or output.suffix.lower() not in (".csv", ".xlsx")):
        raise InputError(f"{output}: --output writes a .csv or an .xlsx file, and not JSON.")
    if output and os.path.lexists(output):
        raise InputError(f"{output}: this already exists, and was left alone. Choose another name.")
    file = RosterFile(
        options.file,
        options.sheet,
        options.encoding,
        options.date_order,
        options.as_of,
        options.sex,
        options.education,
    )
    gc.disable()  # it would search millions of cells again and again, and they hold no cycles
    try:
        table = roster_table(file, open_bases(options.valuation, GROUPS, **shares_of(options)))
        for line in (*notices(table.altered), *full_lines(table.altered)):
            to_stderr(line)
        if output:
            save(table, output)
        else:
            sys.stdout.writelines(table.json() if options.json else table.csv())
    finally:
        gc.enable()


def run(options: Namespace) -> None:
    if options.general:
        return general.run(options)
    if options.state:
        raise InputError("--state goes with --general. A railroad worker always starts active.")
    if options.file:
        return run_file(options)
    if options.output:
        raise InputError("--output is for a file of workers. For one worker, use > FILE.")
    if options.date_order:
        raise InputError("--date-order is for a file of workers. Write these dates as YYYY-MM-DD.")
    worker = worker_from_options(options)
    result = look_up(basis_of(options), worker)
    if options.json:
        print(json_text(result.as_json()), end="")
        return
    print(f"Worklife of {worker}")
    print(f"{result.valuation.title}\n")
    print_table([*HEADS, *(model_row(title, result.models[m]) for m, title in MODELS.items())])
    print_notes(remarks(result))
    print_notes(KEY)
    print_differences(result.altered)
