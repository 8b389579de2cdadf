"""The groups of inputs inside a case: its jobs, its other losses, the pension and the like."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Any

from worklife.cases import kinds
from worklife.cases.declaration import Record, declared
from worklife.cases.kinds import DATE, LABEL, RATES, TEXT, YES_OR_NO, Yearly
from worklife.cases.methods import GENERAL, METHODS, OWN_GENERAL, RESIDUAL
from worklife.phrases import percent
from worklife.settings.dates import long_date
from worklife.settings.schema import Key
from worklife.tables.declared import Declared
from worklife.valuation import groups

LifeTable = str | Declared  # a shipped table's name, or a file beside the case
OPINION = "It is the expert's opinion and has no default."
BY_YEAR = 'Or give several years on the sheet "By year".'
A_LIFE_TABLE = "Choose one, or name a file in this folder."
RUNS = {
    "at_work": "while the worker would have been at work",
    "alive": "while the worker would be alive",
    "to_date": "without regard to work or to the worker’s survival",
}
FILING = {
    "single": "a single person",
    "married_joint": "a married couple filing jointly",
    "married_separate": "a married person filing separately",
    "head_of_household": "a head of household",
}
OFFSETS = {
    "all": "every payment",
    "in_retirement": "only payments after the annuity without the injury would have started",
    "none": "no payment",
}
OWN_WORKLIFE = kinds.years_or(
    {method: label for method, label in METHODS.items() if method != RESIDUAL} | OWN_GENERAL,
    "Give years from the valuation date, a method such as markov, or general or general_inactive.",
    " from the valuation date",
)


def source_line(label: str = "Source") -> Any:
    return declared(label, TEXT, "The exhibit prints it too.", wording=True, default=None)


def day_after(last_day: date | None) -> date:
    return last_day + timedelta(days=1) if last_day else date.max


@dataclass(frozen=True, kw_only=True)
class SexAndEducation(Record):
    sex: str = declared(
        "Sex",
        kinds.choice({sex: sex for sex in groups.PEOPLE}),
        "The Markov model then uses this group's labor-force transitions for 2012–17. General "
        "worklife needs it.",
    )
    education: str = declared(
        "Education",
        kinds.choice({name: said.partition(" ")[2] for name, said in groups.EDUCATIONS.items()}),
        "The highest level completed. If this is empty, it is all levels together.",
        default=groups.ANY_EDUCATION,
    )
    source: str | None = source_line("Source for sex and education")


@dataclass(frozen=True, kw_only=True)
class ParYields(Record):
    """The Treasury's curve for one day. Reading its file fills in `yields`."""

    file: str = declared(
        "Treasury yield file",
        kinds.FILE_NAME,
        "In place of a discount rate, name the Treasury's CSV file of daily par yields, saved in "
        "this folder.",
    )
    day: date = declared(
        "Date of the Treasury yields", DATE, "The day of that file to use.", key="date"
    )
    yields: dict[float, float] = field(default_factory=dict)  # by term in years

    def __str__(self) -> str:
        long = {f"{term:g}": rate for term, rate in self.yields.items() if term >= 1}
        said = f"spot rates from the Treasury’s par yields of {long_date(self.day)}"
        return f"{said}, which were {kinds.rates_by_term(long)}" if long else said


@dataclass(frozen=True, kw_only=True)
class TaxByBrackets(Record):
    filing: str = declared(
        "Filing status",
        kinds.choice(FILING),
        "In place of an average rate, choose this to work federal tax out from the brackets.",
    )
    state: float = declared(
        "State income tax",
        kinds.SHARE,
        "With a filing status, the state's average rate on earnings. If this is empty, there is "
        "none.",
        default=0,
    )
    bracket_growth: float | None = declared(
        "Growth of the brackets",
        kinds.RATE,
        "Their yearly rise after the last year that is known. If this is empty, they rise with "
        "the job's earnings.",
        default=None,
    )

    @property
    def exemptions(self) -> int:
        return 2 if self.filing == "married_joint" else 1

    def __str__(self) -> str:
        growth = "with the job’s growth"
        if self.bracket_growth is not None:
            growth = f"by {percent(self.bracket_growth)} a year"
        state = f"state tax of {percent(self.state)} of earnings" if self.state else "no state tax"
        return (
            f"federal tax by the brackets for {FILING[self.filing]}, which rise {growth} after "
            f"the last year that is known, and {state}"
        )


@dataclass(frozen=True, kw_only=True)
class Job(Record):
    name: str = declared(
        "Name",
        LABEL,
        'Such as Conductor. The exhibit and the sheet "By year" call the job by this name.',
        wording=True,
        default="",
    )
    railroad: bool = declared(
        "Railroad job",
        YES_OR_NO,
        "Yes if it pays Tier II tax and earns railroad service.",
        asked=True,
        default=False,
    )
    first_day: date | None = declared(
        "First day", DATE, "If this is empty, it starts at the injury.", default=None, key="from"
    )
    last_day: date | None = declared(
        "Last day",
        DATE,
        "If this is empty, it runs for as long as the method counts work.",
        default=None,
        key="to",
    )
    earnings: Yearly = declared(
        "Earnings",
        kinds.DOLLARS,
        f"A full year's pay, in the dollars of the year in which the job starts. {BY_YEAR}",
    )
    growth: Yearly = declared("Growth", RATES, f"The rise on each January 1. {BY_YEAR}")
    benefits: Yearly = declared(
        "Benefits",
        kinds.SHARE_OR_DOLLARS,
        "A share of earnings, such as 18%, or dollars a year. Benefits are not taxed.",
        default=0,
    )
    benefits_growth: Yearly | None = declared(
        "Growth of benefits",
        RATES,
        "For benefits in dollars. If this is empty, they grow with the earnings.",
        default=None,
    )
    work_expenses: Yearly = declared(
        "Work expenses",
        kinds.SHARE_OR_DOLLARS,
        "Union dues and the like, as a share of earnings or in dollars a year.",
        default=0,
    )
    income_tax: Yearly | TaxByBrackets = declared(
        "Income tax",
        kinds.or_group(kinds.shares("earnings"), TaxByBrackets),
        f"The average rate on earnings, which may be 0%. {BY_YEAR} Or leave this empty, and choose "
        "a filing status below.",
    )
    source: str | None = source_line()
    worklife: float | str | None = declared(
        "Own worklife",
        OWN_WORKLIFE,
        "Years from the valuation date, a method, or general worklife from that date. If this is "
        "empty, the job takes the case's method, or is certain to its last day if it has one.",
        only_in="after_injury",
        default=None,
    )
    whole_worklife: str | None = declared(
        "Worklife in any industry",
        kinds.choice(
            {"markov": METHODS["markov"], GENERAL: OWN_GENERAL[GENERAL]},
            "Choose markov or general.",
        ),
        "This job takes its years beyond those of competing risks. If this is empty, it is Markov.",
        only_in="other_work",
        default=None,
        key="worklife",
    )

    @property
    def ends(self) -> date:
        """The first day that is not worked."""
        return day_after(self.last_day)


@dataclass(frozen=True, kw_only=True)
class OtherLoss(Record):
    name: str = declared("Name", LABEL, "Such as Household services.", wording=True)
    amount: Yearly = declared(
        "Amount",
        kinds.DOLLARS,
        "Dollars a year, or a lump sum if it has a date, in the dollars of the year when it "
        f"starts. {BY_YEAR}",
    )
    growth: Yearly = declared("Growth", RATES, f"The rise on each January 1. {BY_YEAR}")
    runs: str = declared(
        "How long it runs",
        kinds.choice(RUNS, "Choose at_work, alive or to_date."),
        "While the worker is at work, while the worker is alive, or for certain.",
        key="while",
    )
    first_day: date | None = declared(
        "First day", DATE, "If this is empty, it starts at the injury.", default=None, key="from"
    )
    last_day: date | None = declared(
        "Last day", DATE, "Nothing is counted after this day.", default=None, key="to"
    )
    offset: bool = declared(
        "Offset", YES_OR_NO, "Yes if the money is received, and so lessens the loss.", default=False
    )
    source: str | None = source_line()
    day: date | None = declared(
        "Date of a lump sum",
        DATE,
        "For an amount that is paid all at once, such as an operation. Leave the first day empty.",
        key="date",
        default=None,
    )
    every_years: int | None = declared(
        "Paid again every",
        kinds.whole(1, 100, "year"),
        "For a lump sum that recurs, the whole years from one payment to the next.",
        default=None,
    )

    @property
    def ends(self) -> date:
        return day_after(self.last_day)


@dataclass(frozen=True, kw_only=True)
class Tier1(Record):
    """An earnings record, or else the Board's two estimates. Reading a file puts in its figures."""

    earnings_record: dict[int, float] | str | None = declared(
        "Earnings record",
        kinds.EARNINGS_RECORD,
        "Earnings before the year of the injury, on the railroad and off it. Give them on the "
        'sheet "By year", or name a CSV file or Social Security statement (XML) in this folder.',
        default=None,
    )
    but_for: float | None = declared(
        "Tier I {without}",
        kinds.DOLLARS_A_MONTH,
        "In place of a record, the Board's estimate in dollars a month, for work to the "
        "retirement age.",
        default=None,
    )
    with_injury: float | None = declared(
        "Tier I {despite}",
        kinds.DOLLARS_A_MONTH,
        "The Board's estimate in dollars a month on the record as it stands: of the disability "
        "annuity if you offset one, or else of the annuity for age.",
        default=None,
    )
    dollars_of: int | None = declared(
        "Year of the Tier I dollars",
        kinds.whole(1950, 2150),
        "The year in whose dollars the two estimates are stated.",
        default=None,
    )
    source: str | None = source_line("Source for Tier I")


@dataclass(frozen=True, kw_only=True)
class Disability(Record):
    offset: str = declared(
        "Disability payments that lessen the loss",
        kinds.choice(OFFSETS, f"{OPINION} Choose all, in_retirement or none."),
        "All of them, only those after the worker would have retired anyway, or none.",
    )
    kind: str | None = declared(
        "Kind of disability",
        kinds.choice({"occupational": "occupational", "total": "total"}),
        "Occupational disability is for the worker's own job, and total disability is for any.",
        default=None,
    )
    starts: date | None = declared(
        "Disability annuity starts",
        DATE,
        "The day in the Board's award, or the day on which you expect it to start.",
        key="from",
        default=None,
    )
    source: str | None = source_line("Source for the disability annuity")


@dataclass(frozen=True, kw_only=True)
class Pension(Record):
    start_age: float = declared(
        "Age at which the pension starts",
        kinds.number_from(50, 80),
        "The worker takes it at this age, or as soon after as work and the law allow. Give "
        'five years of past earnings on the sheet "By year" as well.',
    )
    cola: float = declared(
        "Cost-of-living rise",
        kinds.RATE,
        "The yearly rise in Tier I. Tier II rises by a share of it that the law sets.",
    )
    income_tax: float = declared("Income tax on the pension", kinds.SHARE, "The average rate.")
    service_before_1983: bool | None = declared(
        "Service before August 12, 1983",
        YES_OR_NO,
        "Choose Yes if there was some, but the credited months do not reach back so far.",
        default=None,
    )
    time_lost_months: int | None = declared(
        "Months credited for time lost",
        kinds.whole(0, 360, "month"),
        "Months straight after the injury that pay for time lost, or part of the award, will turn "
        "into service.",
        default=None,
    )
    source: str | None = source_line("Source for the pension")
    tier1: Tier1 | None = declared(
        "Tier I", kinds.group(Tier1), section="Tier I, if you value it", default=None
    )
    disability: Disability | None = declared(
        "Disability annuity",
        kinds.group(Disability),
        section="A disability annuity, if the worker may qualify",
        default=None,
    )


@dataclass(frozen=True, kw_only=True)
class Survivor(Record):
    name: str = declared(
        "Survivor's name",
        LABEL,
        "With a survivor, future loss is weighted by the chance that this person is alive.",
        wording=True,
        default="",
    )
    birth_date: date = declared("Survivor's date of birth", DATE)
    life_table: LifeTable = declared("Survivor's life table", kinds.LIFE_TABLE, A_LIFE_TABLE)
    source: str | None = source_line("Source for the survivor")


@dataclass(frozen=True, kw_only=True)
class Lpe(Record):
    participation: dict[str, float] = declared("Participation", kinds.SHARES_BY_AGE)
    employment: dict[str, float] = declared("Employment", kinds.SHARES_BY_AGE)
    to_age: int = declared(
        "Age at which LPE stops", kinds.whole(30, 110), "The birthday at which pay stops."
    )
    source: str | None = source_line("Source for the LPE bands")


def job_name(key: Key, job: Job) -> str:
    """`key` is its place in the file, which names a job that has no name."""
    return job.name or (f"Job {int(key[1]) + 1}" if key[1:] else "Other work")


def table_name(table: LifeTable) -> str:
    return table if isinstance(table, str) else str(table.file)
