"""Terms that contradict each other, or that a choice needs and the file lacks."""

from collections.abc import Iterator

from worklife.cases.declaration import inputs_of
from worklife.cases.entries import Job, OtherLoss, Pension, Tier1
from worklife.cases.methods import LPE, OTHER_GENERAL, OWN_GENERAL
from worklife.cases.terms import Terms
from worklife.settings.schema import Key, Missing, Worded
from worklife.valuation.groups import EDUCATIONS, PEOPLE

Problem = tuple[Key, str]
YOUNGEST = 14  # at work


def date_problems(terms: Terms) -> Iterator[Problem]:
    if terms.injury_date <= terms.birth_date:
        yield ("injury_date",), "this is not after the birth date. Correct it."
    elif not YOUNGEST <= terms.injury_date.year - terms.birth_date.year <= 100 and terms.format > 1:
        yield (
            ("birth_date",),
            f"the worker must be from {YOUNGEST} to 100 at the injury. Correct it.",
        )
    if terms.valuation_date < terms.injury_date:
        yield ("valuation_date",), "this is before the date of injury. Correct it."
    if terms.prepared_on and terms.prepared_on < terms.injury_date:
        yield ("prepared_on",), "this is before the date of injury. Correct it."
    if terms.survivor and terms.survivor.birth_date > terms.valuation_date:
        yield ("survivor", "birth_date"), "this is after the valuation date. Correct it."
    for key, item in terms.dated():
        lump = item.day if isinstance(item, OtherLoss) else None
        first = lump or item.first_day or terms.injury_date
        if key[0] != "but_for" and first < terms.injury_date:
            yield (*key, "date" if lump else "from"), "this is before the injury. Correct it."
        # A job without the injury may be history, which only the pension uses.
        if item.last_day and item.last_day < first and (item.first_day or key[0] != "but_for"):
            yield (*key, "to"), f"this is before the first day, {first}. Correct it."


def first_year_problems(terms: Terms, key: Key, item: Job | OtherLoss) -> Iterator[Problem]:
    """Nothing is worked backward from a later year."""
    start = max(terms.start_of(item), terms.injury_date).year
    if item.last_day and item.last_day < terms.injury_date:
        start = item.last_day.year
    series: dict[str, object]
    if isinstance(item, Job):
        series = {"earnings": item.earnings, "benefits": item.benefits}
        series |= {"work_expenses": item.work_expenses, "income_tax": item.income_tax}
    else:
        series = {"amount": item.amount}
    for name, given in series.items():
        if isinstance(given, dict) and min(given) > start:
            setting = "date" if isinstance(item, OtherLoss) and item.day else "from"
            fix = f"Add {start}, or give a later date with `{setting}`."
            yield (*key, name), f"this starts in {min(given)}, but is needed for {start}. {fix}"
    if isinstance(item, Job):
        for name in ("benefits", "work_expenses"):
            if isinstance(given := series[name], dict):
                if share := next((each for each in given.values() if 0 < each <= 1), None):
                    fix = "Give dollars a year, or one share for all years, such as 18%."
                    yield (*key, name), f"{share:g} looks like a share. {fix}"
            elif isinstance(given, int | float) and 1 < given <= 100:
                said = f"{given:g} is ambiguous. Write {given:g}% for a share, or"
                fix = f"{{{start}: {given:g}}} for dollars a year."
                yield (*key, name), Worded(said, fix, 'give dollars on the sheet "By year".')


def needs(terms: Terms) -> Iterator[tuple[str, bool, str]]:
    """Each input that only some cases use, whether this one does, and what for."""
    for name, field in inputs_of(Terms).items():
        if need := field.need:
            yield name, need.applies(terms), need.reason


def choice_problems(terms: Terms) -> Iterator[Problem]:
    for name, needed, reason in needs(terms):
        if needed and getattr(terms, name) is None:
            yield (name,), Missing(reason, "It has no default, so add it.")
    if terms.format > 1 and terms.methods_used & set(LPE) and not (terms.lpe or terms.lpe_table):
        fix = "Give `participation`, `employment` and `to_age` under it, or name an `lpe_table`."
        in_form = 'Fill in this and the sheet "LPE bands", or name an `lpe_table`.'
        yield ("lpe",), Missing("an LPE method", fix, in_form)
    if terms.lpe and terms.lpe_table:
        in_form = 'the sheet "LPE bands" gives the same chances. Keep one.'
        yield ("lpe_table",), Worded("", "`lpe` gives the same chances. Keep one.", in_form)
    if terms.kind == "death":
        if terms.after_injury:
            fix = "Remove it. What the family receives is an `offset` under `other_losses`."
            in_form = "Empty this sheet. What the family receives is an `offset` on `other_losses`."
            yield ("after_injury",), Worded("there is no work after a death.", fix, in_form)
        if terms.chances != "from_injury":
            yield ("chances",), "after a death the chances can only run from it. Remove this."
    for name in ("consumption", "survivor") if terms.kind != "death" else ():
        if getattr(terms, name) is not None:
            said = "this belongs to a death. Remove it, or"
            yield (name,), Worded(said, "set `kind: death`.", "choose Death for `kind`.")
    if isinstance(terms.consumption, dict) and min(terms.consumption) > terms.injury_date.year:
        yield ("consumption",), f"this is needed from {terms.injury_date.year}. Add that year."
    if terms.pension and not any(job.railroad for job in terms.but_for):
        in_yaml = "under `but_for` is a railroad job. Mark it `railroad: true`."
        in_form = "on `but_for` is a railroad job, as a pension needs. Choose Yes for `railroad`."
        yield ("pension",), Worded("no job", in_yaml, in_form)
    early = terms.pension and terms.pension.service_before_1983
    if early and terms.birth_date.year > 1983 - YOUNGEST:
        said = f"the worker was born in {terms.birth_date.year}, too late for such service."
        yield ("pension", "service_before_1983"), f"{said} Correct one or the other."
    if terms.other_work and terms.other_work.railroad:
        yield ("other_work", "railroad"), "this is work after leaving the railroad. Remove it."
    by_term = terms.discount_rate
    if isinstance(by_term, dict) and len(set(map(float, by_term))) < len(by_term):
        yield ("discount_rate",), "a term is given twice. Keep one."


def general_problems(terms: Terms) -> Iterator[Problem]:
    for key, job in terms.jobs():
        own = job.worklife in OWN_GENERAL
        if own and job.railroad:
            said = "general worklife is for work off the railroad."
            yield (*key, "worklife"), f"{said} Choose a method, or leave this out."
        elif not terms.group and (
            own or (job.whole_worklife and OTHER_GENERAL in terms.general_used)
        ):
            in_yaml = (
                "Add a line like `labor_force: {sex: female, education: bachelor}`. The sex is "
                f"{' or '.join(PEOPLE)}, and the education is one of: {', '.join(EDUCATIONS)}."
            )
            in_form = (
                'Choose `sex` and `education` from their lists on the sheet "Case". If it has no '
                "such rows, copy them from a new form."
            )
            said = "general worklife depends on the worker's sex and education."
            yield (*key, "worklife"), Worded(said, in_yaml, in_form)


def item_problems(key: Key, loss: OtherLoss) -> Iterator[Problem]:
    if loss.day and loss.first_day:
        yield (*key, "from"), "a lump sum falls on its `date`, and has no first day. Keep one."
    if loss.every_years and not loss.day:
        yield (*key, "every_years"), "only a lump sum can recur. Give its first day as `date`."
    elif loss.runs == "to_date" and not loss.last_day and (loss.every_years or not loss.day):
        yield (*key, "while"), "`to_date` needs a last day. Give it with `to`."


def tier1_problems(tier1: Tier1) -> Iterator[Problem]:
    for name in ("but_for", "with_injury", "dollars_of"):
        given, key = getattr(tier1, name) is not None, ("pension", "tier1", name)
        if given and tier1.earnings_record:
            yield key, "`earnings_record` gives Tier I too. Keep the record or the estimates."
        elif not given and not tier1.earnings_record:
            yield key, Missing("Tier I without an `earnings_record`", "Add it, or the record.")


def pension_choice_problems(terms: Terms, pension: Pension) -> Iterator[Problem]:
    if pension.tier1:
        yield from tier1_problems(pension.tier1)
    of_injury = {
        "disability": terms.offset_disability,
        "time_lost_months": pension.time_lost_months,
    }
    for name, stated in of_injury.items():
        if stated and terms.kind == "death":
            yield ("pension", name), "this belongs to an injury, and not to a death. Remove it."
    if not (disability := terms.offset_disability):
        return
    for name, given in (("kind", disability.kind), ("from", disability.starts)):
        if not given:
            yield ("pension", "disability", name), Missing("an annuity that is offset", "Add it.")
    if disability.starts and disability.starts < terms.injury_date:
        yield ("pension", "disability", "from"), "this is before the injury. Correct it."
    for n, job in enumerate(terms.after_injury):
        if job.railroad and (not job.last_day or job.worklife is not None):
            said = "railroad work must end before a disability annuity starts."
            yield ("after_injury", n, "to"), f"{said} Give its last day, and no `worklife`."


def problems_in(terms: Terms) -> Iterator[Problem]:
    yield from date_problems(terms)
    for key, item in terms.dated():
        yield from first_year_problems(terms, key, item)
        if isinstance(item, OtherLoss):
            yield from item_problems(key, item)
    yield from choice_problems(terms)
    yield from general_problems(terms)
    if terms.pension:
        yield from pension_choice_problems(terms, terms.pension)
