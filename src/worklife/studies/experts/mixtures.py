"""The total of a case that takes some inputs from the first file and the rest from the second."""

import warnings
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from worklife.cases.careers import Careers
from worklife.cases.case import Case, careers_of, check_against_law, worker_of
from worklife.cases.checks import problems_in
from worklife.cases.entries import Job
from worklife.cases.loss import loss_of
from worklife.cases.lpe import from_bands
from worklife.cases.methods import LPE
from worklife.cases.pension import Annuities, Payments
from worklife.cases.tables import Tables
from worklife.cases.terms import Terms
from worklife.errors import InputError, InputWarning, refuse
from worklife.settings.loader import SettingsFile
from worklife.studies.experts.inputs import PairedInputs
from worklife.studies.experts.pairing import Switched

NOT_PAY = ("benefits", "benefits_growth", "work_expenses", "income_tax")
AFTER_ANNUITIES = (
    "discount_rate",
    "tax_on_interest",
    "payments",
    "payroll_tax",
    "consumption",
    "survivor",
)


@dataclass(frozen=True)
class KeptAnnuities(Annuities):
    """The annuities take most of a valuation's time, and most inputs leave them alone."""

    kept: dict[str, Payments] = field(default_factory=dict)

    def expected(self, method: str, side: str) -> Payments:
        if side not in self.kept:
            self.kept[side] = super().expected(method, side)
        return self.kept[side]


def behind_annuities(case: Case) -> str:
    """Everything but what is known not to bear on the annuities before tax and discounting."""

    unset: Any = None

    def pay(jobs: tuple[Job, ...]) -> tuple[Job, ...]:
        return tuple(
            replace(job, **dict.fromkeys(NOT_PAY, unset))
            for job in jobs
            if job.railroad or case.terms.earnings_record
        )

    terms = case.terms
    assert terms.pension
    rest = replace(
        terms,
        but_for=pay(terms.but_for),
        after_injury=pay(terms.after_injury),
        pension=replace(terms.pension, income_tax=0),
        **dict.fromkeys(AFTER_ANNUITIES, unset),
        other_losses=(),
    )
    tables = id(case.careers), id(case.tables.life), id(case.tables.taxes), id(case.tables.wages)
    return repr((rest, case.schedule.cuts, tables))


class Mixtures:
    def __init__(self, inputs: PairedInputs) -> None:
        self.inputs = inputs
        self.totals: dict[Switched, float | None] = {}
        self.careers: dict[str, Careers] = {}
        self.annuities: dict[str, dict[str, Payments]] = {}

    def careers_for(self, file: SettingsFile[Terms], switched: Switched) -> Careers:
        terms, valuation = file.values, self.inputs.valuation(switched)
        groups = self.inputs.groups(switched)
        dates = terms.birth_date, terms.injury_date, terms.valuation_date, terms.service_months
        model = (
            id(valuation),
            id(groups),
            terms.method,
            terms.group,
            terms.uses_markov,
            terms.general_used,
            terms.format,
            terms.chances,
            terms.worklife_starts,
            bool(terms.models_used),
        )
        if (key := repr((dates, model))) not in self.careers:
            self.careers[key] = careers_of(file, replace(valuation, groups=groups))
        return self.careers[key]

    def case(self, switched: Switched) -> Case:
        inputs, terms = self.inputs, self.inputs.terms(switched)
        refuse(message for _, message in problems_in(terms))
        file, worker = SettingsFile(Path(), terms, {}), worker_of(terms)
        life = inputs.life(switched) if terms.needs_life_table else None
        lpe = None
        if terms.methods_used & set(LPE):
            lpe = inputs.lpe(switched) or from_bands(
                file, terms.lpe, inputs.life(switched), worker.age
            )
        if (lpe and not lpe.covers(worker.age)) or (life and worker.age < life.ages[0]):
            raise InputError("A table does not cover the worker's age.")
        survivor = inputs.survivor(switched) if terms.survivor else None
        tables = Tables(
            inputs.taxes(switched),
            life,
            survivor,
            lpe,
            None,
            inputs.wages(switched),
            inputs.brackets(switched),
        )
        case = Case("", terms, worker, self.careers_for(file, switched), tables)
        check_against_law(file, case)
        return case

    def value(self, case: Case) -> float:
        if paid := case.annuities:
            kept = self.annuities.setdefault(behind_annuities(case), {})
            paid = KeptAnnuities(
                paid.work, paid.record, paid.life, paid.pension, paid.wages, kept=kept
            )
        return loss_of(case.terms.methods[0], case.work, case.tables, paid).total

    def total(self, switched: Switched) -> float | None:
        """None if a case file with these inputs would be refused."""
        if switched not in self.totals:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", InputWarning)  # nobody wrote this case
                try:
                    self.totals[switched] = self.value(self.case(switched))
                except InputError:
                    self.totals[switched] = None
        return self.totals[switched]
