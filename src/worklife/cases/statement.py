"""A loss by component, rounded so that the parts add up to the whole as printed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from worklife.cases.loss import Loss, Stream

GROUPS = {
    "but_for": "Work without the {event}",
    "other_work": "Other work without the {event}",
    "after_injury": "Work after the {event}",
    "pension": "Annuity without the {event}",
    "pension_with_injury": "Annuity with the {event}",
    "other_losses": "Other items",
}
PARTS = {
    "earnings": "Earnings",
    "benefits": "Benefits",
    "tier1": "Tier I annuity",
    "tier2": "Tier II annuity",
    "work_expenses": "Work expenses",
    "income_tax": "Income tax",
    "tier1_tax": "Tier I or Social Security tax",
    "tier2_tax": "Tier II tax",
    "medicare_tax": "Medicare tax",
    "consumption": "Personal consumption",
}
DOLLARS, CENTS = 1, 100


@dataclass(frozen=True)
class Line:
    """Whole dollars, or whole cents."""

    key: str
    label: str
    past: int
    future: int
    parts: tuple["Line", ...] = ()

    @property
    def total(self) -> int:
        return self.past + self.future


def apportion(amounts: Sequence[float], total: int) -> list[int]:
    """Whole numbers that sum to `total`. Amounts nearest to a half may round the other way."""
    whole = [round(amount) for amount in amounts]
    if abs(gap := total - sum(whole)) > len(whole):  # amounts too large for floats to hold exactly
        whole[max(range(len(whole)), key=lambda n: abs(whole[n]))] += gap
    while gap := total - sum(whole):
        step = int(math.copysign(1, gap))
        # An amount of nothing stays nothing.
        n = max(range(len(whole)), key=lambda n: (bool(amounts[n]), step * (amounts[n] - whole[n])))
        whole[n] += step
    return whole


def component_of(loss: Loss, stream: Stream, part: str) -> tuple[str, str]:
    """Its key in the JSON, and its label."""
    if stream.group == "other_losses":
        others = [id(each) for each in loss.streams if each.group == stream.group]
        return f"other_loss_{others.index(id(stream)) + 1}", stream.name
    return part if stream.group == "but_for" else f"{stream.group}_{part}", PARTS[part]


def divided(exact: dict[tuple[str, str], list[float]], past: int, future: int) -> list[Line]:
    columns = zip(*exact.values(), strict=True)
    rounded = (apportion(*each) for each in zip(columns, (past, future), strict=True))
    return [Line(*name, *amounts) for name, *amounts in zip(exact, *rounded, strict=True)]


def statement(loss: Loss, unit: int = DOLLARS) -> Line:
    """The whole loss, whose parts are its groups, whose parts are their components."""
    future, event = loss.schedule.future, loss.schedule.terms.kind
    groups: dict[tuple[str, str], dict[tuple[str, str], list[float]]] = {}
    for part in (*PARTS, "amount"):
        for stream in (stream for stream in loss.streams if part in stream.rates):
            group = groups.setdefault((stream.group, GROUPS[stream.group].format(event=event)), {})
            sums = group.setdefault(component_of(loss, stream, part), [0, 0])
            values = loss.value(stream, part) * unit
            sums[0] += float((values * (1 - future)).sum())
            sums[1] += float((values * future).sum())
    order = sorted(groups, key=lambda name: list(GROUPS).index(name[0]))
    exact = {
        name: [sum(each) for each in zip(*groups[name].values(), strict=True)] for name in order
    }
    values = loss.by_period()
    cents = [round(round(float((values * when).sum()), 2) * CENTS) for when in (1 - future, future)]
    halves = [amount * unit / CENTS for amount in cents]
    before, after = apportion(halves, round(sum(cents) * unit / CENTS))
    lines = [
        Line(
            g.key,
            g.label,
            g.past,
            g.future,
            tuple(divided(groups[g.key, g.label], g.past, g.future)),
        )
        for g in (divided(exact, before, after) if exact else [])
    ]
    return Line(loss.method, "Total", before, after, tuple(lines))
