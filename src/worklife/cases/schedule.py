"""The periods of a loss, and the money in each. Times are years from the date of injury."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from worklife.cases.case_file import Job, Terms
from worklife.models.arrays import Array
from worklife.settings.dates import anniversary, years_between

PAID_AT = {"start": 0.0, "middle": 0.5, "end": 1.0}


@dataclass(frozen=True)
class Schedule:
    """Years from the injury, cut at the valuation date and where later earnings begin."""

    terms: Terms
    dates: list[date]  # on which each period starts
    start: Array
    end: Array

    def time_of(self, day: date) -> float:
        return years_between(self.terms.injury_date, day)

    @property
    def future(self) -> Array:
        return (self.start >= self.time_of(self.terms.valuation_date)).astype(float)

    @property
    def offset_start(self) -> float:
        return self.time_of(self.terms.offset_date)

    def pay(self, job: Job | None, since: float = 0) -> Array:
        """A year's earnings after tax, with untaxed fringe benefits, in each period."""
        if not job:
            return np.zeros_like(self.start)
        net = job.earnings * (1 - (self.terms.tax_rate or 0) + job.fringe_benefits)
        raises = np.floor(self.start) - np.floor(since)
        grown: Array = net * (1 + self.terms.growth) ** raises * (self.start >= since)
        return grown

    @property
    def offset(self) -> Array:
        return self.pay(self.terms.after_injury, self.offset_start)

    @property
    def loss(self) -> Array:
        return self.pay(self.terms) - self.offset

    @property
    def residual_loss(self) -> Array:
        return self.pay(self.terms.non_railroad) - self.offset

    def discount(self, rate: float) -> Array:
        """Past loss is neither discounted nor given interest."""
        paid = self.start + PAID_AT[self.terms.payments] * (self.end - self.start)
        wait = (paid - self.time_of(self.terms.valuation_date)) * self.future
        factor: Array = (1 + rate) ** -wait
        return factor


def schedule_of(terms: Terms, years: int) -> Schedule:
    injury = terms.injury_date
    cuts = {anniversary(injury, year) for year in range(years + 1)}
    dates = sorted(
        cuts | {min(day, max(cuts)) for day in (terms.valuation_date, terms.offset_date)}
    )
    times = np.array([years_between(injury, day) for day in dates])
    return Schedule(terms, dates[:-1], times[:-1], times[1:])
