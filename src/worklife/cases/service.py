"""A worker's months of railroad service, and the annuity that they earn."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from worklife.cases.pay import earnings_in
from worklife.cases.schedule import DAY, Schedule, date_at_age
from worklife.cases.taxes import Taxes
from worklife.cases.terms import Job, Terms
from worklife.models import railroad_retirement as law
from worklife.models.arrays import Array, Whole

JANUARY_1996 = 1996 * 12
Stint = tuple[Job, date]  # a job, and the day on which the worker leaves it, if it lasts so long


def month_of(day: date) -> int:
    return day.year * 12 + day.month - 1


def first_of(month: int) -> date:
    return date(month // 12, month % 12 + 1, 1)


def month_from(day: date) -> int:
    """The first month that starts on or after a day."""
    return month_of(day - DAY) + 1


def first_month_of_service(terms: Terms) -> int:
    """The latest that it can be: the credited months, counted back from the injury."""
    return month_of(terms.injury_date) - terms.service_months


def has_early_service(terms: Terms) -> bool:
    stated = terms.pension and terms.pension.service_before_1983
    return bool(stated) or first_month_of_service(terms) < month_of(law.EARLY_SERVICE_ENDS)


@dataclass(frozen=True)
class Annuity:
    leaves: date  # the railroad
    service_months: int
    average: int  # of the highest 60 months' pay
    vested: bool
    starts: date
    months_early: int  # before full retirement age, and 0 with 30 years of service

    @property
    def reduction(self) -> float:
        return law.age_reduction(self.months_early)

    @property
    def unreduced(self) -> float:
        return law.tier2_annuity(self.service_months / 12, self.average) if self.vested else 0.0

    @cached_property
    def monthly(self) -> float:
        return law.reduced(self.unreduced, self.reduction)


@dataclass(frozen=True)
class Record:
    """A month is credited if the worker holds a railroad job on its last day."""

    schedule: Schedule
    taxes: Taxes

    @property
    def terms(self) -> Terms:
        return self.schedule.terms

    @cached_property
    def months(self) -> Whole:
        """From the first whose railroad pay is given, to the end of the schedule."""
        firsts = [self.first_month(job) for job in self.terms.but_for if job.railroad]
        return np.arange(min(*firsts, self.injured), month_of(self.schedule.cuts[-1]))

    @property
    def injured(self) -> int:
        return month_of(self.terms.injury_date)

    def first_month(self, job: Job) -> int:
        return month_of(self.terms.pay_known_from(job))

    def monthly_pay(self, job: Job) -> Array:
        """By month, and 0 outside the job."""
        stop = month_of(job.last_day + DAY) if job.last_day else self.months[-1] + 1
        held = (self.months >= self.first_month(job)) & (self.months < stop)
        pay: Array = earnings_in(self.schedule, job, self.months // 12) / 12 * held
        return pay

    @cached_property
    def pay(self) -> dict[int, Array]:
        return {id(job): self.monthly_pay(job) for _, job in self.terms.jobs() if job.railroad}

    @cached_property
    def history(self) -> Array:
        """Pay in the months before the injury, as far back as it is given and was credited."""
        pay = np.sum([self.pay[id(job)] for job in self.terms.but_for if job.railroad], axis=0)
        before: Array = pay * (self.months < self.injured)
        later = np.cumsum(before[::-1] > 0)[::-1]
        return before * (later <= self.terms.service_months)

    @cached_property
    def cap(self) -> Array:
        """A twelfth of the Tier II base."""
        paid = (self.history > 0) | (self.months >= self.injured)
        years = np.where(paid, self.months // 12, self.taxes.last_year)
        return self.taxes.base("tier2", years, self.terms.wage_base_growth or 0) / 12

    def added(self, stints: list[Stint]) -> Array:
        """Pay in the months from the injury on. The month of leaving is not counted."""
        pay = np.zeros(len(self.months))
        for job, leaves in stints:
            pay += self.pay[id(job)] * (self.months < month_of(leaves))
        return pay * (self.months >= self.injured)

    def thirty_years_on(self) -> date | None:
        """Without the injury, the first day on which the worker could leave with 360 months."""
        stints = [(job, date.max) for job in self.terms.but_for if job.railroad]
        credited = self.months[self.added(stints) > 0]
        short = law.THIRTY_YEARS - self.terms.service_months
        return first_of(int(credited[short - 1]) + 1) if 0 < short <= len(credited) else None

    @cached_property
    def earned(self) -> dict[tuple[tuple[int, date], ...], Annuity]:
        return {}

    def annuity(self, stints: list[Stint]) -> Annuity:
        """Most endings share their annuity with another, so each is worked out once."""
        key = tuple((id(job), leaves) for job, leaves in stints)
        if key not in self.earned:
            self.earned[key] = self.worked_out(stints)
        return self.earned[key]

    def worked_out(self, stints: list[Stint]) -> Annuity:
        terms, added = self.terms, self.added(stints)
        assert terms.pension
        months = terms.service_months + int((added > 0).sum())
        ends = [
            min(leaves, job.last_day + DAY) if job.last_day else leaves
            for job, leaves in stints
            if not job.first_day or job.first_day < leaves
        ]
        leaves = max([terms.injury_date, *ends])
        ages = terms.pension.start_age, law.first_annuity_age(months)
        starts = month_from(max(leaves, date_at_age(terms.birth_date, max(ages))))
        full = month_from(terms.birth_date) + law.full_retirement_months(
            terms.birth_date, has_early_service(terms)
        )
        capped = np.minimum(self.history + added, self.cap)
        recent = months - max(JANUARY_1996 - first_month_of_service(terms), 0)
        return Annuity(
            leaves,
            months,
            law.average_monthly_pay(capped[capped > 0]),
            law.is_vested(months, recent),
            first_of(starts),
            0 if months >= law.THIRTY_YEARS else max(full - starts, 0),
        )
