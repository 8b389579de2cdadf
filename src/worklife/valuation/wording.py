"""A valuation's assumptions in plain sentences, the same in every document."""

from collections.abc import Sequence
from typing import Any

from worklife.tables.reader import DECREMENTS
from worklife.valuation.checks import uncovered
from worklife.valuation.groups import Group
from worklife.valuation.mortality_wording import improvement_name
from worklife.valuation.mortality_wording import mortality_name as mortality_name
from worklife.valuation.mortality_wording import mortality_rule as mortality_rule
from worklife.valuation.recipes import recipe
from worklife.valuation.valuation import Valuation

AXES = {
    "age": "Age",
    "service": "Years of service",
    "entry_age": "Entry age",
    "to_retirement": "Years to retirement",
}
KINDS = {"probability": "probabilities", "net_rate": "net rates", "central_rate": "central rates"}
UNITS = {
    "percent": "in percent",
    "per_100": "per 100",
    "per_1000": "per 1,000",
    "per_10000": "per 10,000",
    "per_100000": "per 100,000",
}
HEADINGS = {
    "cr_wle": "Competing risks, worklife expectancy",
    "cr_sd": "Competing risks, standard deviation",
    "markov_wle": "Markov, worklife expectancy",
    "markov_sd": "Markov, standard deviation",
}
EXACT_AGE = {
    "average_curves": "A table's row is taken to run from half a year before the birthday to half "
    "a year after. Under competing risks, two survival curves are therefore built, one from the "
    "worker's own age and service and one from a year more of each, and the curves are averaged.",
    "average_rates": "Under competing risks, the rate at an exact age is the average of the rates "
    "in that age's row and the next.",
    "as_printed": "Under competing risks, a table's row is taken to start at the exact age, with "
    "no averaging.",
}
CONVERSION = {
    "linear": "Net and central rates become probabilities on the assumption that exits are spread "
    "evenly over the year.",
    "constant_force": "Net and central rates become probabilities on the assumption that each "
    "cause acts with constant force through the year.",
    "none": "Net rates are subtracted as they stand, without conversion to probabilities.",
}
SETTINGS = {
    "mortality_basis": "Mortality table",
    "mortality_tail": "Mortality past the table's end",
    "projection": "Improvement in mortality",
    "improvement": "Scale of improvement",
    "projection_year": "Year of the projection",
    "table_year": "Year of the mortality table",
    "table_sex": "Sex of the mortality table",
    "exact_age": "Treatment of exact age",
    "conversion": "Conversion of rates to probabilities",
    "disability_below_lowest_band": "Disability below the lowest band of service",
    "labor_force": "Labor-force transitions",
    "markov_mortality_row": "Mortality in the Markov model",
    "lost_service": "Years of service lost to inactivity",
    "compensable_disability": "Compensable share of disability retirements",
    "compensable_deaths": "Compensable share of deaths",
    **{f"{name}_scale": f"{name.replace('_', ' ').capitalize()} rates" for name in DECREMENTS},
}
CHOICES = {
    "average_curves": "two survival curves averaged",
    "average_rates": "two rows of rates averaged",
    "as_printed": "rows start at the exact age",
    "linear": "exits spread evenly over the year",
    "lowest_band": "the lowest band's rates",
    "next": "the next age's row",
    "same": "the same age's row",
    "computed": "computed from the transitions",
    "static": "to one year",
    "generational": "generational",
    "unprojected": "not projected",
}


def setting_in_words(key: str, value: Any) -> tuple[str, str]:
    """A method setting's name and value, for a reader who has never seen the settings."""
    if key in ("mortality_basis", "mortality_tail"):
        said = mortality_name(None, value)
    elif key == "improvement":
        said = improvement_name(value)
    elif key == "labor_force":
        said = f"2012–17, for {Group(**value)}" if value else "the valuation's own"
    elif isinstance(value, dict):
        said = ", ".join(
            f"{years} at {'age' if band.isdigit() else 'ages'} {band}"
            for band, years in value.items()
        )
    elif key.endswith("_scale"):
        said = f"multiplied by {value:g}"
    elif key.startswith("compensable"):
        said = f"{value * 100:g}%"
    else:
        said = "not given" if value is None else CHOICES.get(value, spoken(str(value)))
    return SETTINGS[key], said


def spoken(name: str) -> str:
    return name.replace("_", " ")


def adjustments(valuation: Valuation) -> list[str]:
    """Departures from the printed rates that the user asked for."""
    method = valuation.method
    said = [
        f"{spoken(name).capitalize()} rates are multiplied by {scale:g}."
        for name in DECREMENTS
        if (scale := getattr(method, f"{name}_scale")) != 1
        and (name in valuation.tables or name == "mortality")
    ]
    netted = {
        "disability retirements": method.compensable_disability,
        "deaths": method.compensable_deaths,
    }
    return said + [
        f"{share * 100:g}% of {exits} are netted out as compensable work injuries."
        for exits, share in netted.items()
        if share
    ]


def recipes(valuation: Valuation, names: Sequence[str]) -> list[str]:
    """For each of these tables that is not used just as printed."""
    return [
        f"{spoken(name).capitalize()}: {' '.join(said)}"
        for name in names
        if name in valuation.tables
        and (said := recipe(valuation.tables[name], valuation.about.tables[name], name))
    ]


def conventions(valuation: Valuation) -> list[str]:
    method, tables = valuation.method, valuation.tables
    said = [EXACT_AGE[method.exact_age], CONVERSION[method.conversion], mortality_rule(valuation)]
    if "disability" in tables:
        lowest = tables["disability"].bands("service")[0]
        oldest = tables["disability"].bands("age")[-1]
        if lowest.low:
            zero = method.disability_below_lowest_band == "zero"
            rule = "is zero" if zero else f"takes the lowest printed band, {lowest.label}"
            said.append(f"Disability under {lowest.low} years of service {rule}.")
        if oldest.high is not None and not tables["disability"].parts:
            said.append(f"Disability is zero past age {oldest.high}, the last one printed.")
    if "age_retirement" in tables:
        said.append(
            "Age retirement is zero in a blank cell, and below the table's first age or lowest "
            "band of service. Its rates apply to whole years."
        )
    said += [
        f"The valuation gives no rates of {spoken(name)}, so nobody leaves for that reason."
        for name in DECREMENTS[1:]
        if name not in tables
    ]
    said += recipes(valuation, DECREMENTS)
    said += [f"{spoken(name).capitalize()}: {rule}" for name, rule in uncovered(valuation)]
    return said + adjustments(valuation)
