import os
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from worklife.cli.layout import print_notes, print_table
from worklife.errors import InputError
from worklife.files import csv_text, json_text, write_whole
from worklife.valuation.engines import MODELS
from worklife.valuation.wording import spoken
from worklife.workers.look_up import ROUGH, Basis, LookUp, ModelResult, look_up, open_basis
from worklife.workers.roster import HEADINGS, roster_table
from worklife.workers.worker import Worker, worker_from

HEADS = ["Years to come", "Mean", "SD", "Median", "Mode", "Skew", "Kurtosis"]
HEADS += ["10%-90%", "Shortest 50%"]


def worker_of(options: Namespace) -> Worker:
    return worker_from(**{field: vars(options)[field] for field in HEADINGS})


def basis_of(options: Namespace) -> Basis:
    shares = {key: value for key, value in vars(options).items() if key.startswith("compensable")}
    return open_basis(options.valuation, **shares)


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
            figures = f"{printed['wle']:.2f}, SD {printed['sd']:.2f}"
            yield f"{title}: the table printed in 2007 gives {figures}."
    competing = result.models["competing_risks"]
    causes = (
        f"{spoken(cause)} {chance:.1%}"
        for cause, chance in competing["exits"].items()
        if chance >= 0.0005
    )
    yield f"Leaves by: {', '.join(causes)}."
    if pension := competing["full_pension"]:
        goal = f"Reaches {pension['service']} years at age {pension['age']}"
        yield f"{goal}: {pension['chance_on_time']:.1%}."
        if pension["chance"] != pension["chance_on_time"]:
            earliest = f"age {pension['earliest_age']:g}, the earliest possible"
            yield f"Reaches {pension['service']} years at {earliest}: {pension['chance']:.1%}."
    yield f"Residual non-railroad worklife: {result.residual:.2f} years. {ROUGH}"
    yield from result.notes


def save(table: list[list[Any]], path: Path) -> None:
    if path.suffix.lower() == ".csv":
        write_whole(path, "\ufeff" + csv_text(table))  # Excel needs the mark to read UTF-8
        return
    from worklife.documents.workbooks.spreadsheet import Book

    book = Book("Worklife look-up", None)
    sheet = book.sheet("Workers", [18])
    sheet.heads(1, table[0])
    for number, row in enumerate(table[1:], 2):
        sheet.put(number, row)
    write_whole(path, book.finished())


def run_file(options: Namespace) -> None:
    if any(vars(options)[field] is not None for field in HEADINGS):
        raise InputError("Give either a file of workers or one worker's age and service, not both.")
    output = options.output
    if output and (options.json or output.suffix.lower() not in (".csv", ".xlsx")):
        raise InputError(f"{output}: --output writes a .csv or an .xlsx file, and not JSON.")
    if output and os.path.lexists(output):
        raise InputError(f"{output}: this already exists, and was left alone. Choose another name.")
    table = roster_table(options.file, basis_of(options), options.sheet, options.encoding)
    if output:
        save(table, output)
    elif options.json:
        print(json_text([dict(zip(table[0], row, strict=True)) for row in table[1:]]), end="")
    else:
        print(csv_text(table), end="")


def run(options: Namespace) -> None:
    if options.file:
        return run_file(options)
    if options.output:
        raise InputError("--output is for a file of workers. Give one, or redirect the output.")
    worker = worker_of(options)
    result = look_up(basis_of(options), worker)
    if options.json:
        print(json_text(result.as_json()), end="")
        return
    print(f"Age {worker.age:g} with {worker.service:g} years of service.")
    print(f"{result.valuation.title} ({result.valuation.id}).\n")
    print_table([HEADS, *(model_row(title, result.models[m]) for m, title in MODELS.items())])
    print_notes(remarks(result))
