"""A valuation's tables as the arrays that the two engines take."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from worklife.models import conversion
from worklife.models.arrays import Array, Whole
from worklife.models.competing_risks import Exits
from worklife.models.eligibility import LaborForce, eligibility_ages, expected_loss
from worklife.tables.bands import parse_band
from worklife.tables.expand import merged_bands
from worklife.tables.rate_table import NO_CELL
from worklife.tables.reader import DECREMENTS
from worklife.valuation.mortality import AGES, mortality
from worklife.valuation.valuation import Valuation

OTHER_EXITS = DECREMENTS[1:]


def last_changing_service(valuation: Valuation) -> int:
    """The service past which no table changes."""
    tables = [valuation.tables[name] for name in OTHER_EXITS if name in valuation.tables]
    return max((cell.service.low for table in tables for cell in table.cells), default=0)


def zero_outside(valuation: Valuation, name: str) -> tuple[int, int, int]:
    """The first age, last age and least service at which a decrement applies.

    Within those bounds, a worker whom the table does not cover takes its nearest band.
    """
    (first_age, last_age), (least, _) = (valuation.tables[name].span(a) for a in ("age", "service"))
    if name == "age_retirement":
        return first_age, int(AGES[-1]), least
    if name == "disability":
        return 0, last_age, least if valuation.method.disability_below_lowest_band == "zero" else 0
    return 0, int(AGES[-1]), 0


def cell_numbers(valuation: Valuation, name: str) -> Whole:
    """[age, service]: the cell that supplies each rate, or NO_CELL where the rate is zero."""
    services = np.arange(last_changing_service(valuation) + 1)
    if name not in valuation.tables:
        return np.full((len(AGES), len(services)), NO_CELL)
    table = valuation.tables[name]
    numbers = table.index[np.clip(AGES, *table.span("age"))][
        :, np.clip(services, *table.span("service"))
    ]
    first_age, last_age, least_service = zero_outside(valuation, name)
    numbers[:first_age] = numbers[last_age + 1 :] = numbers[:, :least_service] = NO_CELL
    return numbers


def scaled_rates(valuation: Valuation, name: str) -> Array:
    """[age, service], still of the kind that the table declares."""
    rates = valuation.tables[name].rates if name in valuation.tables else np.zeros(1)
    scaled: Array = rates[cell_numbers(valuation, name)] * valuation.method.factor(name)
    if name == "age_retirement" and valuation.method.factor(name) > 1:
        scaled[certain_retirement(valuation)] = 1
    return scaled


def certain_retirement(valuation: Valuation) -> NDArray[np.bool_]:
    """[age, service]: where the table has everyone retire, whatever other exits are given."""
    numbers = cell_numbers(valuation, "age_retirement")
    table = valuation.tables.get("age_retirement")
    if not table or valuation.about.tables["age_retirement"].kind == "central_rate":
        return np.zeros(numbers.shape, dtype=bool)
    certain: NDArray[np.bool_] = table.rates[numbers] == 1
    return certain


def given_and_net(valuation: Valuation, name: str) -> tuple[Array, Array]:
    """[age, service]: a decrement as a probability or as a net rate. The other is zero."""
    rate, kind = scaled_rates(valuation, name), valuation.about.tables[name].kind
    if kind == "central_rate":
        rate = conversion.net_from_central(rate, valuation.method.conversion)
    return (rate, 0 * rate) if kind == "probability" else (0 * rate, rate)


def yearly_rates(valuation: Valuation) -> Array:
    """[probability or net rate, cause, age, service, cohort], before conversion."""
    death, limit = mortality(valuation), valuation.ages.service_ends
    rate = np.nan_to_num(death.rate)  # ages below the first are never read
    parts = [
        np.array([rate * death.is_probability, rate * (1 - death.is_probability)])[:, :, None, :],
        *(np.array(given_and_net(valuation, name))[..., None] for name in OTHER_EXITS),
    ]
    rates = np.stack(np.broadcast_arrays(*(part[:, : limit + 2] for part in parts)), axis=1)
    if valuation.method.exact_age == "average_rates":
        rates = (rates[:, :, :-1] + rates[:, :, 1:]) / 2
    return rates[:, :, : limit + 1]


def exits(valuation: Valuation) -> Exits:
    given, net = yearly_rates(valuation)
    return Exits(
        conversion.probabilities(given, net, valuation.method.conversion),
        average_curves=valuation.method.exact_age == "average_curves",
    )


def retirement_columns(valuation: Valuation) -> list[tuple[int, int]]:
    """First age and least service of each column in which anyone retires, by service."""
    table, first = valuation.tables.get("age_retirement"), dict[int, int]()
    for cell in table.cells if table else ():
        if cell.rate:
            first[cell.service.low] = min(cell.age.low, first.get(cell.service.low, cell.age.low))
    return [(first[service], service) for service in sorted(first)]


def retirement_bands(valuation: Valuation) -> list[tuple[int, int]]:
    """The columns that are worth naming. A table that was worked out may have one for each year
    of service, so of those, only the ones that let some worker retire younger than before."""
    columns, table = retirement_columns(valuation), valuation.tables.get("age_retirement")
    if not (table and table.parts):
        return columns
    bands = columns[:1]
    for age, service in columns[1:]:
        if max(age, valuation.ages.first + service) < bands[-1][0]:
            bands.append((age, service))
    return bands


def full_pension_band(valuation: Valuation) -> tuple[int, int] | None:
    """The band with the longest service: in 2007, age 60 with 30 years."""
    bands = retirement_bands(valuation)
    return bands[-1] if bands else None


def markov_shift(valuation: Valuation) -> int:
    return int(valuation.method.markov_mortality_row == "next")


def labor_force(valuation: Valuation) -> LaborForce:
    rows = valuation.ages.life_ends + 1
    death = np.nan_to_num(mortality(valuation, markov_shift(valuation)).rate[:rows])
    death[-2:] = 1
    tables = valuation.transitions.values()
    leave, enter = (table.by_age()[np.clip(AGES[:rows], *table.span("age"))] for table in tables)
    band_age, band_service = np.array(retirement_columns(valuation), dtype=int).reshape(-1, 2).T
    retire = np.add(*given_and_net(valuation, "age_retirement"))[:rows, band_service]
    return LaborForce(death, leave, enter, retire, band_age, band_service)


def lost_service(valuation: Valuation, force: LaborForce, age: Whole) -> Whole:
    """k: whole years of service that each worker is expected to miss before the pension age."""
    recorded = valuation.method.lost_service
    if isinstance(recorded, str):
        ages, position = np.unique(age, return_inverse=True)
        return np.floor(expected_loss(force, ages) + 0.5).astype(np.int64)[position]
    lost = np.zeros_like(AGES)
    for label, years in recorded.items():
        band = parse_band(label)
        assert band
        lost[band.low : None if band.high is None else band.high + 1] = years
    return lost[age]


def lost_service_by_age(valuation: Valuation) -> dict[str, int]:
    """k at every age of the table, in the form that the `lost_service` setting takes."""
    first, last = valuation.ages.first, valuation.ages.last
    lost = lost_service(valuation, labor_force(valuation), np.arange(first, last + 1)).tolist()
    return {band.tidy: lost[band.low - first] for band in merged_bands(lost, first)}


def holding_lost_service(valuation: Valuation) -> Valuation:
    """The base for a what-if. k is rounded, so a slight change in mortality could otherwise move
    a pension by a whole year, and worklife in the wrong direction."""
    held = valuation.held or isinstance(valuation.method.lost_service, str)
    return replace(valuation, held=held).changed(lost_service=lost_service_by_age(valuation))


def eligible_from(valuation: Valuation, force: LaborForce, age: Whole, service: Whole) -> Whole:
    return eligibility_ages(force, age, service, lost_service(valuation, force, age))
