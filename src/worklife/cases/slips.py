"""Terms that can be valued, but that are more likely slips than opinions."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import combinations, pairwise

from worklife.cases.checks import Problem, needs
from worklife.cases.entries import Job, LifeTable, OtherLoss, ParYields, TaxByBrackets
from worklife.cases.kinds import Yearly, is_share
from worklife.cases.law import PROVISIONS
from worklife.cases.methods import CERTAIN, GENERAL_INACTIVE, LPE
from worklife.cases.terms import Terms
from worklife.cases.work import Work
from worklife.phrases import counted, in_sentence
from worklife.settings.dates import years_between
from worklife.settings.schema import Key, Worded
from worklife.tables.declared import Declared
from worklife.valuation.groups import PEOPLE

HOURLY, MONTHLY, HUGE = 1000, 12_000, 1_000_000  # dollars a year
HIGH_RATE, HIGH_TAX, HIGH_BENEFITS = 0.1, 0.45, 0.6
TINY_RATE, TINY_SHARE = 0.001, 0.005
JUMP = 2.0  # times the year before, or that part of it
PART_YEAR = 0.8  # of the year before
HIGH_STATE_TAX = 0.12
FEW_DAYS = 62
EXAMPLES = ("Synthetic Conductor", "Synthetic Track Worker", "Synthetic Railroad Worker")
HIGH_CONSUMPTION = 0.9
OLDEST_AT_WORK = 85
LONG_WAIT = 15  # years from the injury to the valuation date


def each(given: Yearly | dict[str, float] | None) -> list[float]:
    return list(given.values()) if isinstance(given, dict) else [] if given is None else [given]


def rate_slips(key: Key, given: Yearly | dict[str, float] | None) -> Iterator[Problem]:
    if (rate := max(each(given), default=0)) > HIGH_RATE:
        said = f"{rate * 100:g}% a year is very high."
        yield key, f"{said} If {rate:g}% was meant, write it with the percent sign."
    elif tiny := next((rate * 100 for rate in each(given) if 0 < rate < TINY_RATE), None):
        yield key, f"{tiny:g}% a year is very low. Write {tiny * 100:g}% if that was meant."


def history_slips(key: Key, earnings: dict[int, float], terms: Terms) -> Iterator[Problem]:
    injured = terms.injury_date.year
    for (year, before), (then, after) in pairwise(sorted(earnings.items())):
        # A wage statement for the year of the injury shows only the months before it.
        least = PART_YEAR if then == injured else 1 / JUMP
        if then > year + 1:
            if year < injured:
                yield (
                    key,
                    f"{year + 1} is not given, so it is taken as {year}'s pay, grown. Add it.",
                )
        elif before and (after or then == injured) and not least <= after / before <= JUMP:
            said = f"pay goes from ${before:,.0f} in {year} to ${after:,.0f} in {then}."
            yield key, f"{said} Give each as a full year's rate, even for a part year."


def earnings_slips(key: Key, job: Job, terms: Terms) -> Iterator[Problem]:
    key, amounts = (*key, "earnings"), list(filter(None, each(job.earnings)))
    least, injured = MONTHLY if job.railroad else HOURLY, terms.injury_date.year
    if amounts and min(amounts) < least:
        rate = "an hourly or daily" if min(amounts) < HOURLY else "a weekly or monthly"
        yield key, f"${min(amounts):,.2f} a year looks like {rate} rate. Give a full year's pay."
    elif amounts and max(amounts) > HUGE:
        yield key, f"${max(amounts):,.0f} a year is very high. Check for an extra digit."
    elif isinstance(job.earnings, dict):
        yield from history_slips(key, job.earnings, terms)
    elif job.first_day and job.first_day.year < injured:
        said = f"this is taken as the pay of {job.first_day.year}, when the job starts, and grows."
        year = min(injured, (job.last_day or date.max).year)
        in_yaml = f"write it as {{{year}: {job.earnings:.10g}}}."
        in_form = 'give it beside its year on the sheet "By year".'
        yield key, Worded(f"{said} If it is later pay,", in_yaml, in_form)


def tiny_share_slips(key: Key, given: Yearly | None) -> Iterator[Problem]:
    """In a cell that shows percentages, Excel takes a typed 0.11 for 0.11%."""
    if tiny := next((share * 100 for share in each(given) if 0 < share < TINY_SHARE), None):
        yield key, f"{tiny:g}% is very low. Write {tiny * 100:g}% if that was meant."


def tax_slips(key: Key, given: Yearly | TaxByBrackets) -> Iterator[Problem]:
    if isinstance(given, TaxByBrackets):
        yield from rate_slips((*key, "income_tax", "bracket_growth"), given.bracket_growth)
        yield from tiny_share_slips((*key, "income_tax", "state"), given.state)
        if given.state > HIGH_STATE_TAX:
            said = f"{given.state * 100:g}% is very high for a state."
            yield (*key, "income_tax", "state"), f"{said} Federal tax is worked out besides it."
        return
    if (tax := max(each(given))) > HIGH_TAX:
        said = f"{tax * 100:g}% is very high."
        yield (*key, "income_tax"), f"{said} Give the average rate, not the top one."
    yield from tiny_share_slips((*key, "income_tax"), given)


def worklife_slips(key: Key, years: object, terms: Terms, start: date) -> Iterator[Problem]:
    age = years_between(terms.birth_date, start)
    if isinstance(years, int | float) and years and age + years > OLDEST_AT_WORK:
        said = f"{years:g} more years would run to age {age + years:.0f}."
        yield key, f"{said} Give years of work, not an age."


def job_slips(key: Key, job: Job, terms: Terms) -> Iterator[Problem]:
    yield from earnings_slips(key, job, terms)
    for name, given in (("benefits", job.benefits), ("work_expenses", job.work_expenses)):
        if is_share(given) and (share := each(given)[0]) > HIGH_BENEFITS:
            said = f"this is taken as {share * 100:g}% of earnings, which is very high."
            yield (*key, name), f"{said} If {share:g}% was meant, write it with the percent sign."
    yield from tax_slips(key, job.income_tax)
    yield from worklife_slips((*key, "worklife"), job.worklife, terms, terms.valuation_date)
    yield from rate_slips((*key, "benefits_growth"), job.benefits_growth)
    if job.benefits_growth is not None and is_share(job.benefits):
        yield (*key, "benefits_growth"), "this is not used, as the benefits are not in dollars."


def growth_slips(key: Key, growth: Yearly, amounts: Yearly, start: int) -> Iterator[Problem]:
    yield from rate_slips(key, growth)
    given = set(amounts) if isinstance(amounts, dict) else {start}
    grows = next(year for year in range(min(given), max(given) + 2) if year not in given)
    if isinstance(growth, dict) and min(growth) > grows:
        first = min(growth)
        yield key, f"no rate is given for {grows}, so {first}'s is used. Add {grows}."


def worker_slips(work: Work) -> Iterator[Problem]:
    terms, months = work.terms, work.terms.service_months
    if work.age >= 40 and months >= 5 and 17 <= work.age - months <= 40:
        said = f"{months} months is very little service at age {int(work.age)}."
        yield ("service_months",), f"{said} If {months} years were meant, write {months * 12}."
    start = terms.stated_start
    yield from worklife_slips(("worklife_expectancy",), terms.worklife_expectancy, terms, start)
    if (wait := years_between(terms.injury_date, terms.valuation_date)) > LONG_WAIT:
        yield ("valuation_date",), f"this is {wait:.0f} years after the injury. Check both years."
    if terms.retirement_age and work.retirement_age <= work.age:
        said = f"the worker is already {int(work.age)} at the injury"
        yield ("retirement_age",), f"{said}, so work to this age earns nothing. Give a later age."


def unused(terms: Terms) -> Iterator[Problem]:
    counted = {"worklife_expectancy", "other_work"}  # the rest are often left in from an example
    for name, needed, reason in needs(terms):
        if name in counted and not needed and getattr(terms, name) is not None:
            yield (name,), f"this is not used, as only {reason} needs it."
    for name in ("lpe", "lpe_table"):
        if getattr(terms, name) and not terms.methods_used & set(LPE):
            yield (name,), "this is not used, as no LPE method is listed."


def sexes_named(table: LifeTable | None) -> set[str]:
    """As far as the table's name, title, sheet or column shows."""
    named = (
        [table.title, table.file, table.sheet, table.column]
        if isinstance(table, Declared)
        else [table]
    )
    words = set(re.findall("[a-z]+", " ".join(map(str, named)).casefold()))
    return {sex for sex, people in PEOPLE.items() if words & {sex, f"{sex}s", people}}


def group_slips(terms: Terms) -> Iterator[Problem]:
    if not (group := terms.group):
        return
    if not terms.uses_transitions:
        said = "this is not used, as only the Markov model and general worklife depend on it."
        yield ("labor_force",), said
    elif (named := sexes_named(terms.life_table)) and group.sex not in named:
        said = f"this is {group.sex}, but `life_table` names a table for {PEOPLE[named.pop()]}."
        yield ("labor_force", "sex"), f"{said} Check both."
    today = terms.valuation_date
    held = any((job.first_day or date.min) < today < job.ends for job in terms.after_injury)
    for n, job in enumerate(terms.after_injury):
        if held and job.worklife == GENERAL_INACTIVE:
            said = "this has the worker out of the labor force on the valuation date, but a job is"
            fix = "Choose `general`, or correct the job's dates."
            yield ("after_injury", n, "worklife"), f"{said} paid on that day. {fix}"


def law_slips(terms: Terms) -> Iterator[Problem]:
    for rule in PROVISIONS.values() if terms.needs_taxes else ():
        if terms.injury_date < rule.since:
            said = f"the program's figure for {in_sentence(rule.description)} holds only from"
            yield ("injury_date",), f"{said} {rule.since} ({rule.source}). Check the years before."


def paid_from(job: Job, terms: Terms) -> date:
    """The first day on which its pay is used. A pension uses the years before the injury too."""
    if not terms.pension:
        return max(job.first_day or date.min, terms.injury_date)
    return terms.pay_known_from(job)


def career_slips(work: Work) -> Iterator[Problem]:
    terms = work.terms
    if not any(job.railroad for job in terms.but_for):
        in_yaml = "is marked `railroad: true`, so none pays Tier II tax."
        in_form = "has Yes for `railroad`, so none pays Tier II tax."
        yield ("but_for",), Worded("no job", in_yaml, in_form)
    if all(job.last_day and job.last_day < terms.injury_date for job in terms.but_for):
        yield ("but_for",), "every job ends before the injury, so no pay is lost. Check each `to`."
    if terms.retirement_age and terms.methods[0] == "uninterrupted" and terms.format > 1:
        retires = work.retires
        for n, job in enumerate(terms.but_for):
            if job.first_day and job.first_day >= retires > terms.injury_date:
                said = f"uninterrupted work stops on {retires}, so under it this job pays nothing."
                fix = "Raise `retirement_age`, and end the earlier job with `to`."
                yield ("but_for", n, "from"), f"{said} {fix}"


def overlap_slips(terms: Terms) -> Iterator[Problem]:
    for group, jobs in (("but_for", terms.but_for), ("after_injury", terms.after_injury)):
        earliest = terms.injury_date if group == "after_injury" else date.min
        starts = sorted((max(paid_from(job, terms), earliest), n) for n, job in enumerate(jobs))
        for (began, earlier), (begins, n) in combinations(starts, 2):
            job, then = jobs[earlier], jobs[n]
            if begins > min(job.last_day or date.max, then.last_day or date.max):
                continue
            if job.railroad and then.railroad:
                said = f"this and another railroad job are both paid on {begins}."
                fix = "If one follows the other, say when with `to` and `from`. If not, add their"
                fix += " pay into one job, so that each wage base applies once."
                yield (group, n, "from"), f"{said} {fix}"
            elif begins > max(began, terms.injury_date) and not (job.last_day or job.worklife):
                said = f"an earlier job has no last day, so both are paid from {begins}."
                yield (group, n, "from"), f"{said} If this follows it, end that one with `to`."


def item_slips(key: Key, loss: OtherLoss, terms: Terms) -> Iterator[Problem]:
    if not loss.day and (days := (loss.ends - terms.start_of(loss)).days) <= FEW_DAYS:
        said = f"this is a yearly rate, and it runs for only {counted(days, 'day')}, so only that"
        yield (
            (*key, "amount"),
            f"{said} part of it counts. For a lump sum, give its `date` in place of `from` and "
            "`to`.",
        )


def return_slips(terms: Terms) -> Iterator[Problem]:
    for n, job in enumerate(terms.after_injury) if set(terms.methods) - set(CERTAIN) else ():
        certain = job.worklife in CERTAIN or isinstance(job.worklife, int | float)
        ends_later = job.worklife is None and job.last_day and job.last_day > terms.valuation_date
        if job.railroad and (certain or ends_later):
            yield (
                ("after_injury", n, "worklife" if certain else "to"),
                "this makes the railroad job certain, while work without the injury is weighted "
                "by its chances. That lowers the loss, and can make it negative. Leave this out "
                "to weight both alike.",
            )


def bracket_slips(terms: Terms) -> Iterator[Problem]:
    for (one, job), (key, other) in combinations(terms.jobs(), 2):
        begins = max(job.first_day or date.min, other.first_day or date.min, terms.injury_date)
        by_brackets = any(isinstance(each.income_tax, TaxByBrackets) for each in (job, other))
        if one[0] == key[0] and by_brackets and begins < min(job.ends, other.ends):
            yield (
                (*key, "income_tax"),
                f"this and another job are both paid on {begins}, and the brackets tax a job as "
                "if it were the only one, which is too little. Give each an average rate instead.",
            )


def slips_in(work: Work) -> Iterator[Problem]:
    terms = work.terms
    if terms.title in EXAMPLES and not terms.synthetic:
        yield ("title",), "this is still the title of an example. Give the case its own."
    yield from worker_slips(work)
    for key, item in terms.dated():
        amounts = item.earnings if isinstance(item, Job) else item.amount
        start = max(terms.start_of(item), item.first_day or terms.injury_date).year
        yield from growth_slips((*key, "growth"), item.growth, amounts, start)
        if isinstance(item, Job):
            yield from job_slips(key, item, terms)
        else:
            yield from item_slips(key, item, terms)
    if not isinstance(terms.discount_rate, ParYields):
        yield from rate_slips(("discount_rate",), terms.discount_rate)
    yield from tiny_share_slips(("tax_on_interest",), terms.tax_on_interest)
    yield from rate_slips(("wage_base_growth",), terms.wage_base_growth)
    if terms.pension:
        yield from rate_slips(("pension", "cola"), terms.pension.cola)
        yield from tax_slips(("pension",), terms.pension.income_tax)
    if (share := max(each(terms.consumption), default=0)) > HIGH_CONSUMPTION:
        yield ("consumption",), f"{share * 100:g}% is very high. Give the worker's own share."
    yield from tiny_share_slips(("consumption",), terms.consumption)
    yield from law_slips(terms)
    yield from unused(terms)
    yield from group_slips(terms)
    yield from career_slips(work)
    yield from return_slips(terms)
    yield from bracket_slips(terms)
    yield from overlap_slips(terms)
