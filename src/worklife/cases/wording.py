"""What a case's figures mean, in the same words on screen, in the exhibit and in the workbook."""

from collections.abc import Iterator

from worklife.cases.case import Case
from worklife.cases.checks import YOUNGEST
from worklife.cases.declaration import for_event
from worklife.cases.entries import OFFSETS
from worklife.cases.law import LAW
from worklife.cases.methods import CERTAIN, GENERAL, LPE, OTHER_GENERAL, OWN_GENERAL, RESIDUAL
from worklife.cases.months import has_early_service
from worklife.cases.terms import SIXTY_THIRTY, Terms
from worklife.cases.withholding import withholding
from worklife.phrases import counted, money, percent
from worklife.settings.dates import long_date, years_between
from worklife.valuation import general, wording
from worklife.valuation.known import Alteration
from worklife.valuation.method import MODELS
from worklife.workers.general import general_look_up

NO_ADVICE = "These are calculations from stated assumptions. They are not legal advice."
NO_METHOD = "No method is recommended."
PAPERS_SURVIVAL, PAPERS_WORK = 1999, "1987-2001"
PAPERS_TABLE = (
    "LPE uses the table in Walker, Clevenger and Baker (2004), for white US men: survival in "
    f"{PAPERS_SURVIVAL}, and participation and employment in {PAPERS_WORK}."
)
CHANCES = {
    "from_injury": "The worker's chances run from the date of {event}.",
    "alive_at_valuation": "The chances run from the date of injury, given that the worker lived to "
    "the valuation date.",
    "restart_at_valuation": "The chances run from the valuation date, at the age and service that "
    "the worker would then have had. A method that uses chances takes work until then as certain.",
}


def dated(case: Case, projects: str) -> str:
    """A document's date: the expert's own, or else the project's, but never before the injury."""
    terms = case.terms
    return str(terms.prepared_on or max(projects, terms.injury_date.isoformat()))


def is_synthetic(case: Case) -> bool:
    return case.terms.synthetic or bool(case.terms.models_used and case.valuation.about.synthetic)


def retirement(case: Case) -> str:
    if case.terms.retirement_age != SIXTY_THIRTY:
        return f"age {case.work.retirement_age:g}"
    if case.work.retires <= case.terms.injury_date:
        return f"the {case.terms.kind}, when the worker already had age 60 and 30 years"
    return f"{long_date(case.work.retires)}, the first day with age 60 and 30 years"


def chances_note(case: Case) -> str:
    terms = case.terms
    if terms.worklife_starts == terms.stated_start:
        return CHANCES[terms.chances].format(event=terms.kind)
    if years_between(terms.birth_date, terms.worklife_starts) > case.careers.worker.age + 0.001:
        return (
            f"The chances run from {long_date(terms.worklife_starts)}. The worker was then older "
            "than the tables' last age, so they are the chances at age "
            f"{case.careers.worker.age:g}."
        )
    lived = terms.chances == "alive_at_valuation"
    return (
        f"The chances run from {long_date(terms.worklife_starts)}, at the age and service that the "
        f"worker would then have had{', given life to the valuation date' if lived else ''}."
    )


def general_notes(case: Case) -> Iterator[str]:
    terms = case.terms
    for name in (name for name in terms.general_used if name in OWN_GENERAL):
        assert terms.group
        state = "active" if name == GENERAL else "inactive"
        found = general_look_up(case.valuation, terms.group, terms.age_at_valuation, state)
        yield (
            f"General worklife, starting {state}, runs from the valuation date, when the worker is "
            f"taken to be alive and {general.STATES[state]}. Its expectancy is then "
            f"{found.result['wle']:.2f} years. A job that takes it is weighted by the chance of "
            "being in the labor force, under every method, and so can outlast the work without the "
            "injury. The chances are those of the whole group, and allow for neither unemployment "
            "nor this worker's injury."
        )


def general_caveats(terms: Terms) -> list[str]:
    return [general.caveat(terms.group)] if terms.group and terms.general_used else []


def basis_in_short(case: Case) -> str:
    """The caveats in a few words, for a column beside the figures."""
    terms = case.terms
    said = [case.valuation.basis_for(terms.models_used, case.tables.altered)]
    if terms.general_used:
        said.append(f"general worklife for {terms.group}, solved from published expectancies")
    return "; ".join(filter(None, said))


def method_notes(case: Case) -> Iterator[str]:
    terms, used, lpe = case.terms, case.terms.methods_used, case.tables.lpe
    if "uninterrupted" in used:
        yield f"Uninterrupted work runs to {retirement(case)}."
    if "worklife_certain" in used:
        basis = MODELS.get(str(terms.worklife_expectancy), "as stated")
        years, since = case.work.certain_years, long_date(case.work.certain_from)
        yield f"Certain work runs for {years:g} years ({basis}) from {since}."
    if case.tables.lpe_gap:
        yield f"The three LPE methods are not computed: {case.tables.lpe_gap}"
    elif lpe and used & set(LPE):
        if terms.lpe:
            yield f"LPE uses {lpe.life.title}, with the stated participation and employment."
        else:
            yield f"LPE uses {lpe.life.title}." if terms.lpe_table else PAPERS_TABLE
        yield f"LPE counts pay through age {lpe.birthdays[-2]:g}."
        if used & set(LPE[1:]):
            yield f"LPE's 100% rates run to {retirement(case)}."
    if RESIDUAL in used:
        by_general = OTHER_GENERAL in terms.general_used
        whole = "years of general worklife" if by_general else "Markov years"
        yield (
            f"Other work is a rough figure: in each period, the {whole} less the "
            "competing-risks years, where that is positive, at non-railroad earnings."
        )
        if by_general:
            yield "That general worklife starts active, on the same day as competing risks."
        if any(job.railroad for job in terms.after_injury):
            yield "No other work is counted as lost while the worker is back on the railroad."
    if set(case.methods) - set(CERTAIN) or case.tables.life:
        yield chances_note(case)
    if terms.worked_until > terms.injury_date:
        yield (
            "The worker held a railroad job after the injury, so work without the injury is taken "
            f"as certain until {long_date(terms.worked_until)}, under every method."
        )
    yield from general_notes(case)


def timing_notes(case: Case) -> Iterator[str]:
    terms = case.terms
    if terms.format == 1:
        yield "Years run from the date of injury, and pay grows on each anniversary."
    else:
        yield "Years are calendar years, and amounts grow on January 1."
    yield (
        f"Part years are counted by days. Each period's amounts fall at its {terms.payments}. "
        "Future loss is discounted to the valuation date. Past loss carries no interest."
    )
    if any(loss.day for loss in terms.other_losses):
        yield "A lump sum is weighted by its chance on its own day, and discounted from that day."
    if terms.tax_on_interest:
        yield (
            f"Each discount rate is lowered by {percent(terms.tax_on_interest)} of itself, for the "
            "tax on the interest that the award earns."
        )
    if terms.after_injury and terms.format == 1:
        yield (
            "Earnings after the injury are subtracted over the same expected years of work, "
            "including any that were received before the valuation date."
        )
    elif terms.after_injury:
        yield (
            "Earnings after the injury count in full up to the valuation date. Later ones take the "
            "method's expected years of work, unless the job has its own worklife or last day."
        )


def tax_notes(case: Case) -> Iterator[str]:
    if table := case.tables.brackets:
        yield (
            "Where income tax follows the brackets, it is figured on a job's full-year earnings as "
            "if they were the only income, and then prorated. It allows the standard deduction and "
            "any personal exemption for the worker and for a spouse on a joint return, and no "
            f"credits. The brackets are known through {table.last_year}."
        )
    if withheld := withholding(case):
        yield (
            f"Railroad retirement tax is withheld from an award for lost wages. If the loss from "
            f"work, {money(withheld.award)}, is paid as such in {withheld.year}, and the worker "
            "has no other railroad pay that year, the tax will be about "
            f"{money(round(withheld.total))}. No total allows for it."
        )
    elif case.terms.opinion and case.terms.kind == "injury":
        yield (
            "Railroad retirement tax is withheld from any award for lost wages. No total allows "
            "for it."
        )


def death_notes(case: Case) -> Iterator[str]:
    terms = case.terms
    if terms.kind != "death":
        return
    but = " It is not deducted from the other items." if terms.other_losses else ""
    base = "net pay and of the net annuity" if terms.pension else "net pay"
    yield (
        "Personal consumption is what the worker would have spent that would not have benefited "
        f"the family. It is deducted as a share of {base}, benefits included.{but}"
    )
    if terms.survivor:
        yield (
            "Every future amount is also weighted by the chance that the survivor, who is taken to "
            "be alive on the valuation date, is still alive. The two lives are independent."
        )


def tier1_notes(case: Case) -> Iterator[str]:
    terms, wages = case.terms, case.tables.wages
    if wages:
        yield (
            f"Tier I follows the Social Security formula for each career. Earnings before "
            f"{terms.injury_date.year} come from the earnings record. Later ones come from that "
            "career's jobs, on the railroad or off it, through the year before the annuity starts. "
            f"The wage index is published through {max(wages.index)}, and then rises by "
            f"{percent(terms.wage_base_growth or 0)} a year, as the bend points do. Tier I takes "
            f"the published cost-of-living rises through December {max(wages.cola)}, and the "
            "stated rise after that. It is valued before any offset for Social Security, since a "
            "worker who is due both receives both."
        )
        if OWN_GENERAL.keys() & terms.general_used:
            yield (
                "For Tier I alone, a job that takes general worklife counts in full until that "
                "career's railroad work would have ended, or until the valuation date if that is "
                "later, and never past the job's last day."
            )
    elif terms.pension and terms.pension.tier1:
        yield (
            f"The Tier I estimate {for_event('{without}', terms.kind)} is for work to "
            f"{retirement(case)}. Each of the two estimates is for its own starting date, so any "
            "reduction for age is first undone. A career with less service is placed between the "
            "two unreduced amounts, in proportion to the months that it adds, and then takes its "
            "own reduction."
        )


def disability_notes(case: Case) -> Iterator[str]:
    pension, given = case.terms.pension, case.terms.offset_disability
    if not (given and given.starts and case.annuities):
        if pension and pension.disability:
            yield "By the expert's choice, no disability annuity lessens the loss."
        return
    annuity = case.annuities.at_retirement_age.with_injury
    by = f"by {OFFSETS[given.offset]}".replace("by only", "only by")
    yield (
        f"With the injury, the worker draws an annuity for {given.kind} disability from "
        f"{long_date(given.starts)}, with no reduction for age. By the expert's choice, the loss "
        f"is lessened {by}. The worker is taken to meet the Board's other "
        "conditions for life, and to forfeit no month through earnings."
    )
    if annuity.starts > given.starts:
        yield (
            f"With fewer than {LAW.vesting.months} months of service, that is true of Tier I "
            f"alone. Tier II starts on {long_date(annuity.starts)}, as an annuity for age."
        )


def pension_notes(case: Case) -> Iterator[str]:
    terms, pension = case.terms, case.terms.pension
    if not (pension and case.tables.life):
        return
    yield f"The annuity is weighted by survival under {case.tables.life.title}."
    if set(case.methods) - set(CERTAIN):
        yield (
            "Under a method that uses chances, the annuity is valued for each year in which the "
            "worker might have left the railroad, and weighted by the competing-risks chance of "
            "leaving then. Until that day, deaths follow the worklife tables, not the life table."
        )
    yield from tier1_notes(case)
    yield from disability_notes(case)
    if months := pension.time_lost_months:
        yield (
            "With the injury, pay for time lost is taken to credit the next "
            f"{counted(months, 'month')} as service. That pay is not counted toward either tier's "
            "average."
        )
    day = long_date(LAW.early_service.before)
    if has_early_service(terms):
        age = LAW.early_service.full_age
        yield f"With service before {day}, full retirement age for Tier II alone is {age}."
    elif terms.birth_date.year < LAW.early_service.before.year - YOUNGEST:
        yield f"The worker is taken to have had no railroad service before {day}."


def left_out(case: Case) -> Iterator[str]:
    terms = case.terms
    unless = ", unless it is among the other items" if terms.other_losses else ""
    if not terms.pension:
        yield f"No pension is valued{unless}."
    else:
        if not terms.pension.tier1:
            yield "Tier I is not valued, as neither an earnings record nor estimates were given."
        kinds = "" if terms.offset_disability else "disability, "
        yield f"No {kinds}spouse's, survivor's or supplemental annuity is counted{unless}."
        yield (
            "Months of service that the Board may deem for high pay (20 CFR 210.3(b)) are not "
            f"added to those credited at the {terms.kind}."
        )
    if terms.payroll_tax == "ignore":
        yield "Tier I, Tier II and Medicare taxes are not deducted as such."
    if terms.other_losses:
        yield "Medical care and household services are valued only if listed as other items."
    else:
        yield "No cost of medical care or of household services is valued."
    if terms.kind == "death":
        yield f"No loss of care, guidance or inheritance is valued{unless}."


def altered_tables(case: Case) -> list[Alteration]:
    return [*case.valuation.altered_for(case.terms.models_used), *case.tables.altered]


def caveats(case: Case) -> list[str]:
    """Only those that bear on a figure shown."""
    said = case.valuation.caveats_for(case.terms.models_used, case.tables.altered)
    return [*said, *general_caveats(case.terms)]


def valuation_notes(case: Case) -> list[str]:
    adjusted = wording.adjustments(case.valuation) if case.terms.models_used else []
    return [*caveats(case), *adjusted]


def case_notes(case: Case) -> list[str]:
    return [
        *(["The worker is synthetic, made up as an example."] if case.terms.synthetic else []),
        *method_notes(case),
        *timing_notes(case),
        *tax_notes(case),
        *death_notes(case),
        *pension_notes(case),
        *left_out(case),
        *valuation_notes(case),
        NO_ADVICE if case.terms.opinion else f"{NO_ADVICE} {NO_METHOD}",
    ]
