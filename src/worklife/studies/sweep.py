"""Running scenarios, a few at a time, into one tidy table."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.parquet as pq

from worklife.errors import InputError
from worklife.models import competing_risks, markov
from worklife.models.arrays import Array
from worklife.studies.scenarios import Scenario, Sweep, setting_text
from worklife.valuation import assumptions, engines
from worklife.valuation.checks import check_method, too_young
from worklife.valuation.engines import MEASURES
from worklife.valuation.grids import csv_of
from worklife.valuation.groups import Group
from worklife.valuation.method import Changes
from worklife.valuation.valuation import Valuation
from worklife.workers.figures import Corners
from worklife.workers.worker import Worker, check_range, worker_from

AT_ONCE = 25  # scenarios; generational mortality makes each one's arrays large
MOST_CELLS = 2000  # in one pass of the Markov engine


def workers_of(sweep: Sweep, valuation: Valuation) -> list[Worker]:
    """The chosen worker comes first."""
    values, ages = sweep.file.values, valuation.ages
    others = values.other_workers
    if isinstance(others, str):
        others = [Worker(x, s) for x, s in zip(*valuation.cells(), strict=True)]
    workers = [worker_from(w.age, w.service) for w in (values.worker, *others)]
    for number, worker in enumerate(workers):
        try:
            check_range(worker, ages.first, ages.last)
        except InputError as error:
            key = ("other_workers", number - 1) if number else ("worker",)
            raise InputError(sweep.file.problem(key, str(error))) from None
    return list(dict.fromkeys(workers))


def check_age(valuation: Valuation, worker: Worker, where: str) -> None:
    if (group := valuation.method.group) and (said := too_young(valuation, group, worker.age)):
        raise InputError(f"{where}, `labor_force`: {said}")


def base_of(sweep: Sweep, valuation: Valuation) -> Valuation:
    """What every scenario starts from."""
    if not sweep.file.values.labor_force:
        return valuation
    base = valuation.changed(labor_force=sweep.file.values.labor_force)
    check_method(base, str(sweep.file.path))
    check_age(base, sweep.file.values.worker, str(sweep.file.path))
    return base


def measures_of(valuations: Sequence[Valuation], corners: Corners) -> Array:
    """[scenario, measure, cell]. Scenarios of one shape go through each engine together."""
    age, service = corners.age, corners.service
    competing = []
    all_exits = map(assumptions.exits, valuations)
    for (_, starts), alike in groupby(all_exits, key=lambda one: (one.stay.shape, one.starts)):
        stay = np.stack([exits.stay for exits in alike], axis=-1)
        moments = competing_risks.mean_and_sd(stay, age, service, starts)
        competing.append(np.transpose(moments, (2, 0, 1)))
    moving = []
    step = max(MOST_CELLS // len(age), 1)
    for first in range(0, len(valuations), step):
        chains = [engines.chain(one, age, service) for one in valuations[first : first + step]]
        parts = (np.vstack([vars(chain)[part] for chain in chains]) for part in vars(chains[0]))
        moments = markov.mean_and_sd(markov.Chain(*parts))
        moving.append(np.reshape(moments, (2, len(chains), -1)).transpose(1, 0, 2))
    return np.concatenate([np.concatenate(competing), np.concatenate(moving)], axis=1)


def run_scenarios(
    sweep: Sweep, valuation: Valuation, scenarios: Sequence[Scenario], workers: list[Worker]
) -> Iterator[tuple[Valuation, Array]]:
    """Each scenario's valuation, and its figures as [worker, measure].

    The years of lost service stay at the base's values for the scenario's transitions, unless the
    scenario sets them.
    """
    corners = Corners.around(workers)

    @cache
    def lost(group: Group | None) -> Changes:
        base = valuation.changed(labor_force=group.setting if group else None)
        return {"lost_service": assumptions.lost_service_by_age(base)}

    for first in range(0, len(scenarios), AT_ONCE):
        changed, held = [], []
        for name, settings in scenarios[first : first + AT_ONCE]:
            changed.append(one := valuation.changed(**settings))
            where = f'{sweep.file.path}, scenario "{name}"'
            check_method(one, where)
            if "labor_force" in settings:
                check_age(one, workers[0], where)
            held.append(valuation.changed(**lost(one.method.group) | settings))
        for one, found in zip(changed, measures_of(held, corners), strict=True):
            yield one, corners.unrounded(found.T)


def setting_cell(key: str, value: Any) -> float | str:
    """Each column keeps one type, so that the batches join."""
    if key == "labor_force" and not value:
        return "the valuation's own"
    is_number = key.endswith("_scale") or key.startswith("compensable")
    return float(value) if is_number else setting_text(value)


def batch_table(sweep: Sweep, valuation: Valuation, batch: int) -> pd.DataFrame:
    numbers, workers = sweep.batch(batch), workers_of(sweep, valuation)
    scenarios = [sweep.scenario(number) for number in numbers]
    changed, found = zip(*run_scenarios(sweep, valuation, scenarios, workers), strict=True)
    about = pd.DataFrame({"scenario": [n + 1 for n in numbers], "name": [n for n, _ in scenarios]})
    for key in sweep.varied:
        about[key] = [setting_cell(key, getattr(one.method, key)) for one in changed]
    about["notes"] = [one.basis for one in changed]
    table = about.merge(pd.DataFrame(map(vars, workers)), how="cross")
    table[list(MEASURES)] = np.concatenate(found)
    return table[[*table.columns.drop("notes"), "notes"]]


def join_batches(batches: list[Path], parquet: Path, csv: Path) -> None:
    """One slice is in memory at a time."""
    with pq.ParquetWriter(parquet, pq.read_schema(batches[0])) as writer, csv.open("wb") as text:
        for path in batches:
            for rows in pq.ParquetFile(path).iter_batches(batch_size=20_000):
                writer.write_batch(rows)
                lines = csv_of(rows.to_pandas())
                text.write((lines.partition("\n")[2] if text.tell() else lines).encode())
