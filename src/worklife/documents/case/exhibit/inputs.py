"""Every input in words, with the source that the expert gave.

Each is printed as it is declared. `in_context` adds what only the whole case can tell.
"""

from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

from worklife.cases.case import Case
from worklife.cases.case_file import life_tables
from worklife.cases.declaration import Input, Record, for_event, inputs_of
from worklife.cases.entries import Job, LifeTable, OtherLoss, ParYields, job_name, table_name
from worklife.cases.kinds import LIFE_TABLE, is_share
from worklife.cases.life import Life
from worklife.cases.methods import METHODS
from worklife.cases.pay import first_year
from worklife.cases.terms import Terms
from worklife.cases.yearly import by_year
from worklife.documents.case.exhibit.copies import FullCopy
from worklife.documents.templates import typeset
from worklife.phrases import sentence_case
from worklife.settings.dates import long_date
from worklife.valuation.method import MODELS, NAMED
from worklife.valuation.wording import mortality_name, setting_in_words

ELSEWHERE = ("kind", "valuation", "format")  # the heading and the sections on method give these
PUBLIC_DATES = ("injury_date", "valuation_date")
SPOT_RATES = (
    "Each is a spot rate, compounded yearly. Rates run in a straight line between terms, and are "
    "level beyond the first and last."
)


class InputLine(NamedTuple):
    name: str
    said: str
    source: str | None = None
    kind: str = ""  # of job or item, under its name


def life_table_name(table: LifeTable) -> str:
    name = table_name(table)
    if name in NAMED:
        return typeset(mortality_name(None, name))
    return (not isinstance(table, str) and table.title) or "a life table that the expert supplied"


def lives(case: Case) -> Iterator[tuple[str, str, Life]]:
    """Whose life each table measures, and its name."""
    terms, tables = case.terms, case.tables
    if tables.life and terms.life_table:
        yield "The worker’s life", sentence_case(life_table_name(terms.life_table)), tables.life
    if tables.survivor and terms.survivor:
        name = sentence_case(life_table_name(terms.survivor.life_table))
        yield "The survivor’s life", name, tables.survivor


def input_in_words(copy: FullCopy, field: Input, record: Record) -> str:
    case, kind, value = copy.case, field.kind, getattr(record, field.name)
    if isinstance(value, date) and field.name not in PUBLIC_DATES:
        return copy.day(value)
    if field.name in ("worklife", "worklife_expectancy"):
        return copy.sentence(kind.say(value))
    if kind is LIFE_TABLE:
        return life_table_name(value)
    if kind.unit == "record":
        return "as in the schedule “Earnings for Tier I”"
    dollars = kind.unit == "money" or (kind.unit == "share_or_money" and not is_share(value))
    if dollars and isinstance(record, Job | OtherLoss) and case.terms.format > 1:
        value = by_year(value, first_year(case.schedule, record))
    return kind.say(value)


def in_context(copy: FullCopy, name: str, said: str) -> str | None:
    """None if no figure rests on the input."""
    case = copy.case
    terms, used, taxes = case.terms, case.terms.methods_used, case.tables.taxes
    match name:
        case "injury_date" if not copy.for_filing:
            return f"{said}, at age {case.worker.age:g}"
        case "methods":
            return terms.opinion and METHODS[terms.opinion]
        case "chances":
            bears = terms.opinion and (used != {"uninterrupted"} or case.tables.life)
            if terms.worklife_starts > terms.stated_start:
                day = copy.day(terms.worklife_starts)
                said += f", but moved to {day}, as the worker was back on the railroad"
            return said if bears else None
        case "worklife_expectancy" if terms.worklife_expectancy in MODELS:
            return f"{copy.exact(format(case.work.certain_years, 'g'))} years ({said})"
        case "discount_rate" if isinstance(terms.discount_rate, dict):
            return f"By term: {said}. {SPOT_RATES}"
        case "discount_rate" if isinstance(terms.discount_rate, ParYields):
            day = long_date(terms.discount_rate.day)
            said = f"By term, from the Treasury’s par yields of {day}, which a schedule lists."
            return f"{said} {SPOT_RATES}"
        case "wage_base_growth" if taxes:
            return f"{said} after {taxes.last_year}"
        case "labor_force":
            return said if terms.uses_transitions else None
        case "lpe":
            return said if case.tables.lpe else None
        case "lpe_table":
            return "a table that the expert supplied" if case.tables.lpe else None
        case "method":
            changes = (setting_in_words(key, value) for key, value in terms.method.items())
            said = " ".join(f"{setting}: {value}." for setting, value in changes)
            return without_file_names(case, said) if terms.models_used else None
    return said


def without_file_names(case: Case, text: str) -> str:
    """A reader of the exhibit has no use for the name of a file."""
    method = case.valuation.method
    names = [*map(table_name, life_tables(case.terms).values()), case.terms.lpe_table or ""]
    names += [*method.mortality_files, *method.improvement_files]
    for name in sorted((name for name in names if "." in name), key=len, reverse=True):
        for spelled in (name, name.rpartition("/")[2]):
            for kind in ("table", "improvement scale"):
                text = text.replace(f"the {kind} in {spelled}", f"the {kind} that was supplied")
            text = text.replace(spelled, "the scale that was supplied")
    return text


def cited_source(record: Any) -> str | None:
    """Its own, or else that of its life table."""
    table = getattr(record, "life_table", None)
    return getattr(record, "source", None) or getattr(table, "source", None)


def group_lines(copy: FullCopy, name: str, record: Record, kind: str = "") -> Iterator[InputLine]:
    """One line for a group of inputs, and then one for each group inside it."""
    sentences, inner = [], list[InputLine]()
    for field in inputs_of(type(record)).values():
        label, value = for_event(field.label, copy.case.terms.kind), getattr(record, field.name)
        if value is None or field.wording:
            continue
        if field.kind.record:
            inner += group_lines(copy, label, value)
        else:
            sentences.append(f"{typeset(label)}: {input_in_words(copy, field, record)}.")
    yield InputLine(name, " ".join(sentences), cited_source(record), kind)
    yield from inner


def input_lines(copy: FullCopy) -> Iterator[InputLine]:
    terms = copy.case.terms
    for name, declared in inputs_of(Terms).items():
        value = getattr(terms, name)
        unused = declared.need and not declared.need.applies(terms)
        if value is None or unused or declared.wording or name in ELSEWHERE:
            continue
        label = typeset(for_event(declared.label, terms.kind))
        if not declared.kind.record:
            if said := in_context(copy, name, input_in_words(copy, declared, terms)):
                source = terms.sources.get(name) or cited_source(value)
                yield InputLine(label, sentence_case(said), source)
        elif in_context(copy, name, label):
            for n, entry in enumerate(value if isinstance(value, tuple) else [value]):
                own = getattr(entry, "name", "")
                if isinstance(entry, Job):
                    own = job_name((name, n) if isinstance(value, tuple) else (name,), entry)
                yield from group_lines(copy, own or label, entry, label if own else "")
