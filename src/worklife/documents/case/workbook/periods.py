"""The Schedule sheet's columns, and its dates, expected years and discount factors."""

from dataclasses import dataclass

from worklife.cases.case import Case
from worklife.cases.components import Group
from worklife.cases.entries import Job
from worklife.cases.methods import CERTAIN, METHODS, RESIDUAL, WORKLIVES
from worklife.documents.case.workbook.assumptions import Assumptions, Item
from worklife.documents.case.workbook.discount import Discounting
from worklife.documents.case.workbook.formulas import IF
from worklife.documents.case.workbook.table import LiveTable, SheetColumn
from worklife.documents.workbooks.spreadsheet import Sheet
from worklife.models.arrays import Array


def career_basis(method: str) -> str:
    """The method that says when railroad service ends."""
    return method if method in CERTAIN else "competing_risks"


def own_years(item: Item, received: bool) -> str | None:
    """The column of years for an item that does not take the method's."""
    given = item.terms
    if not isinstance(given, Job):
        return {"alive": "alive", "to_date": "length"}.get(given.runs)
    if item.group is not Group.after_injury:
        return None
    if received or (given.last_day and given.worklife is None):
        return "length"
    if isinstance(given.worklife, int | float):
        return f"for {given.worklife}"
    return given.worklife


def year_columns(case: Case) -> dict[str, tuple[str, Array]]:
    """Each column of years, with its heading. The listed methods come first."""
    terms, work, schedule = case.terms, case.work, case.schedule
    named = {job.worklife for job in terms.after_injury}
    named |= {"competing_risks"} if RESIDUAL in case.methods else set()
    methods = dict.fromkeys([*case.methods, *(method for method in WORKLIVES if method in named)])
    years = {method: (f"{WORKLIVES[method]}: years", work.years(method)) for method in methods}
    for job in terms.after_injury:
        if isinstance(job.worklife, int | float):
            heading = f"Work for {job.worklife:g} years from valuation: years"
            years[f"for {job.worklife}"] = heading, schedule.until(schedule.now + job.worklife)
    if case.tables.life and any(
        loss.runs == "alive" and not loss.day for loss in terms.other_losses
    ):
        years["alive"] = "Alive: years", schedule.length * work.alive(case.tables.life)
    if terms.format > 1:
        years["length"] = "Whole period: years", schedule.length
    return years


def columns_of(
    case: Case, discounting: Discounting, years: dict[str, str]
) -> dict[str, SheetColumn]:
    terms, first = case.terms, case.terms.format == 1
    runs = {loss.runs == "at_work" for loss in terms.other_losses if not loss.day}
    lump_sums = any(loss.day for loss in terms.other_losses)
    bases = dict.fromkeys(map(career_basis, case.methods)) if terms.pension else {}
    own = bool(terms.after_injury) and not first
    wanted = [
        ("from", SheetColumn("From", "label", 11), True),
        ("start", SheetColumn("Starts, years", "four", 9), True),
        ("end", SheetColumn("Ends, years", "four", 9), True),
        ("age", SheetColumn("Age", "two", 8), True),
        ("future", SheetColumn("Future", "plain", 8), True),
        ("but_for", SheetColumn("Pay, a year", "dollars"), True),
        ("after_injury", SheetColumn("Less later pay", "dollars"), True),
        ("loss", SheetColumn("Loss, a year", "dollars"), True),
        (
            "other_work",
            SheetColumn("Loss in other work", "dollars"),
            first or RESIDUAL in case.methods,
        ),
        ("other_losses", SheetColumn("Other items while at work, a year", "dollars"), True in runs),
        ("own after_injury", SheetColumn("Less later pay over its own years", "dollars"), own),
        (
            "own other_losses",
            SheetColumn("Other items over their own years", "dollars"),
            False in runs,
        ),
        *(
            (f"annuity {b}", SheetColumn(f"{METHODS[b]}: annuity lost", "dollars", 15), True)
            for b in bases
        ),
        *((key, column, True) for key, column in discounting.columns.items()),
        *((key, SheetColumn(heading, "six", 15), True) for key, heading in years.items()),
        *(
            (
                f"lump {m}",
                SheetColumn(f"{METHODS[m]}: value of lump sums", "dollars", 15),
                lump_sums,
            )
            for m in case.methods
        ),
        *(
            (f"value {m}", SheetColumn(f"{METHODS[m]}: value", "dollars", 15), True)
            for m in case.methods
        ),
    ]
    return {key: column for key, column, shown in wanted if shown}


@dataclass(frozen=True)
class Periods:
    """A row of the table for each period of the case's schedule."""

    case: Case
    table: LiveTable
    years: dict[str, Array]

    @property
    def factor(self) -> str:
        """The column that turns a period's expected money into present value."""
        return "factor" if "factor" in self.table.columns else "discount"

    def received(self, period: int) -> bool:
        return self.case.terms.format > 1 and not self.table.values["future"][period]


def periods_of(sheet: Sheet, case: Case, inputs: Assumptions, discounting: Discounting) -> Periods:
    schedule, expected = case.schedule, year_columns(case)
    years = {key: column for key, (_, column) in expected.items()}
    headings = {key: heading for key, (heading, _) in expected.items()}
    table = LiveTable(sheet, columns_of(case, discounting, headings))
    survivor = case.losses[case.methods[0]].survivor
    for n, day in enumerate(schedule.dates):
        table.add(**{"from": day.isoformat()}, **{key: each[n] for key, each in years.items()})
        start, end = table.set("start", n, schedule.start[n]), table.set("end", n, schedule.end[n])
        table.set("age", n, inputs["age"] + start)
        future = table.set("future", n, IF(start.by(">=", inputs["now"]), 1, 0))
        wait = (start + inputs["paid"] * (end - start) - inputs["now"]) * future
        discounting.fill(table, n, wait, survivor[n])
    return Periods(case, table, years)
