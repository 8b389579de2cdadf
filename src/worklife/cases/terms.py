"""What a case file says. The Snakefile uses this, so it imports nothing slow."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any

from worklife.cases import kinds
from worklife.cases.declaration import Need, Record, ValueKind, declared, inputs_of, schema_of
from worklife.cases.entries import (
    A_LIFE_TABLE,
    BY_YEAR,
    OPINION,
    Disability,
    Job,
    LifeTable,
    Lpe,
    OtherLoss,
    ParYields,
    Pension,
    SexAndEducation,
    Survivor,
    TaxByBrackets,
)
from worklife.cases.kinds import DATE, TEXT, Yearly
from worklife.cases.methods import (
    CERTAIN,
    GENERAL,
    LPE,
    METHODS,
    OTHER_GENERAL,
    OWN_GENERAL,
    RESIDUAL,
    TO_RETIREMENT,
)
from worklife.settings.dates import years_between
from worklife.settings.schema import Key, schema_named
from worklife.valuation.groups import Group
from worklife.valuation.method import MODELS, Changes

SIXTY_THIRTY = "sixty_thirty"
FORMAT = ValueKind(
    {
        "type": "integer",
        "enum": [2],
        "description": "Write `format: 2`. A higher number needs a newer release of worklife.",
    },
    {
        1: "years run from the injury, and pay received since is weighted like future pay",
        2: "calendar years, and pay received since the injury counts in full",
    }.__getitem__,
)
METHOD_LIST = kinds.hinted(
    ValueKind(
        {"type": "array", "minItems": 1, "uniqueItems": True, "items": {"enum": list(METHODS)}},
        lambda methods: "; ".join(METHODS[method] for method in methods) or "none",
    ),
    "List each once, with the expert's opinion first, as in [competing_risks, uninterrupted].",
)
CHANCES = {
    "from_injury": "from the first day of the loss",
    "alive_at_valuation": "from the injury, given that the worker lived to the valuation date",
    "restart_at_valuation": "from the valuation date",
}
RETIREMENT = ValueKind(
    {
        "type": ["number", "string"],
        "minimum": 40,
        "maximum": 100,
        "pattern": f"^({SIXTY_THIRTY})$",
        "description": f"Give an age, or {SIXTY_THIRTY} for the first day with age 60 and 30 "
        "years.",
    },
    lambda age: "the first day with age 60 and 30 years" if age == SIXTY_THIRTY else f"{age:g}",
)
PAYMENTS = {when: f"the {when} of each period" for when in ("start", "middle", "end")}


@dataclass(frozen=True, kw_only=True)
class Terms(Record):
    """In the order of the form and of the exhibit. Whatever is an opinion has no default."""

    kind: str = declared(
        "Injury or death",
        kinds.choice({"injury": "injury", "death": "death"}, "Choose injury or death."),
        "Choose from the list.",
        section="The case",
    )
    title: str | None = declared(
        "Title",
        kinds.LABEL,
        "The exhibit's heading, such as the worker's name.",
        wording=True,
        default=None,
    )
    caption: str | None = declared(
        "Caption",
        TEXT,
        "The court, the parties and the docket number. Alt+Enter starts a new line.",
        wording=True,
        default=None,
    )
    prepared_by: str | None = declared(
        "Prepared by", TEXT, "Your name, as the exhibit prints it.", wording=True, default=None
    )
    prepared_on: date | None = declared(
        "Date prepared", DATE, "The exhibit's date.", wording=True, default=None
    )
    synthetic: bool = declared(
        "Synthetic example",
        kinds.YES_OR_NO,
        "Yes marks every result as made up. Leave it empty in a real case.",
        wording=True,
        default=False,
    )
    birth_date: date = declared(
        "Date of birth", DATE, "Such as Sep 12, 1976.", "The worker", sourced=True
    )
    injury_date: date = declared(
        "Date of {event}", DATE, "The loss runs from this day.", sourced=True
    )
    valuation_date: date = declared(
        "Valuation date",
        DATE,
        "Often the trial date. Earlier loss is past, and later loss is discounted to this day.",
        sourced=True,
    )
    service_months: int = declared(
        "Months of service",
        kinds.hinted(kinds.whole(0, 1200, "month"), "Give the months credited at the injury."),
        "The months that the Board had credited at the injury, not the time since hire.",
        sourced=True,
    )
    life_table: LifeTable | None = declared(
        "Life table",
        kinds.LIFE_TABLE,
        A_LIFE_TABLE,
        need=Need("a pension, LPE bands or a loss while alive", lambda t: t.needs_life_table),
        sourced=True,
        default=None,
    )
    methods: tuple[str, ...] = declared("Method", METHOD_LIST, sourced=True)
    retirement_age: float | str | None = declared(
        "Retirement age",
        RETIREMENT,
        "Type an age, or choose the first day with age 60 and 30 years of service.",
        need=Need(
            "a pension, uninterrupted work, or LPE with P at 100%",
            lambda terms: bool(terms.pension or terms.methods_used & set(TO_RETIREMENT)),
        ),
        sourced=True,
        default=None,
    )
    worklife_expectancy: float | str | None = declared(
        "Worklife expectancy",
        kinds.years_or(MODELS, f"Give years, or one of: {', '.join(MODELS)}."),
        "Type the years, or choose a model.",
        need=Need("the method `worklife_certain`", lambda t: "worklife_certain" in t.methods_used),
        sourced=True,
        default=None,
    )
    chances: str = declared(
        "Chances of working run",
        kinds.choice(CHANCES),
        "If this is empty, they run from the injury. You can instead allow no deaths before "
        "the valuation date, or restart the chances on that date.",
        sourced=True,
        default="from_injury",
    )
    valuation: str | None = declared(
        "Board valuation",
        kinds.shared("id"),
        "The folder under data/raw whose rates of leaving are used, such as rrb23. If this is "
        "empty, the project's own is used.",
        default=None,
    )
    labor_force: SexAndEducation | None = declared(
        "Labor-force group",
        kinds.group(SexAndEducation),
        section="Sex and education, for the Markov model or general worklife",
        default=None,
    )
    discount_rate: float | dict[str, float] | ParYields = declared(
        "Discount rate",
        kinds.or_group(kinds.DISCOUNT_RATE, ParYields),
        'One rate a year. Or leave this empty, and give spot rates on the sheet "Rates by term" '
        "or a Treasury file below.",
        "Discounting and payroll tax",
        sourced=True,
    )
    tax_on_interest: float | None = declared(
        "Tax on the award's interest",
        kinds.SHARE,
        "The share of the interest on the award that will go in tax. It lowers each discount rate "
        "by that share.",
        sourced=True,
        default=None,
    )
    payments: str = declared(
        "Payments fall at",
        kinds.choice(PAYMENTS),
        "The point from which each period is discounted. If this is empty, it is the middle.",
        default="middle",
    )
    payroll_tax: str = declared(
        "Payroll tax",
        kinds.choice(
            {"deduct": "deducted", "ignore": "not deducted"},
            f"{OPINION} Choose deduct or ignore.",
        ),
        "Whether to deduct Tier I, Tier II and Medicare tax from earnings.",
        sourced=True,
    )
    wage_base_growth: float | None = declared(
        "Growth of the wage bases",
        kinds.RATE,
        "The yearly rise in the most pay that is taxed, after the last year that is known. It "
        "also raises the wage index for Tier I.",
        need=Need("payroll tax or a pension", lambda terms: terms.needs_taxes),
        sourced=True,
        default=None,
    )
    but_for: tuple[Job, ...] = declared(
        "Work {without}", kinds.list_of(Job, "List the jobs, each after a dash.", least=1)
    )
    after_injury: tuple[Job, ...] = declared(
        "Work after the {event}",
        kinds.list_of(Job, "List the jobs, each after a dash."),
        default=(),
    )
    other_work: Job | None = declared(
        "Other work {without}",
        kinds.group(Job),
        need=Need(f"the method `{RESIDUAL}`", lambda terms: RESIDUAL in terms.methods_used),
        default=None,
    )
    pension: Pension | None = declared(
        "Pension", kinds.group(Pension), section="Pension, if you value one", default=None
    )
    consumption: Yearly | None = declared(
        "Personal consumption",
        kinds.shares("net income"),
        f"The worker's own share of net pay and pension. {BY_YEAR}",
        "In a death",
        need=Need("a death", lambda terms: terms.kind == "death"),
        sourced=True,
        default=None,
    )
    survivor: Survivor | None = declared(
        "Survivor", kinds.group(Survivor), section="A survivor, if you name one", default=None
    )
    other_losses: tuple[OtherLoss, ...] = declared(
        "Other item", kinds.list_of(OtherLoss), default=()
    )
    lpe: Lpe | None = declared(
        "LPE bands", kinds.group(Lpe), section="For an LPE method", default=None
    )
    lpe_table: str | None = declared(
        "LPE table file",
        kinds.FILE_NAME,
        "In place of bands, name a file in this folder that has the columns age, living, "
        "participation and employment.",
        sourced=True,
        default=None,
    )
    method: Changes = declared(
        "Changes to the worklife model", kinds.shared("method"), sourced=True, default={}
    )
    sources: dict[str, str] = declared(
        "Sources", ValueKind({"type": "object"}), wording=True, default={}
    )
    format: int = declared("Conventions", FORMAT)

    @property
    def opinion(self) -> str | None:
        """The expert's chosen method. Format 1 chose none."""
        return self.methods[0] if self.format > 1 else None

    @property
    def group(self) -> Group | None:
        given = self.labor_force
        return Group(given.sex, given.education) if given else None

    @property
    def behind_residual(self) -> str:
        """The worklife whose years beyond those of competing risks go to other work."""
        general = self.other_work and self.other_work.whole_worklife == GENERAL
        return OTHER_GENERAL if general else "markov"

    @property
    def worklives_used(self) -> set[str]:
        """The methods listed, what they are built from, and what a job names for itself."""
        own = {job.worklife for job in self.after_injury if isinstance(job.worklife, str)}
        parts = {"competing_risks", self.behind_residual} if RESIDUAL in self.methods else set()
        return {*self.methods, *own, *parts}

    @property
    def general_used(self) -> list[str]:
        used = self.worklives_used
        return [name for name in (*OWN_GENERAL, OTHER_GENERAL) if name in used]

    @property
    def uses_markov(self) -> bool:
        return any(model.startswith("markov") for model in self.models_used)

    @property
    def uses_transitions(self) -> bool:
        return self.uses_markov or bool(self.general_used)

    @property
    def methods_used(self) -> set[str]:
        return self.worklives_used & METHODS.keys()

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
    def earnings_record(self) -> dict[int, float] | str | None:
        return self.pension.tier1.earnings_record if self.pension and self.pension.tier1 else None

    @property
    def offset_disability(self) -> Disability | None:
        """The disability annuity, if any of it lessens the loss."""
        given = self.pension.disability if self.pension else None
        return given if given and given.offset != "none" else None

    @property
    def needs_brackets(self) -> bool:
        return any(isinstance(job.income_tax, TaxByBrackets) for _, job in self.jobs())

    @property
    def worked_until(self) -> date:
        """Railroad work that really followed the injury shows that the worker had not left."""
        held = (
            min(job.ends, self.valuation_date)
            for job in self.after_injury
            if job.railroad and (job.first_day or date.min) <= self.valuation_date
        )
        return max(held, default=self.injury_date)

    @property
    def age_at_valuation(self) -> float:
        return round(years_between(self.birth_date, self.valuation_date), 4)

    @property
    def stated_start(self) -> date:
        """Of the chances, as the expert chose."""
        return self.valuation_date if self.chances == "restart_at_valuation" else self.injury_date

    @property
    def worklife_starts(self) -> date:
        """Any work before it is certain."""
        return max(self.stated_start, self.worked_until)

    def start_of(self, item: Job | OtherLoss) -> date:
        """The day whose year a bare amount is for."""
        if isinstance(item, OtherLoss) and item.day:
            return item.day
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


@cache
def case_schema() -> dict[str, Any]:
    """Of format 2."""
    schema = schema_of(Terms)
    sourced = (each.key for each in inputs_of(Terms).values() if each.sourced)
    sources = dict.fromkeys(sourced, schema_named("text"))
    schema["properties"]["sources"] |= {"additionalProperties": False, "properties": sources}
    return schema
