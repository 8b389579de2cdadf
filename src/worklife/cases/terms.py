"""What a case file says. The Snakefile uses this, so it imports nothing slow."""

from collections.abc import Iterator
from datetime import date

from msgspec import Struct, field

from worklife.settings.schema import Key
from worklife.tables.declared import Declared
from worklife.valuation.method import Changes

Yearly = float | dict[int, float]  # one number, or one for each calendar year
LifeTable = str | Declared  # a shipped table's name, or a file beside the case

RESIDUAL = "competing_risks_with_residual"
METHODS = {
    "uninterrupted": "Uninterrupted work",
    "worklife_certain": "Certain work to the expectancy",
    "lpe": "LPE",
    "lpe_p": "LPE, P at 100%",
    "lpe_pe": "LPE, P and E at 100%",
    "competing_risks": "Competing risks",
    "markov": "Markov",
    RESIDUAL: "Competing risks and other work",
}
CERTAIN = ("uninterrupted", "worklife_certain")
LPE = ("lpe", "lpe_p", "lpe_pe")
TO_RETIREMENT = ("uninterrupted", "lpe_p", "lpe_pe")


class Job(Struct, frozen=True, kw_only=True):
    name: str = ""
    railroad: bool = False
    first_day: date | None = field(default=None, name="from")
    last_day: date | None = field(default=None, name="to")
    earnings: Yearly
    growth: Yearly
    benefits: Yearly = 0  # this and work_expenses are shares of earnings, or dollars
    benefits_growth: Yearly | None = None  # of dollars, if not the job's own
    work_expenses: Yearly = 0
    income_tax: Yearly
    worklife: float | str | None = None  # after the injury only
    source: str | None = None


def job_name(key: Key, job: Job) -> str:
    """`key` is its place in the file, which names a job that has no name."""
    return job.name or (f"Job {int(key[1]) + 1}" if key[1:] else "Other work")


def table_name(table: LifeTable) -> str:
    return table if isinstance(table, str) else str(table.file)


def is_share(amount: Yearly) -> bool:
    return not isinstance(amount, dict) and amount <= 1


class Tier1(Struct, frozen=True, kw_only=True):
    """The Board's two estimates, in dollars a month."""

    but_for: float
    with_injury: float
    dollars_of: int
    source: str | None = None


class Pension(Struct, frozen=True, kw_only=True):
    start_age: float
    cola: float  # Tier I's
    income_tax: float
    service_before_1983: bool | None = None
    tier1: Tier1 | None = None
    source: str | None = None


class Survivor(Struct, frozen=True, kw_only=True):
    name: str = ""
    birth_date: date
    life_table: LifeTable
    source: str | None = None


class OtherLoss(Struct, frozen=True, kw_only=True):
    name: str
    amount: Yearly
    growth: Yearly
    first_day: date | None = field(default=None, name="from")
    last_day: date | None = field(default=None, name="to")
    runs: str = field(name="while")
    offset: bool = False  # it is received, so it lessens the loss
    source: str | None = None


class Lpe(Struct, frozen=True, kw_only=True):
    participation: dict[str, float]
    employment: dict[str, float]
    to_age: int
    source: str | None = None


class Terms(Struct, frozen=True, kw_only=True):
    format: int
    title: str | None = None
    caption: str | None = None
    prepared_by: str | None = None
    prepared_on: date | None = None
    synthetic: bool
    kind: str
    valuation: str | None = None
    birth_date: date
    injury_date: date
    valuation_date: date
    service_months: int
    methods: tuple[str, ...]
    retirement_age: float | None = None
    worklife_expectancy: float | str | None = None
    chances: str
    discount_rate: float | dict[str, float]  # or by term in years
    payments: str
    payroll_tax: str
    wage_base_growth: float | None = None
    but_for: tuple[Job, ...]
    after_injury: tuple[Job, ...] = ()
    other_work: Job | None = None
    life_table: LifeTable | None = None
    pension: Pension | None = None
    consumption: Yearly | None = None
    survivor: Survivor | None = None
    other_losses: tuple[OtherLoss, ...] = ()
    lpe: Lpe | None = None
    lpe_table: str | None = None
    method: Changes
    sources: dict[str, str]

    @property
    def opinion(self) -> str | None:
        """The expert's chosen method. Format 1 chose none."""
        return self.methods[0] if self.format > 1 else None

    @property
    def methods_used(self) -> set[str]:
        """Those listed, those they are built from, and those that a job names for itself."""
        own = {job.worklife for job in self.after_injury if isinstance(job.worklife, str)}
        parts = {"competing_risks", "markov"} if RESIDUAL in self.methods else set()
        return {*self.methods, *own, *parts}

    @property
    def models_used(self) -> set[str]:
        """The worklife models on which some figure rests."""
        models = self.methods_used & {"competing_risks", "markov"}
        if "worklife_certain" in self.methods_used and isinstance(self.worklife_expectancy, str):
            models.add(self.worklife_expectancy)
        if self.pension and set(self.methods) - set(CERTAIN):
            models.add("competing_risks")
        return models

    @property
    def needs_taxes(self) -> bool:
        return self.payroll_tax == "deduct" or self.pension is not None

    @property
    def needs_life_table(self) -> bool:
        alive = any(loss.runs == "alive" for loss in self.other_losses)
        return bool(alive or self.pension or (self.lpe and self.methods_used & set(LPE)))

    @property
    def worklife_starts(self) -> date:
        """Any work before it is certain."""
        return self.valuation_date if self.chances == "restart_at_valuation" else self.injury_date

    def start_of(self, item: Job | OtherLoss) -> date:
        """The day whose year a bare amount is for."""
        return item.first_day or min(self.injury_date, item.last_day or date.max)

    def pay_known_from(self, job: Job) -> date:
        """The first day for which its pay is given, which may be years before the injury."""
        year = min(job.earnings) if isinstance(job.earnings, dict) else self.start_of(job).year
        return max(job.first_day or date.min, date(year, 1, 1))

    def jobs(self) -> Iterator[tuple[Key, Job]]:
        """Each with its place in the file."""
        yield from ((("but_for", n), job) for n, job in enumerate(self.but_for))
        yield from ((("after_injury", n), job) for n, job in enumerate(self.after_injury))
        if self.other_work:
            yield ("other_work",), self.other_work

    def dated(self) -> Iterator[tuple[Key, Job | OtherLoss]]:
        yield from self.jobs()
        yield from ((("other_losses", n), loss) for n, loss in enumerate(self.other_losses))
