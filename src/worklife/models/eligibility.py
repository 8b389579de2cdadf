"""When the retirement table takes over from the economy-wide transitions in the Markov model."""

from dataclasses import dataclass

import numpy as np

from worklife.models.arrays import Array, Whole, ages_ahead, cohort_of
from worklife.models.markov import Chain, Transitions, chance_active


@dataclass(frozen=True)
class LaborForce:
    """The Markov model's inputs at exact ages. Everyone is dead at the last age."""

    death: Array  # [age, cohort]
    leave: Array  # [age], economy-wide
    enter: Array  # [age], economy-wide
    retire: Array  # [age, band]
    band_age: Whole  # [band]: the first age at which the band can retire
    band_service: Whole  # [band], ascending: the service that the band needs

    @property
    def limit(self) -> int:
        return len(self.death) - 1

    def deaths(self, age: Whole) -> Array:
        cohort = cohort_of(age, self.death.shape[1])
        return self.death[ages_ahead(age, self.limit), cohort[:, None]]


def expected_loss(force: LaborForce, age: Whole) -> Array:
    """Years of service lost, on average, before the longest-service band's first age."""
    target = int(force.band_age[-1]) if len(force.band_age) else 0
    years_left = np.maximum(target - age, 0)
    horizon = slice(int(years_left.max()))
    ages = ages_ahead(age, force.limit)[:, horizon]
    chain = Chain(force.deaths(age)[:, horizon], force.leave[ages], force.enter[ages])
    active, _ = chance_active(chain)
    missed = 1 - (active[:, :-1] + active[:, 1:]) / 2
    loss: Array = (missed * (np.arange(missed.shape[1]) < years_left[:, None])).sum(axis=1)
    return loss


def eligibility_ages(force: LaborForce, age: Whole, service: Whole, lost: Whole) -> Whole:
    """[worker, band]: the age at which each band opens. Lost service delays all but the first."""
    needed = force.band_service - service[:, None]
    delayed = (np.arange(len(force.band_service)) > 0) & (needed > 0)
    earned: Whole = age[:, None] + np.maximum(needed, 0) + lost[:, None] * delayed
    return np.maximum(force.band_age, earned)


def fixed_in_advance(force: LaborForce, age: Whole, eligible_from: Whole) -> Chain:
    """The 2007 method: each worker's ages of eligibility are set at the start."""
    ages = ages_ahead(age, force.limit)
    leave, enter = force.leave[ages], force.enter[ages]
    for band, first_age in enumerate(eligible_from.T):
        eligible = ages >= first_age[:, None]
        leave = np.where(eligible, force.retire[ages, band], leave)
        enter = np.where(eligible, 0, enter)
    return Chain(force.deaths(age), leave, enter)


def exact_service(force: LaborForce, age: Whole, service: Whole) -> Transitions:
    """Eligibility follows the service actually earned.

    The inactive hold a further half year, which never crosses a band's whole-year threshold.
    """
    longest = int(force.band_service.max(initial=0))
    leave = np.repeat(force.leave[:, None], longest + 1, axis=1)
    enter = np.repeat(force.enter[:, None], longest + 1, axis=1)
    for band, (first, needed) in enumerate(zip(force.band_age, force.band_service, strict=True)):
        leave[first:, needed:] = force.retire[first:, band, None]
        enter[first:, needed:] = 0
    ages = ages_ahead(age, force.limit)

    def transitions(year: int) -> tuple[Array, Array]:
        earned = np.minimum(service[:, None] + np.arange(year + 1), longest)
        at = ages[:, year, None] * (longest + 1) + earned
        return leave.take(at), enter.take(at)

    return transitions
