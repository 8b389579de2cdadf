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

HALF_YEAR = (
    "Someone who starts out of the labor force works a whole number of years in this model. To "
    "match the 2019 tables, half a year is added to each percentile that is not zero."
)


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
        said = [*notices(self.altered), general.caveat(self.group)]
        return [*said, HALF_YEAR] if self.state == "inactive" else said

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
