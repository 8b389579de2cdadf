"""Checks that need more than one table, or a table and the settings together."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from worklife.errors import refuse, warn
from worklife.phrases import plural
from worklife.settings.loader import SettingsFile
from worklife.tables.bands import HIGHEST, band_faults, parse_band
from worklife.tables.declared import Part
from worklife.tables.expand import limits_of
from worklife.tables.rate_table import NO_CELL, RateTable
from worklife.valuation.about import ValuationSettings
from worklife.valuation.assumptions import (
    OTHER_EXITS,
    cell_numbers,
    certain_retirement,
    exits,
    given_and_net,
)
from worklife.valuation.group_tables import levels_at
from worklife.valuation.groups import Group
from worklife.valuation.mortality import mortality
from worklife.valuation.mortality_checks import Problem, coverage_problems, mortality_problems
from worklife.valuation.valuation import NO_GROUPS, Valuation

SLACK = 1e-9
PLURALS = {
    "age": "Ages",
    "service": "Years of service",
    "entry_age": "Entry ages",
    "to_retirement": "Years to retirement",
}


def lost_service_problems(valuation: Valuation) -> Iterator[Problem]:
    recorded, ages = valuation.method.lost_service, valuation.ages
    if isinstance(recorded, str):
        return
    bands = [band for label in recorded if (band := parse_band(label))]
    for _, _, problem in band_faults([(band, "") for band in bands], "age"):
        yield "lost_service", problem
    if (
        len(bands) < len(recorded)
        or min(band.low for band in bands) > ages.first
        or max(band.high or HIGHEST for band in bands) < ages.last
    ):
        fix = f"give bands like `17-34: 4` for all ages {ages.first} to {ages.last}."
        yield "lost_service", fix


def method_problems(valuation: Valuation) -> list[Problem]:
    found = list(mortality_problems(valuation)) or list(coverage_problems(valuation))
    if valuation.method.group and not valuation.groups:
        found.append(("labor_force", NO_GROUPS))
    return found + list(lost_service_problems(valuation))


def excess_exits(valuation: Valuation) -> Iterator[str]:
    """Cells whose probabilities sum past 1 for a worker whom the table can meet."""
    ages, death = valuation.ages, mortality(valuation)
    parts = {name: given_and_net(valuation, name) for name in OTHER_EXITS}
    total = sum(given for given, _ in parts.values()) + np.nan_to_num(
        death.rate * death.is_probability
    ).max(axis=1, keepdims=True)
    total = np.maximum(total, np.max([net for _, net in parts.values()], axis=0))
    seen = set()
    # Nobody stays where retirement is certain, and the engine shares the year among the exits.
    over = np.argwhere((total > 1 + SLACK) & ~certain_retirement(valuation))
    numbers = {name: cell_numbers(valuation, name) for name in OTHER_EXITS} if len(over) else {}
    for age, service in over:
        cells = tuple((name, numbers[name][age, service]) for name in OTHER_EXITS)
        largest = max(cells, key=lambda cell: np.add(*parts[cell[0]])[age, service])
        if service <= age - ages.first + 1 and age < ages.service_ends and largest not in seen:
            seen.add(largest)
            places = [
                valuation.tables[name].place(valuation.tables[name].cells[number])
                for name, number in cells
                if number != NO_CELL and valuation.tables[name].rates[number]
            ]
            yield (
                f"{'; '.join(places)}: at age {age} with {service} years of service the exits sum "
                f"to {total[age, service]:.4g}, which is more than 1. Correct the rates or their "
                "scale, or set `kind: net_rate` if each rate ignores the other exits."
            )


def check_method(valuation: Valuation, where: str) -> None:
    """For settings changed after loading, by a case, a scenario or an option."""
    refuse(f"{where}, `{setting}`: {message}" for setting, message in method_problems(valuation))
    refuse(f"{where}: {problem}" for problem in excess_exits(valuation))


def too_young(valuation: Valuation, group: Group, age: float) -> str | None:
    """Why a group cannot be chosen for one worker. A whole table takes the first row instead."""
    first = valuation.group_ages(group)[0]
    if age >= first:
        return None
    others = ", ".join(levels_at(group.sex, int(age)))
    fix = f"At that age, choose from: {others}." if others else "No level begins so young."
    return f"The transitions for {group} begin at age {first}, and the age is {age:g}. {fix}"


def rows_met(valuation: Valuation) -> NDArray[np.bool_]:
    """[age, service]: the rows that some worker of the table can meet while still in service."""
    ages, stay = valuation.ages, exits(valuation).stay.max(axis=2) > SLACK
    age, service = np.indices((ages.service_ends - 1, ages.service_ends - 1))
    stay = stay[age, np.minimum(service, stay.shape[1] - 1)]
    ahead = int(valuation.method.exact_age != "as_printed")  # averaging reads the next row too
    met: NDArray[np.bool_] = (age <= ages.last + ahead) & (age - service >= ages.first)
    for x in range(ages.last + 1, len(met)):
        met[x, 1:] |= (met & stay)[x - 1, :-1]
    if valuation.method.factor("age_retirement") >= 1:  # no other rate can matter there
        certain = certain_retirement(valuation)
        met &= ~certain[age, np.minimum(service, certain.shape[1] - 1)]
    return met


def short_ends(name: str, table: RateTable, part: Part, met: NDArray[np.bool_]) -> Iterator[str]:
    """The ends of one printed table that some worker passes."""
    age, service = np.indices(met.shape)
    worker = {"age": age, "service": service, "entry_age": age - service}
    worker["age_plus_service"] = age + service
    met = met.copy()
    if "to_retirement" in table.axes:
        worker["to_retirement"] = np.vectorize(part.years_to_retirement)(age, service)
        met &= worker["to_retirement"] > 0
    for key, band in limits_of(part).items():
        met &= (worker[key] >= band.low) & (
            worker[key] <= (np.inf if band.high is None else band.high)
        )
    for axis in table.axes:
        first, last = table.bands(axis)[0], table.bands(axis)[-1]
        by_convention = axis == "service" or (name, axis) == ("age_retirement", "age")
        if not by_convention and (met & (worker[axis] < first.low)).any():
            yield f'{PLURALS[axis]} below {first.low} take the rates for "{first.label}".'
        if last.high is None or (name, axis) == ("disability", "age"):
            continue
        if (met & (worker[axis] > last.high)).any():
            yield f'{PLURALS[axis]} past {last.high} take the rates for "{last.label}".'


def uncovered(valuation: Valuation) -> Iterator[tuple[str, str]]:
    """Where a table stops short and its nearest band is used, though no convention says so."""
    met = rows_met(valuation)
    for name in (name for name in OTHER_EXITS if name in valuation.tables):
        printed, parts = valuation.tables[name].printed, valuation.about.tables[name].all_parts
        numbers: dict[str, list[int]] = {}
        for number, (table, part) in enumerate(zip(printed, parts, strict=True), 1):
            for rule in short_ends(name, table, part, met):
                numbers.setdefault(rule, []).append(number)
        for rule, some in numbers.items():
            which = f"In {plural('part', len(some))} {' and '.join(map(str, some))}, "
            yield name, rule if len(some) == len(parts) else which + rule[0].lower() + rule[1:]
    first_age, _ = valuation.tables["active_to_inactive"].span("age")
    if first_age > valuation.ages.first and not valuation.method.group:
        yield "active_to_inactive", f"Ages below {first_age} take the transitions for {first_age}."


def check_valuation(valuation: Valuation, file: SettingsFile[ValuationSettings]) -> None:
    ages = valuation.ages
    if not ages.first + 5 <= ages.last <= min(ages.service_ends, ages.life_ends) - 2:
        fix = (
            f"the table would run from {ages.first} to {ages.last}. Make `last` at least five "
            "years after `first`, and at least two years before both `service_ends` and "
            "`life_ends`."
        )
        refuse([file.problem(("ages",), fix)])
    refuse(file.problem(("method", key), message) for key, message in method_problems(valuation))
    refuse(
        file.problem(("tables", name, "certain_at"), "the table is `absent`. Remove one of them.")
        for name, declared in valuation.about.tables.items()
        if declared.absent and declared.certain_at
    )
    refuse(excess_exits(valuation))
    for name, rules in groupby(uncovered(valuation), key=lambda found: found[0]):
        declared = valuation.about.tables.get(name)
        if declared and declared.stops_short:
            continue
        meant = (
            f"put `stops_short: true` under {name} in valuation.yaml"
            if declared
            else 'label the band like "Under 20"'
        )
        warn(
            f"{valuation.tables[name].file}: the table stops short. "
            f"{' '.join(rule for _, rule in rules)} If that is wrong, add the missing rates. If "
            f"it is right, {meant}."
        )
