"""Everything that the models say about one worker."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any, TypedDict

import numpy as np

from worklife.errors import InputError
from worklife.models import distribution
from worklife.models.arrays import Array
from worklife.models.interpolation import as_stored
from worklife.project import data_root, default_valuation
from worklife.reconciliation.altered import altered_results
from worklife.reconciliation.published import Published, load_published, published_files
from worklife.tables.reader import DECREMENTS
from worklife.valuation import assumptions, wording
from worklife.valuation.checks import too_young
from worklife.valuation.groups import Group, group_from
from worklife.valuation.known import Alteration
from worklife.valuation.load import load_valuation
from worklife.valuation.method import MODELS, Changes
from worklife.valuation.notice import as_json
from worklife.valuation.valuation import Valuation
from worklife.workers.figures import Corners, Figures, cell_pmfs, exits_at, figures, printed_figures
from worklife.workers.pension import FullPension, full_pension
from worklife.workers.worker import Worker, as_number, check_range, worker_from

PERCENTILES = (10, 25, 50, 75, 90)
INTERVALS = (50, 80, 90)
# The printed look-up and the look-up page share these words.
KEY = (
    "Worklife expectancy is the average number of years of work still to come. Skewness and "
    "kurtosis describe the shape of the distribution, and the other columns are in years.",
    "The competing-risks model counts service until the worker first leaves it, for any cause. "
    "The three-decrement model leaves out withdrawal as a cause. AAR is that model under the "
    "formula that Skoog and Ciecka (1998) inferred for the Association of American Railroads.",
    "The Markov model counts years in the labor force, in any industry, and lets a worker leave "
    "and return. It fixes the age of eligibility for a pension in advance, while its exact-service "
    "form follows the service that each career earns.",
)
CAUSES = {cause: wording.spoken(cause) for cause in DECREMENTS} | {
    "mortality": "death",
    "limiting_age": "reaching the age at which all service ends",
}
ROUGH = (
    "This is a rough figure: the Markov worklife expectancy less the competing-risks one, and "
    "never less than zero."
)


@dataclass(frozen=True)
class Basis:
    valuation: Valuation
    published: Published | None  # only where the figures are comparable with the 2007 table
    misprinted: tuple[Alteration, ...] = ()  # where `published` is not as shipped
    chosen: Group | None = None  # for this look-up, and not by the valuation

    @property
    def altered(self) -> list[Alteration]:
        return [*self.valuation.altered_for(), *self.misprinted]

    def printed(self, corners: Corners) -> Figures:
        """A group's Markov figure is no attempt at the 2007 one, so they are not compared."""
        found = printed_figures(self.published, corners)
        return {m: v for m, v in found.items() if m != "markov" or not self.valuation.method.group}

    def check(self, worker: Worker) -> None:
        check_range(worker, self.valuation.ages.first, self.valuation.ages.last)
        if self.chosen and (said := too_young(self.valuation, self.chosen, worker.age)):
            raise InputError(said)

    @property
    def in_short(self) -> str:
        return self.valuation.basis_for(MODELS, self.misprinted)

    @property
    def notes(self) -> list[str]:
        caveats = self.valuation.caveats_for(MODELS, self.misprinted)
        return caveats + wording.adjustments(self.valuation)


Interval = TypedDict("Interval", {"from": float, "to": float, "probability": float})


class ModelResult(TypedDict, total=False):
    """The AAR figure has `wle` alone, and only competing risks has the last two."""

    wle: float
    sd: float
    printed_2007: "ModelResult"
    median: float
    mode: float
    skewness: float | None
    kurtosis: float | None
    percentiles: dict[str, float]
    shortest_intervals: dict[str, Interval]
    exits: dict[str, float]
    full_pension: FullPension | None


@dataclass(frozen=True)
class LookUp:
    valuation: Valuation
    worker: Worker
    models: dict[str, ModelResult]
    residual: float
    notes: list[str]
    altered: list[Alteration]

    def as_json(self) -> dict[str, Any]:
        group = self.valuation.method.group
        return {
            "valuation": {"id": self.valuation.id, "title": self.valuation.title},
            **vars(self.worker),
            **({"labor_force": group.setting} if group else {}),
            **self.models,
            "residual_non_railroad": {"years": self.residual, "note": ROUGH},
            "notes": self.notes,
            **({"altered_tables": as_json(self.altered)} if self.altered else {}),
        }


@dataclass(frozen=True)
class Bases:
    """A valuation, ready to be used with its own transitions or with a group's."""

    root: Path
    valuation: Valuation
    shares: Changes

    def basis(self, group: Group | None = None) -> Basis:
        valuation = self.valuation
        if group:
            valuation = valuation.changed(labor_force=group.setting)
        if self.shares:
            valuation = assumptions.holding_lost_service(valuation).changed(**self.shares)
        return replace(basis_in(self.root, valuation), chosen=group)


def open_bases(name: str | None, groups: Collection[Group], **shares: float | None) -> Bases:
    root = data_root()
    valuation = load_valuation(root, name or default_valuation(root), groups)
    for setting, share in shares.items():
        if share is not None and not 0 <= as_number(share, setting) <= 1:
            raise InputError(f"{setting} is {share:g}. Give a share from 0 to 1, such as 0.25.")
    return Bases(
        root, valuation, {key: share for key, share in shares.items() if share is not None}
    )


def open_basis(name: str | None, group: Group | None = None, **shares: float | None) -> Basis:
    return open_bases(name, [group] if group else [], **shares).basis(group)


def basis_in(root: Path, valuation: Valuation) -> Basis:
    if wording.adjustments(valuation) or not (published := load_published(root, valuation.id)):
        return Basis(valuation, None)
    files = published_files(root, valuation.id)
    misprinted = altered_results([files["table"], files["three_decrement"]])
    return Basis(valuation, published, tuple(misprinted))


def shape_of(pmf: Array) -> ModelResult:
    years = distribution.years_of(pmf)
    skewness, kurtosis = (distribution.standardized_moment(pmf, power) for power in (3, 4))
    intervals = {str(p): distribution.shortest_interval(pmf, p / 100) for p in INTERVALS}
    return {
        "median": distribution.percentile(years, pmf, 0.5),
        "mode": distribution.mode(pmf),
        "skewness": skewness and as_stored(skewness, 4),
        "kurtosis": kurtosis and as_stored(kurtosis, 4),
        "percentiles": {str(p): distribution.percentile(years, pmf, p / 100) for p in PERCENTILES},
        "shortest_intervals": {
            p: {"from": start, "to": end, "probability": as_stored(held, printed=3)}
            for p, (start, end, held) in intervals.items()
        },
    }


def exits_by_cause(valuation: Valuation, corners: Corners) -> dict[str, float]:
    by_cell = exits_at(valuation, corners.age, corners.service)
    chances = dict(zip(DECREMENTS, corners.chances(by_cell).tolist(), strict=True))
    chances["limiting_age"] = max(1 - sum(chances.values()), 0.0)
    return {cause: as_stored(chance, printed=3) for cause, chance in chances.items()}


def first_worker(found: dict[str, Array]) -> ModelResult:
    wle = float(found["wle"][0])
    return {"wle": wle, "sd": float(found["sd"][0])} if "sd" in found else {"wle": wle}


def look_up(basis: Basis, worker: Worker) -> LookUp:
    valuation = basis.valuation
    basis.check(worker)
    corners = Corners.around([worker])
    pmfs = cell_pmfs(valuation, corners.age, corners.service)
    models = {model: first_worker(found) for model, found in figures(pmfs, corners).items()}
    for model, found in basis.printed(corners).items():
        printed = first_worker(found)
        if not np.isnan(printed["wle"]) and printed != models[model]:
            models[model]["printed_2007"] = printed
    for model, pmf in pmfs.items():
        models[model] |= shape_of(corners.chances(pmf))
    competing = models["competing_risks"]
    competing["exits"] = exits_by_cause(valuation, corners)
    competing["full_pension"] = full_pension(valuation, worker)
    residual = max(round(models["markov"]["wle"] - competing["wle"], 2), 0.0)
    return LookUp(valuation, worker, models, residual, basis.notes, basis.altered)


def lookup(
    age: float | None = None,
    service: float | None = None,
    *,
    birth_date: date | str | None = None,
    as_of: date | str | None = None,
    service_months: int | None = None,
    valuation: str | None = None,
    compensable_disability: float | None = None,
    compensable_deaths: float | None = None,
    sex: str | None = None,
    education: str | None = None,
) -> dict[str, Any]:
    """One worker's worklife under every model, as `worklife lookup --json` prints it.

    Give `age` and `service` in years, or `birth_date`, `as_of` and credited `service_months`.
    `valuation` names a folder in the current project; outside one, the packaged tables are used.
    The two `compensable_` shares, from 0 to 1, net out work injuries. With `sex`, and perhaps
    `education`, the Markov model uses that group's transitions for 2012–17. Raises InputError for
    anything unclear or outside the table.

    >>> lookup(26.7, 3.2)["competing_risks"]["wle"]
    18.65
    """
    worker = worker_from(age, service, birth_date, as_of, service_months)
    shares = {
        "compensable_disability": compensable_disability,
        "compensable_deaths": compensable_deaths,
    }
    return look_up(open_basis(valuation, group_from(sex, education), **shares), worker).as_json()
