"""Everything that the exhibit's template shows."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from worklife.cases import sensitivity, wording
from worklife.cases.case import Case
from worklife.cases.case_file import life_tables
from worklife.cases.components import JOBS, Group
from worklife.cases.entries import ParYields, table_name
from worklife.cases.law import LAW
from worklife.cases.methods import CERTAIN, LPE, METHODS, RESIDUAL
from worklife.cases.months import date_at_age, first_of
from worklife.cases.result import Result, Totals
from worklife.cases.service import thirty_years_on
from worklife.cases.terms import SIXTY_THIRTY
from worklife.cases.withholding import withholding
from worklife.documents.case.exhibit import annuity, factors, schedules, steps, taxes
from worklife.documents.case.exhibit.ages import table_ages
from worklife.documents.case.exhibit.copies import FilingCopy, FullCopy, redacted
from worklife.documents.case.exhibit.inputs import input_lines, lives, without_file_names
from worklife.documents.case.exhibit.periods import FOLDED, Rows
from worklife.documents.case.exhibit.tables import PrintedTable
from worklife.documents.plots.case import loss_by_group, loss_by_method
from worklife.models.arrays import Whole
from worklife.models.railroad_retirement import for_birth
from worklife.phrases import counted, percent
from worklife.valuation import wording as valuation_wording
from worklife.valuation.notice import for_template

METHODS_ACROSS = 4  # beside their annuities, more would need too small a type


class WhatIf(NamedTuple):
    name: str
    heads: list[str]
    totals: dict[str, list[int]]  # by method


def change(step: float, unit: str) -> str:
    if not step:
        return "As stated"
    return ("+" if step > 0 else "−") + counted(abs(step), unit)


def points(step: float) -> str:
    return change(100 * step, "point")


def what_ifs(result: Result, copy: FullCopy) -> Iterator[WhatIf]:
    """An unchanged case takes the first page's total."""
    rate = result.case.terms.discount_rate

    def what_if(
        name: str, runs: dict[float, Totals], stated: float | None, head: Callable[[float], str]
    ) -> WhatIf:
        totals = {
            m: [result.ledgers[m].whole.total if n == stated else round(runs[n][m]) for n in runs]
            for m in next(iter(runs.values()))
        }
        return WhatIf(name, list(map(head, runs)), totals)

    def moved_rate(step: float) -> str:
        return percent(round(rate + step, 10)) if isinstance(rate, int | float) else points(step)

    yield what_if("Discount rate", result.by_discount_rate, 0, moved_rate)
    yield what_if("Growth of pay", result.by_growth, 0, points)

    def moved_age(age: float) -> str:
        """The age on reaching 30 years of service is an exact age on a known day."""
        if not (copy.for_filing and result.case.terms.retirement_age == SIXTY_THIRTY):
            return f"{age:g}"
        return change(round(age - result.case.work.retirement_age, 2), "year")

    if runs := result.by_retirement_age:
        yield what_if("Retirement age", runs, result.case.work.retirement_age, moved_age)


def references(case: Case) -> list[str]:
    terms, used, models = case.terms, factors.methods_used(case), case.terms.models_used
    names = [table_name(table) for table in life_tables(terms).values()]
    tables = " ".join(names + (case.valuation.method.mortality_names if models else []))
    cited = {
        "dickerson": True,
        "monessen": True,
        "liepelt": any(job.income_tax for _, job in terms.jobs()),
        "loos": terms.payroll_tax == "deduct" or (terms.opinion and terms.kind == "injury"),
        "rrb_taxes": terms.needs_taxes,
        "cfr_20": terms.pension,
        "usc_231a": terms.pension,
        "usc_415": terms.earnings_record,
        "rrb_reductions": terms.pension,
        "skoog_ciecka_2006": "competing_risks" in models,
        "skoog_ciecka_2007": models,
        "skoog_ciecka_krueger": terms.general_used
        or (terms.uses_markov and case.valuation.method.group),
        "walker_2004": set(used) & {*LPE, "worklife_certain"},
        "ssa_2003": "ssa_2003" in tables,
        "nchs_2023": "nchs_2023" in tables,
        "rp2000": "rp2000" in tables or "nchs_2023" in tables,
    }
    return [key for key, bears in cited.items() if bears]


def worklife_conventions(case: Case) -> list[str]:
    valuation, models = case.valuation, case.terms.models_used
    if any(not model.startswith("markov") for model in models):
        return valuation_wording.conventions(valuation)
    said = [valuation_wording.mortality_rule(valuation), *valuation_wording.adjustments(valuation)]
    return said if models else []


def job_tables(result: Result) -> Iterator[PrintedTable]:
    case, ledgers = result.case, result.ledgers
    terms, chosen = case.terms, ledgers.get(case.terms.opinion or "")
    if chosen:
        others = [ledger for ledger in ledgers.values() if ledger is not chosen]
        yield from schedules.stream_tables(case, chosen, others, JOBS)
    streams = case.losses[RESIDUAL if RESIDUAL in ledgers else case.methods[0]].streams
    if terms.opinion != RESIDUAL:
        unvalued = [s for s in streams if not chosen or s.group is Group.other_work]
        yield from schedules.pay_alone(case, ledgers, unvalued)


def periods_in(tables: list[PrintedTable]) -> Whole:
    return np.array(sorted({n for table in tables for n in table.periods}), dtype=int)


def tables(
    result: Result, copy: FullCopy, jobs: list[PrintedTable], years: Whole
) -> list[PrintedTable]:
    """`years` are those that the schedules of the jobs show."""
    case, ledgers = result.case, result.ledgers
    terms, chosen = case.terms, ledgers.get(case.terms.opinion or "")
    others = [ledger for ledger in ledgers.values() if ledger is not chosen]
    first = schedules.loss_by_year(case, chosen) if chosen else schedules.by_method(case, others)
    later, withheld = [*jobs, *taxes.bracket_tables(copy, years)], withholding(case)
    taxed = years.tolist() * (terms.payroll_tax == "deduct") + ([withheld.year] if withheld else [])
    if case.tables.taxes and taxed:
        later.append(taxes.tax_table(case, case.tables.taxes, np.unique(taxed)))
    if annuities := case.annuities:
        later += (annuity.highest_months(annuities, each) for each in result.derivations)
        if annuities.from_record:
            later.append(steps.earnings_table(annuities, annuities.from_record, result.derivations))
        later += annuity.annuity_tables(case, annuities, ledgers)
    if chosen:
        later += schedules.stream_tables(case, chosen, others, (Group.other_losses,))
        for n in range(0, len(others), METHODS_ACROSS):
            later.append(schedules.by_method(case, others[n : n + METHODS_ACROSS]))
    rows = Rows(case.schedule, periods_in(later if chosen else [first, *later]))
    rates = list(factors.factor_tables(case, rows))
    if isinstance(terms.discount_rate, ParYields):
        rates.append(factors.spot_rate_table(case, terms.discount_rate))
    filled = (table for table in [*rates, *later] if table.columns[0].cells)
    return [copy.table(table) for table in (first, *filled)]


def annuity_values(result: Result, copy: FullCopy) -> dict[str, object]:
    annuities, derivations = result.case.annuities, result.derivations
    if not annuities:
        return {}
    return {
        "careers": [annuity.career_name(annuities, each) for each in derivations],
        "tier2_steps": copy.steps(steps.tier2_steps(annuities, derivations)),
        "tier1_steps": copy.steps(steps.tier1_steps(annuities, derivations)),
        "estimates": list(steps.estimates_undone(annuities, copy)),
        "rises": steps.rises_said(annuities, derivations),
        "credit_rate": for_birth(result.case.terms.birth_date, LAW.delayed_credits.by_birth_year),
        "time_lost": [f"{first_of(int(n)):%m/%Y}" for n in annuities.record.time_lost],
    }


def exhibit_values(result: Result, kind: type[FullCopy] = FullCopy) -> dict[str, object]:
    case, ledgers, copy = result.case, result.ledgers, kind(result.case)
    terms, payroll = case.terms, case.tables.taxes
    if chosen := ledgers.get(terms.opinion or ""):
        plot = loss_by_group(case.schedule, chosen.groups)
    else:
        plot = loss_by_method(case.schedule, {METHODS[m]: v.periods for m, v in ledgers.items()})
    notes = {
        "methods": map(copy.sentence, wording.method_notes(case)),
        "timing": wording.timing_notes(case),
        "tax": wording.tax_notes(case),
        "ages": table_ages(case),
        "death": wording.death_notes(case),
        "pension": map(copy.sentence, wording.pension_notes(case)),
        "tier1": map(copy.sentence, wording.tier1_notes(case)),
        "disability": map(copy.sentence, wording.disability_notes(case)),
        "left_out": wording.left_out(case),
        "conventions": worklife_conventions(case),
    }
    jobs = list(job_tables(result))
    years = np.unique(case.schedule.year[periods_in(jobs)])
    return {
        "case": case,
        "copy": copy,
        "terms": terms,
        "labels": METHODS,
        "law": LAW,
        "synthetic": wording.is_synthetic(case),
        "ledgers": ledgers,
        "used": factors.methods_used(case),
        "uses_chances": bool(set(factors.methods_used(case)) - set(CERTAIN)),
        "by_leaving": bool(set(case.methods) - set(CERTAIN)),
        "altered": for_template(wording.altered_tables(case)),
        "markov": terms.uses_markov,
        "general": wording.general_caveats(terms),
        "inputs": list(input_lines(copy)),
        "lives": list(lives(case)),
        "said": {
            name: [without_file_names(case, note) for note in each] for name, each in notes.items()
        },
        "no_advice": wording.NO_ADVICE,
        "tax_table": payroll and taxes.tax_table_note(case, payroll, years),
        "withheld": withholding(case),
        "lump_sums": any(item.day for item in terms.other_losses),
        "sixty_thirty": terms.retirement_age == SIXTY_THIRTY
        and (date_at_age(terms.birth_date, LAW.long_service.age), thirty_years_on(case.schedule)),
        "folded": FOLDED,
        "plot": plot,
        "spreads": result.spreads,
        "what_ifs": list(what_ifs(result, copy)),
        "following_retirement_age": sensitivity.following_retirement_age(case),
        "derivations": result.derivations,
        **annuity_values(result, copy),
        "schedules": tables(result, copy, jobs, years),
        "cited": references(case),
    }


def filing_values(case: Case) -> dict[str, object]:
    return exhibit_values(Result(redacted(case)), FilingCopy)
