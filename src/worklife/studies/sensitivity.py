"""What the table would be if one convention, or the mortality basis, were different."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from worklife.models import distribution
from worklife.models.arrays import Array
from worklife.models.interpolation import as_stored
from worklife.tables.bands import Band
from worklife.valuation import assumptions, engines
from worklife.valuation.method import LAST_RATE, RP2000_TAIL, SCALE_AA
from worklife.valuation.valuation import Valuation
from worklife.valuation.wording import mortality_name

ALSO_READ = (RP2000_TAIL, "scale_aa_male")  # whatever the valuation's own mortality


def stretched(valuation: Valuation, name: str, axis: str, old: Band, new: Band) -> Valuation:
    table = valuation.tables[name]
    cells = (replace(c, **{axis: new}) if getattr(c, axis) == old else c for c in table.cells)  # type: ignore[arg-type]
    return replace(valuation, tables=valuation.tables | {name: replace(table, cells=tuple(cells))})


def other_steps(valuation: Valuation) -> Iterator[tuple[str, Valuation]]:
    changed, tables = valuation.changed, valuation.tables
    yield "Rows read at exact age, with no averaging", changed(exact_age="as_printed")
    if "disability" in tables:
        lowest = tables["disability"].bands("service")[0]
        oldest = tables["disability"].bands("age")[-1]
        yield (
            f"No disability under {lowest.low} years of service",
            changed(disability_below_lowest_band="zero"),
        )
        held = stretched(valuation, "disability", "age", oldest, replace(oldest, high=None))
        yield f"Disability held at its last rate past age {oldest.high}", held
    if "age_retirement" in tables:
        lowest = tables["age_retirement"].bands("service")[0]
        opened = stretched(valuation, "age_retirement", "service", lowest, replace(lowest, low=0))
        yield f"Retirement allowed under {lowest.low} years of service", opened
    yield "Mortality held at the table's last rate", changed(mortality_tail=LAST_RATE)
    yield "Markov mortality from the row of the same age", changed(markov_mortality_row="same")
    yield "No service lost before the pension age", changed(lost_service={"all": 0})
    yield "Lost service computed from the transitions", changed(lost_service="computed")


def other_mortality(valuation: Valuation, year: int) -> Iterator[tuple[str, Valuation]]:
    name = mortality_name(valuation, RP2000_TAIL)
    yield f"{name} as the tail only", valuation.changed(mortality_tail=RP2000_TAIL)
    whole = valuation.changed(
        mortality_basis=RP2000_TAIL, projection_year=year, improvement=SCALE_AA
    )
    yield f"{name} at all ages", whole.changed(projection="none")
    yield f"At all ages, with Scale AA to {year}", whole.changed(projection="static")
    yield (
        f"At all ages, with generational Scale AA from {year}",
        whole.changed(projection="generational"),
    )


def effects(valuation: Valuation, year: int) -> dict[str, list[dict[str, object]]]:
    """For each alternative that changes anything, each model's largest change in the mean."""
    valuation = assumptions.holding_lost_service(valuation)
    age, service = valuation.cells()
    base = engines.measures(valuation, age, service)[::2]

    def largest(change: Array) -> dict[str, float] | None:
        at = int(np.abs(change).round(9).argmax())
        found = {"change": as_stored(change[at]), "age": int(age[at]), "service": int(service[at])}
        return found if abs(change[at]) > 1e-9 else None

    def effect(label: str, means: Array) -> dict[str, object]:
        competing_risks, markov = map(largest, means - base)
        return {"label": label, "competing_risks": competing_risks, "markov": markov}

    groups = {"steps": other_steps(valuation), "mortality": other_mortality(valuation, year)}
    found = {
        group: [effect(label, engines.measures(v, age, service)[::2]) for label, v in others]
        for group, others in groups.items()
    }
    exact = distribution.mean(engines.pmf(valuation, "markov_exact", age, service))
    found["steps"].append(
        effect("Eligibility from exact service, not fixed in advance", np.array([base[0], exact]))
    )
    return {
        group: [r for r in rows if r["competing_risks"] or r["markov"]]
        for group, rows in found.items()
    }
