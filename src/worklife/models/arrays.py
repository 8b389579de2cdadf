"""Array types, and the indexing that both engines share."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Whole = NDArray[np.int64]


def cohort_of(age: Whole, cohorts: int) -> Whole:
    return age if cohorts > 1 else np.zeros_like(age)


def ages_ahead(age: Whole, limit: int) -> Whole:
    """[worker, year]: each worker's age in every year, until the youngest reaches `limit`."""
    ages: Whole = np.minimum(age[:, None] + np.arange(limit - int(age.min())), limit)
    return ages
