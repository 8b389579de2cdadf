from argparse import Namespace

from worklife.cases.case import prepare_case
from worklife.cases.case_file import read_case
from worklife.cases.values import case_values
from worklife.cli.layout import print_notes, print_table
from worklife.files import json_text
from worklife.project import data_root, default_valuation
from worklife.valuation.load import load_valuation


def dollars(amount: float | None) -> str:
    return "" if amount is None else f"${amount:z,.0f}".replace("$-", "-$")


def run(options: Namespace) -> None:
    file, root = read_case(options.file), data_root(options.file.parent)
    valuation = load_valuation(root, file.values.valuation or default_valuation(root))
    values = case_values(prepare_case(file, valuation, root))
    if options.json:
        print(json_text(values), end="")
        return
    print(values["title"])
    print(f"Age {values['age']:g} with {values['service']:g} years of service at injury.")
    print(f"Worklife from the {valuation.title} ({valuation.id}).\n")
    rows = []
    for found in values["present_values"].values():
        amounts = found["past"], found["future"], found["total"], found.get("sd")
        rows.append([found["label"], f"{found['years']:.2f}", *map(dollars, amounts)])
    print_table([["Method", "Years", "Past", "Future", "Total", "SD"], *rows])
    spreads = [
        f"{found['label']}: four careers in five fall between "
        f"{dollars(found['percentiles']['10'])} and {dollars(found['percentiles']['90'])}."
        for found in values["present_values"].values()
        if "percentiles" in found
    ]
    print_notes(spreads + values["notes"])
