"""Individual careers under the 23rd valuation, drawn at random. Nothing of worklife is imported.

Each model gives `at_work`, as [career, birthday]: whether the worker is at work 0, 1, 2 … years
ahead.
"""

import csv
from bisect import bisect_right
from pathlib import Path
from typing import NamedTuple

import numpy as np
import yaml

RAW = Path(__file__).resolve().parents[1] / "data/raw"
CAREERS = 200_000


def rows_of(name, columns=slice(1, None)):
    with (RAW / name).open(encoding="utf-8") as file:
        return [[float(cell or 0) for cell in row[columns]] for row in list(csv.reader(file))[1:]]


MORTALITY = rows_of("rrb23/mortality.csv")
RETIREMENT = rows_of("rrb23/age_retirement.csv")
DISABILITY = rows_of("rrb23/disability.csv")
WITHDRAWAL = rows_of("rrb23/withdrawal.csv")
TRANSITIONS = rows_of("labor_force/transitions.csv", slice(1, 3))
TAIL = yaml.safe_load((RAW / "rrb23/mortality_tail.yaml").read_bytes())


def tail(age):
    return min(TAIL["rate"] * TAIL["yearly_ratio"] ** (age - 76), 1)


def death(age):
    return MORTALITY[age - 17][0] if age <= 75 else tail(age)


def other_exits(age, service):
    retire = RETIREMENT[min(age, 75) - 60][service >= 30] if age >= 60 and service >= 5 else 0
    disabled = DISABILITY[max(age, 34) - 34][bisect_right([20, 30], service)] if age <= 65 else 0
    withdraw = WITHDRAWAL[min(service, 30)][bisect_right([25, 35, 45, 55], age)]
    return retire, disabled, withdraw


class Careers(NamedTuple):
    at_work: np.ndarray
    cause: np.ndarray  # of exit: death, retirement, disability or withdrawal
    last_age: np.ndarray  # this and the next are the table's row and column in the year of exit
    last_service: np.ndarray


def competing_risks(age, service, seed, death=death):
    random = np.random.default_rng(seed)
    at_work = np.zeros((CAREERS, 112 - age), dtype=bool)
    cause, last_age = np.full((2, CAREERS), -1)
    for later in (0, 1):  # half of the workers start a row further on
        staying = np.arange(later, CAREERS, 2)
        for year, row in enumerate(range(age + later, 95)):
            at_work[staying, year], last_age[staying] = True, row
            exits = other_exits(row, service + later + year)
            # Those who leave for another cause are exposed to death for half the year.
            chances = [death(row) * (1 - sum(exits) / 2), *exits]
            drawn = np.searchsorted(np.cumsum(chances), random.random(len(staying)))
            cause[staying[drawn <= 3]] = drawn[drawn <= 3]
            staying = staying[drawn > 3]
    return Careers(at_work, cause, last_age, service + last_age - age)


def reached(careers, age, service):
    """Whether each career got as far as this age with this service, judged by how it ended.

    A row runs from half a year before the birthday to half a year after. Retiring in the first
    row that qualifies proves that the worker got there. Any other exit in it is as likely to have
    come before as after.
    """
    rows_past = np.minimum(careers.last_age - age, careers.last_service - service)
    in_time = (careers.cause == 1) | (np.random.default_rng(0).random(CAREERS) < 0.5)
    return (rows_past > 0) | ((rows_past == 0) & in_time)


def markov(age, service, seed, exact=False, death=lambda x: death(x + 1) if x < 75 else tail(x)):
    random = np.random.default_rng(seed)
    lost = 4 - bisect_right([35, 44, 50, 55], age)
    thirty_from = max(60, age + 30 - service + lost) if service < 30 else 60
    five_from = max(62, age + 5 - service)
    at_work = np.zeros((CAREERS, 112 - age), dtype=bool)
    active, alive = np.ones((2, CAREERS), dtype=bool)
    earned = np.full(CAREERS, float(service))
    for year, x in enumerate(range(age, 111)):
        at_work[:, year] = active
        thirty = (x >= 60) & (earned >= 30) if exact else x >= thirty_from
        five = (x >= 62) & (earned >= 5) if exact else x >= five_from
        leave, enter = TRANSITIONS[min(x, 79) - 17]
        short, long = RETIREMENT[min(max(x, 60), 75) - 60]
        leave = np.where(thirty, long, np.where(five, short, leave))
        enter = np.where(thirty | five, 0, enter)
        alive &= random.random(CAREERS) >= (death(x) if x < 110 else 1)
        draw = random.random(CAREERS)
        following = alive & np.where(active, draw >= leave, draw < enter)
        earned += (active.astype(float) + following) / 2
        active = following
    return at_work


def years_worked(at_work):
    return at_work.sum(axis=1) - 0.5


def assert_near(sample, mean, sd=None):
    """Within four standard errors."""
    assert abs(sample.mean() - mean) <= 4 * sample.std() / len(sample) ** 0.5 + 1e-9
    if sd is not None:
        assert_near((sample - mean) ** 2, sd**2)
