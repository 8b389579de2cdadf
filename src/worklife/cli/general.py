"""`worklife lookup --general`."""

from argparse import Namespace

from worklife.cli.layout import print_differences, print_notes, print_table
from worklife.errors import InputError
from worklife.files import json_text
from worklife.valuation.general import STATES
from worklife.valuation.groups import PEOPLE, group_from, one_of
from worklife.workers.general import KEY, general_look_up
from worklife.workers.look_up import open_bases
from worklife.workers.worker import worker_from

RAILROAD_ONLY = ("service", "service_months", "compensable_disability", "compensable_deaths")


def run(options: Namespace) -> None:
    if options.file or options.output:
        raise InputError("--general is for one person. Give an age and a sex, and no file.")
    for name in (name for name in RAILROAD_ONLY if vars(options)[name] is not None):
        option = f"--{name.replace('_', '-')}"
        raise InputError(f"General worklife does not depend on {option}. Leave it out.")
    if not (group := group_from(options.sex, options.education)):
        raise InputError(f"--general needs --sex. Choose from: {', '.join(PEOPLE)}.")
    by_dates = (options.birth_date, options.as_of)
    if None in by_dates if options.age is None else any(by_dates):
        raise InputError("--general needs either --age, or both --birth-date and --as-of.")
    state = one_of(options.state or "active", STATES, "The state")
    age = worker_from(options.age, 0, *by_dates).age
    found = general_look_up(open_bases(options.valuation, [group]).valuation, group, age, state)
    if options.json:
        print(json_text(found.as_json()), end="")
        return
    result, shares = found.result, found.result["percentiles"]
    print(f"General worklife of US {group}")
    print(f"Age {age:g}, now {STATES[state]}\n")
    print_table(
        [
            ["Worklife", "Standard", *(f"{share}th" for share in shares)],
            ["expectancy", "deviation", *["percentile"] * len(shares)],
            [f"{result['wle']:.2f}", f"{result['sd']:.2f}", *map(str, shares.values())],
        ]
    )
    print_notes([*found.notes, KEY])
    print_differences(found.altered)
