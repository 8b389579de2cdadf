"""Railroad retirement taxes and the Tier II annuity, as the law defines them."""

import math
from datetime import date

import numpy as np

from worklife.models.arrays import Array
from worklife.models.interpolation import half_up

EXTRA_MEDICARE, EXTRA_MEDICARE_FROM = 0.009, 200_000  # neither is indexed
TIER2_ACCRUAL = 0.007
TIER2_SHARE_OF_COLA = 0.325
AVERAGED_MONTHS = 60
THIRTY_YEARS = 360
EARLY_SERVICE_ENDS = date(1983, 8, 12)


def capped_tax(pay: Array, rate: Array, base: Array) -> Array:
    """Tier I or Tier II tax on a year's pay."""
    return rate * np.minimum(pay, base)


def medicare_tax(pay: Array, rate: Array) -> Array:
    return rate * pay + EXTRA_MEDICARE * np.maximum(pay - EXTRA_MEDICARE_FROM, 0)


def to_the_cent(amount: float) -> float:
    return float(half_up(np.array(amount), 2))


def average_monthly_pay(capped_months: Array) -> int:
    """Of the highest 60 months, cut to whole dollars (20 CFR 226.62)."""
    highest = np.sort(capped_months)[-AVERAGED_MONTHS:]
    # Twelfths of a year's pay can add up to a hair under a whole dollar.
    return math.floor(highest.mean() + 1e-7) if len(highest) else 0


def tier2_annuity(service_years: float, average_monthly_pay: int) -> float:
    """Monthly, before any reduction for age (20 CFR 226.11)."""
    return to_the_cent(TIER2_ACCRUAL * service_years * average_monthly_pay)


def age_reduction(months_early: int) -> float:
    """The share taken off an annuity that starts before full retirement age."""
    early = max(months_early, 0)
    return min(early, 36) / 180 + max(early - 36, 0) / 240


def reduced(monthly: float, reduction: float) -> float:
    return to_the_cent(monthly * (1 - reduction))


def first_annuity_age(service_months: int) -> int:
    return 60 if service_months >= THIRTY_YEARS else 62


def is_vested(service_months: int, months_after_1995: int) -> bool:
    return service_months >= 120 or months_after_1995 >= 60


def full_retirement_months(birth_date: date, early_service: bool) -> int:
    """Full retirement age for Tier II. Service before August 12, 1983 keeps it at 65."""
    year = birth_date.year - ((birth_date.month, birth_date.day) == (1, 1))
    raised = 2 * (min(max(year - 1937, 0), 6) + min(max(year - 1954, 0), 6))
    return 65 * 12 + (0 if early_service else raised)
