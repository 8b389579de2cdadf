"""The Assumptions sheet: the inputs that a reader may change, and beside them the fixed ones."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from itertools import groupby

from worklife.cases.case import Case
from worklife.cases.components import Component, Group
from worklife.cases.declaration import Input, Record, for_event, inputs_of
from worklife.cases.entries import Job, OtherLoss, ParYields, job_name
from worklife.cases.kinds import Yearly, is_share
from worklife.cases.law import PROVISIONS
from worklife.cases.methods import RESIDUAL
from worklife.cases.pay import first_year
from worklife.cases.schedule import PAID_AT
from worklife.cases.terms import SIXTY_THIRTY
from worklife.cases.yearly import by_year
from worklife.documents.case.workbook.formulas import IF, NOT_AVAILABLE, ONE, ZERO, Live
from worklife.documents.case.workbook.table import LiveTable, SheetColumn, text_column
from worklife.documents.workbooks.spreadsheet import Sheet
from worklife.settings.dates import long_date
from worklife.settings.schema import Key

Series = dict[int, Live]  # by year. One rate for every year is under year 0


def between(least: float, most: float, message: str) -> dict[str, object]:
    limits = {"criteria": "between", "minimum": least, "maximum": most}
    return {"validate": "decimal", **limits, "error_message": message}


NO_SERVICE = "Give dollars. For a year without railroad pay, edit the case file."
KINDS: dict[str, tuple[str, Mapping[str, object]]] = {
    "money": ("cents", between(0, 1e8, "Give dollars, from 0 to 100 million.")),
    "credited": ("cents", between(0.01, 1e8, NO_SERVICE)),
    "record": ("cents", between(0, 1e8, "Give dollars, from 0 to 100 million.")),
    "monthly": ("cents", between(0, 20_000, "Give dollars a month, from 0 to 20,000.")),
    "share": ("percent", between(0, 1, "Give a share, from 0% to 100%.")),
    "rate": ("percent", between(-0.1, 0.3, "Give a yearly rate, from -10% to 30%.")),
    "timing": ("plain", between(0, 1, "Give 0 for the start, 0.5 for the middle, or 1.")),
}
COLUMNS = {
    "label": SheetColumn("Input", "wrapped", 58),
    "value": SheetColumn("Value", "plain", 15),
    "when": SheetColumn("Year or term", "plain", 14),
    "source": text_column("Source", 60),
}
UNITS = {"money": ", a year", "credited": ", a year", "rate": ", a year", "monthly": ", a month"}
LISTED_FIRST = ("discount_rate", "payments")  # in shaded cells of their own
TIMING = "Share of each period gone when it is paid"


def held(series: Series, year: int) -> Live:
    """A rate holds until the next year that is given. The first also serves any earlier year."""
    return series[max((given for given in series if given <= year), default=min(series))]


@dataclass(frozen=True)
class Amount:
    """Dollars for some years and their growth in the others, or with no growth a share of pay."""

    given: Series
    growth: Series | None = None

    def in_year(self, year: int) -> Live:
        """The latest dollars that are given, grown to a year."""
        assert self.growth
        if year < min(self.given):
            return ZERO
        since = max(given for given in self.given if given <= year)
        amount = self.given[since]
        for rate, run in groupby(held(self.growth, y) for y in range(since + 1, year + 1)):
            rise = (ONE + rate) ** len(list(run))
            amount = rise if amount is ONE else amount * rise
        return amount


@dataclass(frozen=True)
class Item:
    """A job or another loss."""

    group: Group
    name: str
    terms: Job | OtherLoss
    amounts: dict[Component, Amount]
    inputs: Mapping[str, Series]  # by name

    @property
    def is_lump_sum(self) -> bool:
        return isinstance(self.terms, OtherLoss) and bool(self.terms.day)

    @property
    def sign(self) -> int:
        offset = isinstance(self.terms, OtherLoss) and self.terms.offset
        return -1 if offset else self.group.sign


class Assumptions:
    def __init__(self, sheet: Sheet, case: Case) -> None:
        sheet.put(1, ["Assumptions: change a shaded cell, and the values follow"], "title")
        self.table, self.case = LiveTable(sheet, COLUMNS, frozen=0, top=2), case
        sheet.write(2, 0, "Input", "head left")
        self.cells: dict[str, Live] = {}  # by the input's place in the case, such as pension.cola
        self.items: dict[Key, Item] = {}
        self.yearly: dict[str, Series] = {}  # the same inputs, with every year that is given
        self.discount_rows = range(0)
        if case.terms.format == 1:
            self.format_1()
        else:
            self.discount()
            self.timing()
            self.general()
            self.jobs_and_items()
            self.heading("Fixed")
        self.fixed_figures()

    def __getitem__(self, key: str) -> Live:
        return self.cells[key]

    @property
    def consumption(self) -> Series:
        return self.yearly.get("consumption", {})

    def heading(self, text: str, source: str | None = None) -> None:
        self.table.add("bold ruled", label=text, value="", when="", source="")
        self.cite(text, source, "ruled")

    def cite(self, label: str, source: str | None, style: str = "") -> None:
        """Beside the last row."""
        sheet, row = self.table.sheet, self.table.top + self.table.length
        sheet.write(row, self.table.places["source"], source, f"wrapped indented {style}")
        if len(longest := max(label, source or "", key=len)) > 55 or "\n" in longest:
            sheet.fit(row, longest, 55)

    def fixed(self, label: str, value: float, style: str, when: float | None = None) -> Live:
        row = self.table.add(label=label, when=when)
        self.table.set("value", row, value, style)
        return self.table.at("value", row, "$")

    def stated(self, label: str, words: str, source: str | None = None) -> None:
        """An input that is a date, a choice or a count, and so follows no cell."""
        sheet, row = self.table.sheet, self.table.top + 1 + self.table.add(label=label)
        sheet.raw.merge_range(row - 1, 1, row - 1, 2, "")
        sheet.write(row, 1, words, "wrapped label fixed")
        self.cite(label, source)
        if len(words) > 30 and 2 * len(words) > max(len(label), len(source or "")):
            sheet.fit(row, words, 30)

    def typed(
        self, label: str, value: float, kind: str, when: float | None = None, setting: str = ""
    ) -> Live:
        style, limits = KINDS[kind]
        cell = self.fixed(label, value, f"{style} typed", when)
        self.table.allow("value", self.table.length - 1, limits)
        self.cite(label, self.case.terms.sources.get(setting))
        return cell

    def series(self, label: str, given: Yearly, kind: str, setting: str = "") -> Series:
        years = sorted(by_year(given, 0).items())
        return {
            year: self.typed(label, value, kind, year or None, "" if n else setting)
            for n, (year, value) in enumerate(years)
        }

    def timing(self) -> None:
        self.cells["paid"] = self.typed(TIMING, PAID_AT[self.case.terms.payments], "timing")

    def discount(self) -> None:
        rate, first = self.case.terms.discount_rate, self.table.length
        if isinstance(rate, int | float):
            self.typed("Discount rate, a year", rate, "rate", setting="discount_rate")
        else:
            par = isinstance(rate, ParYields)
            label = f"{'Treasury par yield' if par else 'Discount rate'}, for a term in years"
            given = rate.yields.items() if isinstance(rate, ParYields) else rate.items()
            for n, (term, each) in enumerate(sorted((float(t), r) for t, r in given)):
                self.typed(label, each, "rate", term, "" if n else "discount_rate")
                if par:  # a month is no round share of a year
                    self.table.set("when", self.table.length - 1, term, "four")
        self.discount_rows = range(first, self.table.length)

    def format_1(self) -> None:
        """Its jobs share one growth and one tax rate."""
        terms, cells = self.case.terms, {}

        def pay(job: Job, earnings: str, benefits: str) -> tuple[Series, Series]:
            assert not isinstance(job.earnings, dict)
            cell = self.typed(f"{earnings}, a year", job.earnings, "money")
            year = first_year(self.case.schedule, job)
            return {year: cell}, self.series(benefits, job.benefits, "share")

        railroad = terms.but_for[0]
        cells["but_for"] = pay(railroad, "Earnings at injury", "Fringe benefits, share of earnings")
        growth = self.series("Growth, a year", railroad.growth, "rate")
        self.discount()
        assert isinstance(railroad.income_tax, int | float)
        tax = Amount(self.series("Tax rate on earnings", railroad.income_tax, "share"))
        self.timing()
        later = (*terms.after_injury, Job(name="Later work", earnings=0, growth=0, income_tax=0))[0]
        jobs = {"but_for": railroad, "after_injury": later}
        cells["after_injury"] = pay(later, "Earnings after the injury", "Their fringe benefits")
        if other := terms.other_work:
            jobs["other_work"] = other
            cells["other_work"] = pay(other, "Non-railroad earnings", "Their fringe benefits")
        for group, (earnings, benefits) in cells.items():
            amounts = {
                Component.earnings: Amount(earnings, growth),
                Component.benefits: Amount(benefits),
                Component.income_tax: tax,
            }
            self.items[group,] = Item(Group[group], jobs[group].name, jobs[group], amounts, {})

    def declared(self, field: Input, record: Record) -> Series:
        """The shaded cells of one input, whatever its kind."""
        terms, value, unit = self.case.terms, getattr(record, field.name), field.kind.unit
        label = for_event(field.label, terms.kind)
        if unit == "share_or_money":
            unit = "share" if is_share(value) else "money"
        if isinstance(record, Job | OtherLoss):
            if unit == "money":
                value = by_year(value, first_year(self.case.schedule, record))
            elif unit == "share":
                label += ", share of earnings"
        if unit == "record":  # the jobs give the later years
            value = {year: pay for year, pay in value.items() if year < terms.injury_date.year}
        if not (unit == "money" and isinstance(record, OtherLoss) and record.day):
            label += UNITS.get(unit, "")
        if terms.pension and field.name == "earnings" and getattr(record, "railroad", False):
            return self.credited(label, value)
        return self.series(label, value, unit, field.name if record is terms else "")

    def listed(self, record: Record) -> dict[str, Series]:
        """Each input that can move a figure gets its rows. Returns the cells among them."""
        terms, found = self.case.terms, dict[str, Series]()
        for name, field in inputs_of(type(record)).items():
            value, label = getattr(record, name), for_event(field.label, terms.kind)
            if value is None or field.wording or (field.need and not field.need.applies(terms)):
                continue
            if field.kind.or_group and isinstance(value, field.kind.or_group):
                found |= self.listed(value)
            elif field.kind.unit:
                found[name] = self.declared(field, record)
            elif isinstance(value, date | int | float | str) and name not in LISTED_FIRST:
                source = terms.sources.get(name) if record is terms else None
                if (words := field.kind.say(value)) == str(value) and isinstance(value, int):
                    found[name] = {0: self.fixed(label, value, "plain")}
                    self.cite(label, source)
                else:
                    self.stated(label, words, source)
        return found

    def general(self, record: Record | None = None, place: str = "") -> None:
        """The case's own inputs, and then those of each group, such as the pension."""
        record = record or self.case.terms
        for name, series in self.listed(record).items():
            self.yearly[place + name] = series
            if series:
                self.cells[place + name] = held(series, 0)
        for name, field in inputs_of(type(record)).items():
            inner = getattr(record, name)
            if name == "labor_force" and not self.case.terms.uses_transitions:
                continue
            if field.kind.record and isinstance(inner, Record) and not isinstance(inner, Job):
                self.heading(field.label, getattr(inner, "source", None))
                self.general(inner, f"{place}{name}.")

    def credited(self, label: str, earnings: dict[int, float]) -> Series:
        """Months of service are fixed, so pay that earns them cannot come or go unnoticed."""
        cells = {}
        for year, pay in sorted(earnings.items()):
            if pay:
                cell = self.typed(label, pay, "credited", year)
                cells[year] = IF(cell.by(">", 0), cell, NOT_AVAILABLE)
            else:
                cells[year] = self.fixed(label, 0, "cents", year)
        return cells

    def amounts(
        self, item: Job | OtherLoss, series: Mapping[str, Series]
    ) -> dict[Component, Amount]:
        """An input with a component's name is that component. Dollars grow, and shares do not."""
        found = {}
        for component in (each for each in Component if each.name in series):
            name = component.name
            unit = inputs_of(type(item))[name].kind.unit
            share = unit == "share" or (unit != "money" and is_share(getattr(item, name)))
            growth = series.get(f"{name}_growth", series["growth"])
            found[component] = Amount(series[name], None if share else growth)
        return found

    def jobs_and_items(self) -> None:
        terms = self.case.terms
        for key, item in terms.dated():
            group = Group[str(key[0])]
            if group is Group.other_work and RESIDUAL not in terms.methods:
                continue
            if isinstance(item, Job):
                name, kind = job_name(key, item), group.label(terms.kind)
            else:
                name, kind = item.name, "Offset" if item.offset else "Other loss"
            self.heading(f"{kind}: {name}", item.source)
            series = self.listed(item)
            self.items[key] = Item(group, name, item, self.amounts(item, series), series)

    def law(self, name: str, style: str) -> None:
        provision = PROVISIONS[name]
        self.cells[name] = self.fixed(provision.description, provision.value, style)
        self.cite(provision.description, provision.source)

    def fixed_figures(self) -> None:
        case, terms = self.case, self.case.terms
        lines = {
            "age": (f"Age at {terms.kind}", case.worker.age, "four"),
            "service": (f"Years of service at {terms.kind}", case.worker.service, "four"),
            "now": (f"Years from {terms.kind} to valuation", case.schedule.now, "four"),
        }
        if terms.format == 1:
            day = self.items["after_injury",].terms.first_day or terms.injury_date
            lines["since"] = (
                "Years from injury to later earnings",
                case.schedule.time_of(day),
                "four",
            )
        self.cells |= {key: self.fixed(*line) for key, line in lines.items()}
        if terms.retirement_age == SIXTY_THIRTY:
            self.stated("Retirement, with age 60 and 30 years", long_date(case.work.retires))
        if terms.needs_taxes:
            self.law("extra_medicare_rate", "percent")
            self.law("extra_medicare_from", "dollars")
        if terms.pension:
            self.law("tier2_accrual", "percent")
            self.law("tier2_share_of_cola", "percent")
