"""A case ready to value: its terms, its tables, and the loss under each method."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from worklife.cases.careers import Careers
from worklife.cases.checks import YOUNGEST
from worklife.cases.law import LAW
from worklife.cases.loss import Loss, loss_of
from worklife.cases.methods import LPE, OTHER_GENERAL, OWN_GENERAL
from worklife.cases.pension import Annuities, Ending
from worklife.cases.pension_checks import pension_problems, pension_slips
from worklife.cases.schedule import Schedule, schedule_of
from worklife.cases.service import ServiceRecord, thirty_years_on
from worklife.cases.slips import slips_in
from worklife.cases.tables import Tables, read_case_tables, with_files_read
from worklife.cases.terms import SIXTY_THIRTY, Terms
from worklife.cases.work import Work
from worklife.errors import InputError, refuse, warn
from worklife.settings.dates import years_between
from worklife.settings.loader import SettingsFile
from worklife.valuation.assumptions import holding_lost_service
from worklife.valuation.checks import excess_exits, method_problems, too_young
from worklife.valuation.groups import ANY_EDUCATION
from worklife.valuation.valuation import NO_GROUPS, Valuation
from worklife.workers.worker import OutsideTableError, Worker, check_range, worker_from


@dataclass(frozen=True)
class Case:
    name: str
    terms: Terms
    worker: Worker  # at the injury
    careers: Careers
    tables: Tables
    estimated_for: Ending | None = None  # the career behind the Tier I estimates, in a what-if

    @property
    def title(self) -> str:
        return self.terms.title or self.name

    @property
    def valuation(self) -> Valuation:
        return self.careers.valuation

    @property
    def methods(self) -> list[str]:
        return [m for m in self.terms.methods if not (m in LPE and self.tables.lpe_gap)]

    @cached_property
    def schedule(self) -> Schedule:
        """Long enough for everything that any table or date can still pay."""
        terms, tables, ages = self.terms, self.tables, self.valuation.ages
        ends = [ages.life_ends, ages.service_ends, tables.lpe.birthdays[-1] if tables.lpe else 0]
        years = int(max(ends)) - int(self.worker.age)
        if terms.format > 1:
            oldest = max(*ends, 100, tables.life.ages[-1] if tables.life else 0)
            days = [terms.valuation_date, *(item.last_day for _, item in terms.dated())]
            days += [loss.day for loss in terms.other_losses]
            last = max(day.year for day in days if day) - terms.injury_date.year
            years = max(int(oldest) - int(self.worker.age) + 2, last + 1)
        return schedule_of(terms, years)

    @cached_property
    def work(self) -> Work:
        return Work(self.schedule, self.worker.age, self.careers, self.tables.lpe)

    @cached_property
    def annuities(self) -> Annuities | None:
        if not (self.terms.pension and self.tables.taxes and self.tables.life):
            return None
        record = ServiceRecord(self.schedule, self.tables.taxes)
        return Annuities(
            self.work,
            record,
            self.tables.life,
            self.terms.pension,
            self.tables.wages,
            self.estimated_for,
        )

    @cached_property
    def valued(self) -> dict[str, Loss]:
        return {}

    def loss(self, method: str) -> Loss:
        if method not in self.valued:
            self.valued[method] = loss_of(method, self.work, self.tables, self.annuities)
        return self.valued[method]

    @property
    def losses(self) -> dict[str, Loss]:
        return {method: self.loss(method) for method in self.methods}

    def changed(self, **terms: Any) -> "Case":
        """With other money or another retirement age. The worker and the tables stay."""
        return replace(self, terms=replace(self.terms, **terms))


def worker_of(terms: Terms) -> Worker:
    return worker_from(None, None, terms.birth_date, terms.injury_date, terms.service_months)


def check_group_ages(file: SettingsFile[Terms], valuation: Valuation, age: float) -> None:
    """`age` is that from which the chances run."""
    terms, ages = file.values, dict[str, float]()
    if not (group := terms.group):
        return
    if terms.uses_markov or OTHER_GENERAL in terms.general_used:
        ages[f"{terms.worklife_starts}, from which the chances run"] = age
    if OWN_GENERAL.keys() & terms.general_used:
        ages["the valuation date, from which general worklife runs"] = terms.age_at_valuation
        if terms.age_at_valuation > (last := valuation.group_ages(group)[1]):
            said = f"general worklife is given up to age {last}, and the worker is then older."
            fix = "Give the job's `worklife` in years."
            raise InputError(file.problem(("valuation_date",), f"{said} {fix}"))
    for when, then in ages.items():
        if young := too_young(valuation, group, then):
            key = ("labor_force", "sex" if group.education == ANY_EDUCATION else "education")
            raise InputError(file.problem(key, f"at {when}: {young}"))


def careers_of(file: SettingsFile[Terms], valuation: Valuation) -> Careers:
    terms, worker = file.values, worker_of(file.values)
    if terms.group:  # first, so that any lost service that is held is the group's
        if not valuation.groups:
            raise InputError(file.problem(("labor_force",), NO_GROUPS))
        valuation = valuation.changed(labor_force=terms.group.setting)
    if terms.format > 1 and terms.method and "lost_service" not in terms.method:
        valuation = holding_lost_service(valuation)
    valuation = valuation.changed(**terms.method)
    refuse(file.problem(("method", key), said) for key, said in method_problems(valuation))
    refuse(file.problem(("method",), said) for said in excess_exits(valuation))
    first, last, when = valuation.ages.first, valuation.ages.last, "the date of injury"
    starts = terms.worklife_starts
    elapsed = years_between(starts, terms.valuation_date)
    if starts > terms.injury_date or terms.chances == "restart_at_valuation":
        age = years_between(terms.birth_date, starts)
        if terms.models_used and starts > terms.stated_start and worker.age <= last < age:
            said = f"the worker was on the railroad at {int(age)}, past the tables' last age."
            warn(
                file.problem(
                    ("after_injury",), f"{said} The chances from then are those at {last}."
                )
            )
            age = last
        worker = worker_from(age, worker.service + round(age, 4) - worker.age)
        when = f"{starts}, from which the chances run"
    try:
        # With no model, the service must still be possible.
        check_range(worker, *((first, last) if terms.models_used else (YOUNGEST, 200)))
    except OutsideTableError as error:
        setting = "birth_date" if error.measure == "age" else "service_months"
        raise InputError(file.problem((setting,), f"at {when}: {error}")) from None
    check_group_ages(file, valuation, worker.age)
    return Careers(valuation, worker, elapsed if terms.chances == "alive_at_valuation" else 0)


def check_against_law(file: SettingsFile[Terms], case: Case) -> None:
    terms, long = case.terms, LAW.long_service.months
    short = terms.retirement_age == SIXTY_THIRTY and terms.service_months < long
    if short and not thirty_years_on(case.schedule):
        said = f"the railroad jobs without the injury end before {long} months. Give an age."
        raise InputError(file.problem(("retirement_age",), said))
    if case.annuities:
        refuse(file.problem(*found) for found in pension_problems(case.annuities))


def case_from(file: SettingsFile[Terms], careers: Careers, root: Path) -> Case:
    worker = worker_of(file.values)
    tables = read_case_tables(file, careers.valuation, root, worker.age)
    case = Case(file.path.stem, with_files_read(file, root).values, worker, careers, tables)
    check_against_law(file, case)
    return case


def prepare_case(file: SettingsFile[Terms], valuation: Valuation, root: Path) -> Case:
    case = case_from(file, careers_of(file, valuation), root)
    slips = [*slips_in(case.work), *(pension_slips(case.annuities) if case.annuities else ())]
    for message in dict.fromkeys(file.problem(*slip) for slip in slips):
        warn(message)
    return case
