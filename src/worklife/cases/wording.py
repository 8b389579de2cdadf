"""What a case's figures mean, in the same words on screen, in the exhibit and in the workbook."""

from worklife.cases.case import RESIDUAL, Case
from worklife.valuation import wording
from worklife.valuation.engines import MODELS

NO_ADVICE = (
    "These are calculations from stated assumptions. "
    "They are not legal advice, and no method is recommended."
)
PAPERS_TABLE = (
    "LPE uses the table in Walker, Clevenger and Baker (2004), for white US men: survival in 1999, "
    "and participation and employment in 1987-2001."
)


def is_synthetic(case: Case) -> bool:
    return case.schedule.terms.synthetic or case.valuation.about.synthetic


def method_notes(case: Case) -> list[str]:
    terms = case.schedule.terms
    basis = MODELS.get(str(terms.worklife_expectancy), "stated in the case file")
    said = [
        f"Uninterrupted work, and LPE's 100% rates, run to age {terms.retirement_age:g}.",
        f"Certain work runs for {case.certain_years:g} years ({basis}).",
    ]
    if case.lpe_gap:
        said.append(f"The three LPE methods are not computed: {case.lpe_gap}")
    else:
        said.append(
            f"LPE uses the table in {terms.lpe_table}." if terms.lpe_table else PAPERS_TABLE
        )
    if RESIDUAL in case.years:
        said.append(
            "Other work is a rough figure: in each period, the Markov years less the "
            "competing-risks years, where that is positive, at non-railroad earnings."
        )
    return said


def timing_notes(case: Case) -> list[str]:
    terms = case.schedule.terms
    said = [
        "Years run from the date of injury, and pay grows on each anniversary. The valuation date "
        "cuts its year in two, and part years are counted by days.",
        f"Each period's pay falls at its {terms.payments}. Future loss is discounted to the "
        "valuation date. Past loss carries no interest.",
    ]
    if terms.after_injury:
        said.append(
            "Earnings after the injury are subtracted over the same expected years of work."
        )
    return said


def case_notes(case: Case) -> list[str]:
    made_up = ["The worker is synthetic, made up as an example."] * case.schedule.terms.synthetic
    valuation = [*case.valuation.caveats, *wording.adjustments(case.valuation)]
    return [*made_up, *method_notes(case), *timing_notes(case), *valuation, NO_ADVICE]
