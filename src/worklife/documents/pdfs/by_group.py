"""How far sex, education and the transitions for 2012–17 move the Markov figures."""

import numpy as np

from worklife.documents.examples import nearest_cell
from worklife.documents.plots.models import group_plot
from worklife.models import markov
from worklife.models.arrays import Array, Whole
from worklife.models.interpolation import as_printed
from worklife.valuation import engines
from worklife.valuation.groups import EDUCATIONS, GROUPS, PEOPLE, SOLVED, Group
from worklife.valuation.valuation import Valuation

WORKERS = ((25, 3), (40, 15))
HIRED = 26  # the first age that every group covers
PLOTTED = ("all", "grade_9_or_less", "high_school", "bachelor", "professional_or_doctoral")
LEVELS = dict(
    zip(
        EDUCATIONS,
        (
            "Any education",
            "Grade 9 or less",
            "Grades 10 to 12",
            "GED",
            "High school",
            "Some college",
            "Associate",
            "Bachelor’s",
            "Master’s",
            "Professional or doctoral",
        ),
        strict=True,
    )
)


def means(valuation: Valuation, age: Whole, service: Whole) -> Array:
    return markov.mean_and_sd(engines.chain(valuation, age, service))[0]


def values(valuation: Valuation) -> dict[str, object]:
    if not valuation.groups:
        return {"by_group": None}
    chosen = {group: valuation.changed(labor_force=group.setting) for group in GROUPS}
    workers = list(dict.fromkeys(nearest_cell(valuation, *worker) for worker in WORKERS))
    age, service = np.array(workers).T

    def printed(one: Valuation, group: Group) -> Array:
        """NaN for a worker who is too young for the group."""
        found = as_printed(means(one, age, service))
        return np.where(age >= valuation.group_ages(group)[0], found, np.nan)

    found = {group: printed(one, group) for group, one in chosen.items()}
    recomputed = [
        printed(one.changed(lost_service="computed"), group) - found[group]
        for group, one in chosen.items()
    ]
    hired = min(max(HIRED, valuation.ages.first), valuation.ages.last)
    ages = np.arange(hired, valuation.ages.last + 1)
    own = means(valuation, ages, ages - hired)
    curves = {
        people.capitalize(): {
            LEVELS[level]: means(chosen[Group(sex, level)], ages, ages - hired) - own
            for level in PLOTTED
        }
        for sex, people in PEOPLE.items()
    }
    last = {
        sex: [float(v) for level in EDUCATIONS if (v := found[Group(sex, level)][-1]) == v]
        for sex in PEOPLE
    }
    return {
        "by_group": {
            "workers": workers,
            "own": as_printed(means(valuation, age, service)),
            "rows": {
                label: np.transpose([found[Group(sex, level)] for sex in PEOPLE]).ravel()
                for level, label in LEVELS.items()
            },
            "last": last,
            "recomputed": float(np.abs(np.nan_to_num(recomputed)).max()),
            "hired": hired,
            "plot": group_plot(ages, curves),
            "solved": SOLVED,
        }
    }
