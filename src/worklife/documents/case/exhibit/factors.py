"""The schedules of what multiplies the money: discounts and chances."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from worklife.cases.case import Case
from worklife.cases.entries import ParYields
from worklife.cases.methods import LPE, METHODS, OWN_GENERAL, RESIDUAL, WORKLIVES
from worklife.cases.spread import MODELS
from worklife.documents.case.exhibit.periods import PLACES, Rows
from worklife.documents.case.exhibit.tables import NONE, Figures, PrintedTable, figure
from worklife.phrases import listed, percent
from worklife.settings.dates import anniversary, long_date

MOST_COLUMNS = 11  # beside the periods
BLOCKS = 4  # of spot rates, across the page
Section = tuple[list[Figures], list[str]]  # columns, and the notes that explain them


def methods_used(case: Case) -> list[str]:
    used = case.terms.methods_used - (set(LPE) if case.tables.lpe_gap else set())
    return [*case.methods, *(m for m in METHODS if m in used and m not in case.methods)]


def rate_places(case: Case) -> int:
    return 5 if len(case.schedule.curve) > 1 or case.terms.tax_on_interest else 4


def discounting(case: Case, rows: Rows) -> Section:
    schedule, terms, loss = case.schedule, case.terms, case.losses[case.methods[0]]
    rates = 100 * schedule.discount_rates(schedule.wait) * schedule.future
    columns = [
        rows.column("Length in years", schedule.length, PLACES),
        rows.column("Term in years", schedule.wait, PLACES),
        rows.column("Discount rate, %", rates, rate_places(case)),
    ]
    note = (
        f"The term runs from the valuation date to the period’s {terms.payments}, and is zero in "
        "the past. {} = 1 ÷ (1 + discount rate) to the power of the term."
    ).format("Discount factor" if terms.survivor else "Factor")
    if terms.survivor:
        columns.append(rows.column("Discount factor", schedule.discount(), PLACES))
        columns.append(rows.column("Survivor alive", loss.survivor, PLACES))
        note += " Factor = discount factor × the chance that the survivor is alive at mid-period."
    columns.append(rows.column("Factor", loss.factor, PLACES))
    if terms.tax_on_interest:
        note += (
            f" The rate shown is after tax: {percent(1 - terms.tax_on_interest)} of the full rate."
        )
    notes = [note]
    for_life = any(item.runs == "alive" and not item.day for item in terms.other_losses)
    if (life := case.tables.life) and (case.annuities or for_life):
        columns.append(rows.column("Worker alive", case.work.alive(life), PLACES))
        had = ", had the death not occurred" if terms.kind == "death" else ""
        notes.append(f"“Worker alive” is the life table’s chance at mid-period{had}.")
    return columns, notes


def chance_column(case: Case, rows: Rows, model: str) -> Figures:
    """On each anniversary of the day when worklife starts, in the period that holds it."""
    cells = [NONE] * len(case.schedule.dates)
    days = [day.toordinal() for day in case.schedule.cuts]
    chances, first = case.work.chances(model), case.work.chances_from(model)
    for year in range(len(cells)):
        n = np.searchsorted(days, anniversary(first, year).toordinal(), "right") - 1
        if n < len(cells):
            cells[n] = figure(chances[year] if year < len(chances) else 0, PLACES)
    return Figures(WORKLIVES[model], [cells[n] for n in rows.shown], over="Chance at work")


def chances(case: Case, rows: Rows) -> Section:
    used, work = methods_used(case), case.work
    models = [*(model for model in used if model in MODELS), *case.terms.general_used]
    columns = [chance_column(case, rows, model) for model in models]
    days = sorted({work.chances_from(model) for model in models}) or [work.first_day]
    later = ""
    if days[1:]:
        own = listed(f"“{WORKLIVES[model]}”" for model in models if model in OWN_GENERAL)
        later = f", except that under {own} it is for the valuation date and its anniversaries"
    note = (
        f"The chance at work is for {long_date(days[0])} and each anniversary of it{later}. It "
        "holds from half a year before that day to half a year after. A period’s expected years "
        "are the sum of each chance × the part of a year for which it holds in the period."
    )
    if days[-1] > case.terms.injury_date:
        note += " Work before the first of those days is certain."
    notes = [note] if columns else []
    if lpe := [method for method in used if method in LPE]:
        columns.append(rows.column("L", work.lpe_factors(lpe[0])[0], PLACES))
        columns += [
            rows.column(METHODS[m], work.lpe_factors(m)[1], PLACES, "P × E × length")
            if len(lpe) > 1
            else rows.column("P × E × length", work.lpe_factors(m)[1], PLACES)
            for m in lpe
        ]
        when = "the end of the year" if case.terms.format == 1 else "mid-period"
        notes.append(
            f"Under LPE, expected years = L × (P × E × length). L is the chance of being alive at "
            f"{when}. P and E change on the worker’s birthdays."
        )
    return columns, notes


def expected_years(case: Case, rows: Rows) -> Section:
    used, work = [*methods_used(case), *case.terms.general_used], case.work
    columns = [rows.column(WORKLIVES[m], work.years(m), PLACES, "Expected years") for m in used]
    both = "the two models’ years"
    if (whole := case.terms.behind_residual) != "markov":
        both = f"the years under “{METHODS['competing_risks']}” and “{WORKLIVES[whole]}”"
    note = f"“{METHODS[RESIDUAL]}” takes the greater of {both} in each period."
    return columns, [note] if RESIDUAL in used else []


def factor_tables(case: Case, rows: Rows) -> Iterator[PrintedTable]:
    """As few tables as will hold the columns."""
    parts = {
        "discount factors": discounting(case, rows),
        "chances": chances(case, rows),
        "expected years of work": expected_years(case, rows),
    }
    tables: list[list[str]] = [[]]
    for name in (name for name, (columns, _) in parts.items() if columns):
        if sum(len(parts[each][0]) for each in [*tables[-1], name]) > MOST_COLUMNS:
            tables.append([])
        tables[-1].append(name)
    for names in tables:
        columns = [each for name in names for each in parts[name][0]]
        notes = [note for name in names for note in parts[name][1]]
        yield replace(rows.table(listed(names).capitalize(), columns, notes), private=True)


def spot_rate_table(case: Case, given: ParYields) -> PrintedTable:
    """Set in blocks, side by side."""
    curve, columns = list(case.schedule.curve.items()), []
    deep = math.ceil(len(curve) / BLOCKS)
    for block in (curve[n : n + deep] for n in range(0, len(curve), deep)):
        over, blank = f"To {block[-1][0]:.4g} years", [""] * (deep - len(block))
        cells = {
            "Term": [f"{term:.4g}" for term, _ in block],
            "Par, %": [
                figure(100 * given.yields[term], 3) if term in given.yields else ""
                for term, _ in block
            ],
            "Spot, %": [figure(100 * rate, 5) for _, rate in block],
        }
        columns += [Figures(head, [*each, *blank], over=over) for head, each in cells.items()]
    note = (
        "Terms are in years. Par yields are compounded twice a year, and run in a straight line "
        "between the terms given. At each half year, with c as half the par yield, the value of $1 "
        "is (1 – c × the sum of the values at the earlier half years) ÷ (1 + c). The spot rate is "
        "the yearly rate that discounts $1 to that value. Under half a year it is (1 + c)² – 1."
    )
    day = long_date(given.day)
    return PrintedTable("Spot rates from the Treasury’s par yields", columns, [note], subtitle=day)
