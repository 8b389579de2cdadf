"""One figure year by year, back to the printed cells."""

from collections.abc import Iterator

import numpy as np

from worklife.models import competing_risks, interpolation, markov
from worklife.models.arrays import Array
from worklife.tables.rate_table import NO_CELL
from worklife.tables.reader import DECREMENTS
from worklife.valuation import assumptions, engines, wording
from worklife.valuation.method import MODELS
from worklife.valuation.mortality import mortality_sources
from worklife.valuation.valuation import Valuation
from worklife.workers.figures import Corners
from worklife.workers.worker import Worker, check_range, in_years

Section = tuple[list[str], float]  # the lines, and the mean that they end at


def source(valuation: Valuation, name: str, age: int, service: int) -> str:
    numbers = assumptions.cell_numbers(valuation, name)
    number = numbers[age, min(service, numbers.shape[1] - 1)]
    if number == NO_CELL:
        return "no table cell applies"
    table = valuation.tables[name]
    cell = table.cells[number]
    if table.parts and not (cell.terms or cell.rate):
        return "no table cell applies"
    return f"{cell.printed or 'blank'} at {table.place(cell)}"


def death_source(valuation: Valuation, age: int, shift: int = 0) -> str:
    return " + ".join(mortality_sources(valuation, age, shift)) or "no table cell applies"


def running_sum(columns: dict[str, Array], at_work: Array) -> Iterator[str]:
    worked = competing_risks.yearly_work(at_work)
    yield "Each year counts the average of the chances of being at work at its start and its end."
    yield "Years" + "".join(f"{title:>13}" for title in [*columns, "Year counts", "Running sum"])
    for t in range(len(at_work)):
        figures = [values[t] for values in columns.values()]
        figures += [worked[t - 1], worked[:t].sum()] if t else []
        yield f"{t:5}" + "".join(f"{figure:13.6f}" for figure in figures)


def explain_competing_risks(valuation: Valuation, x: int, s: int) -> Section:
    age, service, exits = np.array([x]), np.array([s]), assumptions.exits(valuation)
    chances = [
        competing_risks.along_career(table, age, service, 0)[0] for table in exits.probability
    ]
    stay = competing_risks.along_career(exits.stay, age, service, 0)[0]
    rows = (0, 1) if valuation.method.exact_age == "average_rates" else (0,)
    lines = [
        "Each year shows the probability of staying in service and of leaving it by each cause. "
        "Beside each cause is the table cell from which its probability is derived."
    ]
    for t in range(len(stay) - 1):
        lines.append(f"Age {x + t}, service {s + t}: stays {stay[t]:.6f}")
        for name, chance in zip(DECREMENTS, chances, strict=True):
            found = (
                death_source(valuation, x + t + row)
                if name == "mortality"
                else source(valuation, name, x + t + row, s + t)
                for row in rows
            )
            lines.append(
                f"  {wording.spoken(name):<15}{chance[t]:.6f}  {', averaged with '.join(found)}"
            )
    lines += [f"Age {x + len(stay) - 1}: nobody stays, since service ends at {x + len(stay)}.", ""]

    curves = {
        f"From {x + k}/{s + k}": competing_risks.curve_from(exits, age, service, k)[0]
        for k in exits.starts
    }
    curve = competing_risks.survival(exits, age, service)[0]
    lines += running_sum(curves | {"In service": curve}, curve)
    return lines, float(competing_risks.yearly_work(curve).sum())


def explain_markov(valuation: Valuation, x: int, s: int) -> Section:
    age, service, force = np.array([x]), np.array([s]), assumptions.labor_force(valuation)
    eligible = assumptions.eligible_from(valuation, force, age, service)[0]
    chain = engines.chain(valuation, age, service)
    lost = assumptions.lost_service(valuation, force, age)[0]
    named = {needed for _, needed in assumptions.retirement_bands(valuation)}
    lines = [
        f"The retirement rates for a worker with {in_years(needed)} of service apply from age "
        f"{max(first, x)}."
        if needed
        else f"The retirement rates that need no service apply from age {max(first, x)}."
        for needed, first in zip(force.band_service, eligible, strict=True)
        if needed in named
    ]
    unnamed = len(named) < len(force.band_service)
    if unnamed:
        lines.append("The rates for other lengths of service follow the same rule.")
    if lost and (to_earn := [n for n in force.band_service[1:] if n > s]):
        years = f"{' or '.join(map(str, to_earn))} years"
        if unnamed and len(to_earn) > 2:
            years = f"{to_earn[0]} years, or any longer service"
        lines.append(
            "A worker earns no service while out of the labor force. The model therefore delays by "
            f"{in_years(lost)} the date on which this worker completes {years}."
        )
    lines.append(
        "The chances of leaving and of re-entering the labor force are among those who survive "
        "the year. Each is followed by the table cell from which it comes."
    )
    for t, at in enumerate(range(x, force.limit - 1)):
        if (open_to := force.band_service[eligible <= at]).size:
            retiring = source(valuation, "age_retirement", at, open_to[-1])
            sources = [retiring, "a worker who is eligible for a pension does not return"]
        else:
            sources = []
            for table in valuation.transitions.values():
                cell = table.cells[table.index[np.clip(at, *table.span("age")), 0]]
                sources.append(f"{cell.printed} at {table.place(cell)}")
        dies = death_source(valuation, at, assumptions.markov_shift(valuation))
        lines += [
            f"Age {at}",
            f"  dies       {chain.death[0, t]:.6f}  {dies}",
            f"  leaves     {chain.leave[0, t]:.6f}  {sources[0]}",
            f"  re-enters  {chain.enter[0, t]:.6f}  {sources[1]}",
        ]
    lines += [f"Age {force.limit - 1}: everyone dies, since life ends at {force.limit}.", ""]
    active, inactive = (chance[0] for chance in markov.chance_active(chain))
    lines += running_sum(
        {"Alive": active + inactive, "Inactive": inactive, "Active": active}, active
    )
    return lines, float(competing_risks.yearly_work(active).sum())


def explain(valuation: Valuation, worker: Worker, model: str) -> list[str]:
    check_range(worker, valuation.ages.first, valuation.ages.last)
    lines = [f"{MODELS[model]} model, for {worker}", valuation.title, *valuation.caveats]
    if model == "markov":
        lines += [wording.mortality_rule(valuation), *wording.recipes(valuation, DECREMENTS[:2])]
        lines += wording.adjustments(valuation)
    else:
        lines += wording.conventions(valuation)
    corners, means = Corners.around([worker]), []
    for x, s in zip(corners.age.tolist(), corners.service.tolist(), strict=True):
        section, mean = (explain_markov if model == "markov" else explain_competing_risks)(
            valuation, x, s
        )
        printed = interpolation.as_printed(np.array(mean))
        lines += ["", f"AGE {x}, SERVICE {s}", *section]
        shown = np.format_float_positional(interpolation.as_stored(mean), min_digits=6)
        lines.append(
            f"Worklife expectancy: {shown} years, which the table prints as {printed:.2f}."
        )
        means.append(mean)
    if len(means) > 1:
        at_corners = interpolation.as_printed(np.array(means))[corners.cell[:, 0]]
        terms = [
            f"{w:.8g} x {v:.2f}" for w, v in zip(corners.weight[:, 0], at_corners, strict=True) if w
        ]
        result = corners.by_hand(np.array(means))[0]
        lines += [
            "",
            f"For {worker}, the worklife expectancy is the weighted average of those figures "
            "(equation 9 of the monograph):",
        ]
        lines.append(f"{' + '.join(terms)} = {result:.2f}")
    return lines
