"""Terms that can be valued, but that are more likely slips than opinions."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from worklife.cases.checks import Problem, needs
from worklife.cases.terms import LPE, Job, Terms, Yearly, is_share
from worklife.settings.schema import Key
from worklife.workers.worker import Worker

HOURLY, MONTHLY, HUGE = 1000, 12_000, 1_000_000  # dollars a year
HIGH_RATE, HIGH_TAX, HIGH_BENEFITS = 0.1, 0.45, 0.6
JUMP = 2.0  # times the year before, or that part of it
OLDEST_AT_WORK = 85


def each(given: Yearly | dict[str, float] | None) -> list[float]:
    return list(given.values()) if isinstance(given, dict) else [] if given is None else [given]


def rate_slips(key: Key, given: Yearly | dict[str, float] | None) -> Iterator[Problem]:
    if (rate := max(each(given), default=0)) > HIGH_RATE:
        said = f"{rate * 100:g}% a year is very high."
        yield key, f"{said} If {rate:g}% was meant, write it with the percent sign."


def earnings_slips(key: Key, job: Job, terms: Terms) -> Iterator[Problem]:
    key, amounts = (*key, "earnings"), list(filter(None, each(job.earnings)))
    least = MONTHLY if job.railroad else HOURLY
    if amounts and min(amounts) < least:
        rate = "an hourly or daily" if min(amounts) < HOURLY else "a weekly or monthly"
        yield key, f"${min(amounts):,.2f} a year looks like {rate} rate. Give a full year's pay."
    elif amounts and max(amounts) > HUGE:
        yield key, f"${max(amounts):,.0f} a year is very high. Check for an extra digit."
    elif isinstance(job.earnings, dict):
        for (year, before), (then, after) in pairwise(sorted(job.earnings.items())):
            if (
                before
                and after
                and not before / JUMP <= after <= before * JUMP
                and then == year + 1
            ):
                said = f"pay goes from ${before:,.0f} in {year} to ${after:,.0f} in {then}."
                yield (
                    key,
                    f"{said} Give each as a full year's rate, even for a part year.",
                )
            elif then > year + 1 and year + 1 <= terms.injury_date.year:
                yield (
                    key,
                    f"{year + 1} is not given, so it is taken as {year}'s pay, grown. Add it.",
                )
    elif job.first_day and job.first_day.year < terms.injury_date.year:
        year = job.first_day.year
        yield (
            key,
            (
                f"this is taken as the pay of {year}, when the job starts, and grows. If it "
                f"is later pay, write it as {{{terms.injury_date.year}: {job.earnings:g}}}."
            ),
        )


def job_slips(key: Key, job: Job, terms: Terms) -> Iterator[Problem]:
    yield from earnings_slips(key, job, terms)
    for name, given in (("benefits", job.benefits), ("work_expenses", job.work_expenses)):
        if is_share(given) and (share := each(given)[0]) > HIGH_BENEFITS:
            said = f"this is taken as {share * 100:g}% of earnings, which is very high."
            yield (*key, name), f"{said} If {share:g}% was meant, write it with the percent sign."
    if (tax := max(each(job.income_tax))) > HIGH_TAX:
        yield (
            (*key, "income_tax"),
            f"{tax * 100:g}% is very high. Give the average rate, not the top one.",
        )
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


def worker_slips(terms: Terms, worker: Worker) -> Iterator[Problem]:
    months = terms.service_months
    if worker.age >= 40 and months >= 5 and 17 <= worker.age - months <= 40:
        said = f"{months} months is very little service at age {int(worker.age)}."
        yield ("service_months",), f"{said} If {months} years were meant, write {months * 12}."
    stated = terms.worklife_expectancy
    if isinstance(stated, int | float) and worker.age + stated > OLDEST_AT_WORK:
        said = f"{stated:g} more years would run to age {worker.age + stated:.0f}."
        yield ("worklife_expectancy",), f"{said} Give years of work, not an age."
    if terms.retirement_age and terms.retirement_age <= worker.age:
        said = f"the worker is already {int(worker.age)} at the injury"
        yield ("retirement_age",), f"{said}, so work to this age earns nothing. Give a later age."


def unused(terms: Terms) -> Iterator[Problem]:
    counted = {"worklife_expectancy", "other_work"}  # the rest are often left in from an example
    for name, needed, reason in needs(terms):
        if name in counted and not needed and getattr(terms, name) is not None:
            yield (name,), f"this is not used, as only {reason} needs it."
    for name in ("lpe", "lpe_table"):
        if getattr(terms, name) and not terms.methods_used & set(LPE):
            yield (name,), "this is not used, as no LPE method is listed."


def slips_in(terms: Terms, worker: Worker) -> Iterator[Problem]:
    yield from worker_slips(terms, worker)
    for key, item in terms.dated():
        amounts = item.earnings if isinstance(item, Job) else item.amount
        start = (item.first_day or terms.injury_date).year
        yield from growth_slips((*key, "growth"), item.growth, amounts, start)
        if isinstance(item, Job):
            yield from job_slips(key, item, terms)
    yield from rate_slips(("discount_rate",), terms.discount_rate)
    yield from rate_slips(("wage_base_growth",), terms.wage_base_growth)
    yield from rate_slips(("pension", "cola"), terms.pension.cola if terms.pension else None)
    yield from unused(terms)
    if not any(job.railroad for job in terms.but_for):
        yield ("but_for",), "no job is marked `railroad: true`, so none pays Tier II tax."
    for (key, job), (other, then) in combinations(terms.jobs(), 2):
        begins = then.first_day or terms.injury_date
        both = key[0] == other[0] and job.railroad and then.railroad
        apart = then.last_day and then.last_day < (job.first_day or terms.injury_date)
        if both and not apart and begins <= (job.last_day or begins):
            yield (
                (*other, "from"),
                (
                    f"another railroad job is still held on {begins}, so both are paid. If this "
                    "follows it, end the other on the day before, with `to`."
                ),
            )
