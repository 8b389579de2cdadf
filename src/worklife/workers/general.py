"""One person's general worklife: years in the labor force, with no regard to any railroad."""

from dataclasses import dataclass
from typing import Any, TypedDict

import numpy as np

from worklife.errors import InputError
from worklife.models.arrays import Array
from worklife.valuation import general
from worklife.valuation.groups import Group
from worklife.valuation.known import Alteration
from worklife.valuation.notice import as_json, notices
from worklife.valuation.valuation import Valuation
from worklife.workers.figures import Corners
from worklife.workers.look_up import PERCENTILES
from worklife.workers.worker import Worker

KEY = (
    "Worklife expectancy is the average number of years in the labor force still to come, whether "
    "working or looking for work. The 25th percentile is the number of years that about 25% of "
    "such people do not exceed, and the 50th is the median. All figures are in years."
)
HALF_YEAR = (
    "Someone who starts out of the labor force works a whole number of years in this model. To "
    "match the 2019 tables, half a year is added to each percentile that is not zero."
)


def general_notes(group: Group, state: str, altered: list[Alteration]) -> list[str]:
    said = [*notices(altered), general.caveat(group)]
    return [*said, HALF_YEAR] if state == "inactive" else said


class GeneralResult(TypedDict):
    wle: float
    sd: float
    median: float
    percentiles: dict[str, float]


@dataclass(frozen=True)
class GeneralLookUp:
    group: Group
    age: float
    state: str
    result: GeneralResult
    altered: list[Alteration]

    @property
    def notes(self) -> list[str]:
        return general_notes(self.group, self.state, self.altered)

    def as_json(self) -> dict[str, Any]:
        return {
            "age": self.age,
            **self.group.setting,
            "state": self.state,
            "general": self.result,
            "notes": self.notes,
            **({"altered_tables": as_json(self.altered)} if self.altered else {}),
        }


def check_general_age(valuation: Valuation, group: Group, age: float) -> None:
    first, last = valuation.group_ages(group)
    if not first <= age <= last:
        raise InputError(
            f"Age {age:g} is outside the table of general worklife for {group}. Choose an age from "
            f"{first} to {last}."
        )


def general_look_up(valuation: Valuation, group: Group, age: float, state: str) -> GeneralLookUp:
    """Between birthdays it is interpolated, as a railroad worker's is."""
    check_general_age(valuation, group, age)
    corners, active = Corners.around([Worker(age, 0)]), state == "active"
    by_age: Array = general.pmf(valuation, group, corners.age, active)
    wle, sd = (corners.by_hand(np.array(by)) for by in general.mean_and_sd(by_age, active))
    chances = corners.chances(by_age)
    percentiles = {str(p): general.percentile(chances, active, p / 100) for p in PERCENTILES}
    result = GeneralResult(
        wle=float(wle[0]), sd=float(sd[0]), median=percentiles["50"], percentiles=percentiles
    )
    return GeneralLookUp(group, age, state, result, general.altered_for(valuation, group))
