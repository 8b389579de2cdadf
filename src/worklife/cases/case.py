"""A case ready to value: its worker, its schedule, and the expected work under each method."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from worklife.cases.case_file import Terms, lpe_file
from worklife.cases.lpe import lpe_years, read_lpe
from worklife.cases.schedule import Schedule, schedule_of
from worklife.errors import InputError
from worklife.models import markov, present_value
from worklife.models.arrays import Array
from worklife.settings.loader import SettingsFile
from worklife.valuation import engines
from worklife.valuation.checks import check_method
from worklife.valuation.valuation import Valuation
from worklife.workers.figures import Corners, figures, pmfs_at
from worklife.workers.worker import Worker, check_range, worker_from

RESIDUAL = "competing_risks_with_residual"
METHODS = {
    "uninterrupted": "Uninterrupted work",
    "worklife_certain": "Certain work to the expectancy",
    "lpe": "LPE",
    "lpe_p": "LPE, P at 100%",
    "lpe_pe": "LPE, P and E at 100%",
    "competing_risks": "Competing risks",
    "markov": "Markov",
    RESIDUAL: "Competing risks and other work",
}


@dataclass(frozen=True)
class Case:
    name: str
    valuation: Valuation
    worker: Worker
    corners: Corners
    schedule: Schedule
    expectancies: dict[str, float]  # by model, from the two-decimal table
    certain_years: float
    chains: dict[str, markov.Chain]
    years: dict[str, Array]  # by method: expected years at work in each period
    lpe_gap: str | None  # why the LPE methods could not be computed

    def losses(self, method: str, discount_rate: float) -> Array:
        """Each period's present value."""
        schedule = self.schedule
        if method == RESIDUAL:
            railroad = self.years["competing_risks"]
            loss = (
                railroad * schedule.loss + (self.years[method] - railroad) * schedule.residual_loss
            )
        else:
            loss = self.years[method] * schedule.loss
        return loss * schedule.discount(discount_rate)


def worker_of(file: SettingsFile[Terms], valuation: Valuation) -> Worker:
    terms = file.values
    worker = worker_from(None, None, terms.birth_date, terms.injury_date, terms.service_months)
    try:
        check_range(worker, valuation.ages.first, valuation.ages.last)
    except InputError as error:
        setting = "birth_date" if str(error).startswith("Age") else "service_months"
        raise InputError(file.problem((setting,), f"at the date of injury: {error}")) from None
    return worker


def prepare_case(file: SettingsFile[Terms], valuation: Valuation, root: Path) -> Case:
    name, terms = file.path.stem, file.values
    valuation = valuation.changed(**terms.method)
    check_method(valuation, str(file.path))
    worker, table = worker_of(file, valuation), read_lpe(lpe_file(file, root))
    corners = Corners.around([worker])
    oldest = max(valuation.ages.life_ends, valuation.ages.service_ends, table.birthdays[-1])
    schedule = schedule_of(terms, int(oldest) - int(worker.age))
    start, end = schedule.start, schedule.end

    found = figures(pmfs_at(valuation, corners), corners)
    expectancies = {model: float(values["wle"][0]) for model, values in found.items()}
    stated = terms.worklife_expectancy
    certain = expectancies[stated] if isinstance(stated, str) else stated
    stops = {"uninterrupted": terms.retirement_age - worker.age, "worklife_certain": certain}
    years = {method: np.clip(stop, start, end) - start for method, stop in stops.items()}

    gap = None
    if table.covers(worker.age):
        years |= lpe_years(table, worker.age, terms.retirement_age, start, end)
    else:
        gap = (
            f"the LPE table runs from age {table.birthdays[0]:g} to {table.birthdays[-2]:g}, and "
            f"the worker is {worker.age:g}. Name a table that covers that age with `lpe_table`."
        )
        if terms.lpe_table:
            raise InputError(file.problem(("lpe_table",), gap))

    cells = valuation, corners.age, corners.service
    final = present_value.final_exits(engines.survival(*cells))
    chains = {"competing_risks": final, "markov": engines.chain(*cells)}
    for model, chain in chains.items():
        at_work = corners.unrounded(markov.chance_active(chain)[0])[0]
        years[model] = present_value.years_at_work(at_work, start, end)
    if terms.non_railroad:
        years[RESIDUAL] = np.maximum(years["markov"], years["competing_risks"])
    return Case(
        name, valuation, worker, corners, schedule, expectancies, certain, chains, years, gap
    )
