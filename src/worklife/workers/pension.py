"""A worker's chances of reaching the age and service of the retirement table's last band."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TypedDict

import numpy as np

from worklife.models import competing_risks
from worklife.models.arrays import Array, Whole
from worklife.models.interpolation import as_stored
from worklife.tables.reader import DECREMENTS
from worklife.valuation import assumptions
from worklife.valuation.valuation import Valuation
from worklife.workers.figures import Corners
from worklife.workers.worker import DECIMALS, Worker, in_years


class FullPension(TypedDict):
    age: int  # 0 where the band goes by service alone
    service: int
    earliest_age: float
    chance: float
    chance_on_time: float
    chance_of_service: float


def without_retirement_from(valuation: Valuation, service: int) -> Valuation:
    table = valuation.tables["age_retirement"]
    cells = tuple(replace(c, rate=None) if c.service.low >= service else c for c in table.cells)
    return replace(
        valuation, tables=valuation.tables | {"age_retirement": replace(table, cells=cells)}
    )


def years_until(worker: Worker, age: int, service: int) -> float:
    return round(max(age - worker.age, service - worker.service, 0), DECIMALS)


def chances_at(valuation: Valuation, band: tuple[int, int], age: Whole, service: Whole) -> Array:
    """[cell, 2]: the chance of reaching the band's age and service, and of its service alone."""
    # An averaged curve has already lost some of those who retire as the band opens. They did
    # reach it, so the curve is drawn without that band's retirements.
    exits = assumptions.exits(without_retirement_from(valuation, band[1]))
    curve = competing_risks.survival(exits, age, service)
    with_band, without = (
        competing_risks.leaving_by_cause(each, age, service)
        for each in (assumptions.exits(valuation), exits)
    )
    retiring = (with_band - without)[DECREMENTS.index("age_retirement")]
    to_age, to_service = band[0] - age, band[1] - service
    years = np.array([np.maximum(to_age, to_service), to_service])
    serving = curve[np.arange(len(curve)), np.clip(years, 0, curve.shape[1] - 1)]
    # A retirement rate near 1 crowds out that row's deaths, which the curve puts back.
    chances: Array = np.maximum(serving, retiring).T
    return chances


def full_pension(valuation: Valuation, worker: Worker) -> FullPension | None:
    band = assumptions.full_pension_band(valuation)
    if not band:
        return None
    age, service = band
    corners = Corners.around([worker])
    mixed = corners.chances(chances_at(valuation, band, corners.age, corners.service))
    chance, chance_of_service = (as_stored(each, printed=3) for each in mixed.tolist())
    wait = years_until(worker, age, service)
    return {
        "age": age,
        "service": service,
        "earliest_age": round(worker.age + wait, DECIMALS),
        "chance": chance,
        "chance_on_time": chance if not age or wait == years_until(worker, age, 0) else 0.0,
        "chance_of_service": chance_of_service,
    }


def pension_sentences(valuation: Valuation, worker: Worker, pension: FullPension) -> Iterator[str]:
    """The table does not say which pensions are unreduced, so none is called a full one."""
    if not valuation.method.factor("age_retirement"):
        return
    age, service = pension["age"], pension["service"]
    to_age, to_service = years_until(worker, age, 0), years_until(worker, 0, service)
    career = f"{in_years(service)} of service"
    first = min(years_until(worker, *band) for band in assumptions.retirement_bands(valuation))
    if not first:
        yield "The worker already has the age and service at which age retirements begin."
    elif first < max(to_age, to_service):
        yield (
            f"With unbroken service, the worker could first take an age retirement at age "
            f"{worker.age + first:g}, with {in_years(worker.service + first)} of service."
        )
    if to_service:
        yield (
            f"The chance of completing {career}, which the worker can do at age "
            f"{worker.age + to_service:g} at the earliest, is {pension['chance_of_service']:.1%}."
        )
    elif service:
        yield f"The worker has already completed {career}."
    if to_age:
        who = f"a worker with {career}" if service else "a worker"
        opening = f"age {age}, when {who} can first take an age retirement"
        if to_service > to_age:
            yield f"The worker cannot complete that service by {opening}."
        else:
            yield f"The chance of remaining in service until {opening}, is {pension['chance']:.1%}."
