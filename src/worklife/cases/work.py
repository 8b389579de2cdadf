"""The expected years at work in each period, under each method."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from worklife.cases.careers import Careers
from worklife.cases.entries import Job
from worklife.cases.law import LAW
from worklife.cases.life import Life
from worklife.cases.lpe import LpeTable, working_years
from worklife.cases.methods import CERTAIN, GENERAL, LPE, OTHER_GENERAL, OWN_GENERAL, RESIDUAL
from worklife.cases.months import date_at_age
from worklife.cases.schedule import Schedule
from worklife.cases.service import thirty_years_on
from worklife.cases.terms import SIXTY_THIRTY, Terms
from worklife.models import present_value
from worklife.models.arrays import Array
from worklife.settings.dates import years_between
from worklife.workers.worker import Worker


@dataclass(frozen=True)
class Work:
    schedule: Schedule
    age: float  # at the injury
    careers: Careers
    lpe: LpeTable | None

    @property
    def terms(self) -> Terms:
        return self.schedule.terms

    @property
    def first_day(self) -> date:
        return self.terms.worklife_starts

    @property
    def origin(self) -> float:
        return self.schedule.time_of(self.first_day)

    @property
    def alive_until(self) -> float:
        """The time to which the worker is known to have lived."""
        return self.origin if self.terms.chances == "from_injury" else self.schedule.now

    @property
    def certain_years(self) -> float:
        stated = self.terms.worklife_expectancy
        assert stated is not None
        return self.careers.expectancies[stated] if isinstance(stated, str) else stated

    @property
    def certain_from(self) -> date:
        """A stated number of years runs from the day that the expert chose."""
        stated = not isinstance(self.terms.worklife_expectancy, str)
        return self.terms.stated_start if stated else self.first_day

    @cached_property
    def retires(self) -> date:
        terms = self.terms
        if terms.retirement_age == SIXTY_THIRTY:
            served = thirty_years_on(self.schedule) or terms.injury_date
            return max(date_at_age(terms.birth_date, LAW.long_service.age), served)
        return date_at_age(terms.birth_date, float(terms.retirement_age or 0))

    @property
    def retirement_age(self) -> float:
        if self.terms.retirement_age == SIXTY_THIRTY:
            return round(years_between(self.terms.birth_date, self.retires), 4)
        return float(self.terms.retirement_age or 0)

    def stop(self, method: str) -> float:
        """The time at which certain work ends."""
        schedule = self.schedule
        if method == "worklife_certain":
            planned = schedule.time_of(self.certain_from) + self.certain_years
        elif self.terms.format == 1:
            return self.retirement_age - self.age
        else:
            planned = schedule.time_of(self.retires)
        return max(planned, schedule.time_of(self.terms.worked_until))

    def alive(self, life: Life) -> Array:
        """The worker's chance of being alive in the middle of each period."""
        return life.alive(self.age + self.schedule.middle, self.age + self.alive_until)

    def lpe_factors(self, method: str) -> tuple[Array, Array]:
        """The chance of being alive in each period, and P × E times its length."""
        schedule, table = self.schedule, self.lpe
        assert table
        # Format 1 follows the paper, where a year's pay needs survival to the end of that year.
        when = np.floor(schedule.start) + 1 if self.terms.format == 1 else schedule.middle
        living = table.life.alive(self.age + when, self.age + self.alive_until)
        ages = (self.age + np.maximum(edge, self.origin) for edge in (schedule.start, schedule.end))
        working = working_years(table, method, self.retirement_age, *ages)
        return living, working + schedule.until(self.origin)

    def chances_from(self, model: str) -> date:
        return self.terms.valuation_date if model in OWN_GENERAL else self.first_day

    def chances(self, model: str) -> Array:
        """Of being at work on that day, and on each anniversary of it."""
        if model in OWN_GENERAL:
            today = Careers(self.careers.valuation, Worker(self.terms.age_at_valuation, 0))
            return today.in_labor_force(active=model == GENERAL)
        if model == OTHER_GENERAL:
            return self.careers.in_labor_force(active=True)
        return self.careers.at_work(model)

    def years(self, method: str) -> Array:
        schedule = self.schedule
        if method in CERTAIN:
            return schedule.until(self.stop(method))
        if method in LPE:
            living, working = self.lpe_factors(method)
            return living * working
        if method == RESIDUAL:
            # Someone who is back on the railroad can still go on to the same other work.
            railroad, later = self.years("competing_risks"), self.terms.after_injury
            back = np.any(
                [0 * railroad, *(schedule.during(j) for j in later if j.railroad)], axis=0
            )
            whole = self.years(self.terms.behind_residual)
            return np.where(back, railroad, np.maximum(whole, railroad))
        origin = schedule.time_of(self.chances_from(method))
        ahead = schedule.start - origin, schedule.end - origin
        return present_value.years_at_work(self.chances(method), *ahead) + schedule.until(origin)

    def received(self) -> Array:
        """1 where earnings after the injury count in full. Format 1 weighted these too."""
        return (1 - self.schedule.future) * (self.terms.format > 1)

    def own_years(self, job: Job) -> Array | None:
        """For a job after the injury that does not take the method's weights."""
        if isinstance(job.worklife, str):
            return self.years(job.worklife)
        if job.worklife is not None:
            return self.schedule.until(self.schedule.now + job.worklife)
        return self.schedule.length if job.last_day else None
