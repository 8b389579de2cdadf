"""What a case's PDF exhibit shows, beyond the values themselves."""

import numpy as np

from worklife.cases import wording
from worklife.cases.case import Case
from worklife.documents.plots.case import work_plot
from worklife.valuation.wording import conventions

LEAST_YEARS = 0.005  # periods after the last with this much expected work are gathered in one row


def exhibit_values(case: Case) -> dict[str, object]:
    schedule, rate = case.schedule, case.schedule.terms.discount_rate
    busy = np.max(list(case.years.values()), axis=0) >= LEAST_YEARS
    shown = int(np.flatnonzero(busy).max(initial=0)) + 1
    losses = np.array([case.losses(method, rate) for method in case.years]).T
    ages, discount = case.worker.age + schedule.start, schedule.discount(rate)
    periods = zip(schedule.dates, ages, schedule.loss, discount, losses, strict=True)
    return {
        "case": case,
        "terms": schedule.terms,
        "synthetic": wording.is_synthetic(case),
        "method_notes": wording.method_notes(case),
        "timing_notes": wording.timing_notes(case),
        "no_advice": wording.NO_ADVICE,
        "conventions": conventions(case.valuation),
        "plot": work_plot(case, shown),
        "periods": list(periods)[:shown],
        "past_periods": int((1 - schedule.future).sum()),
        "remainder": losses[shown:].sum(axis=0),
    }
