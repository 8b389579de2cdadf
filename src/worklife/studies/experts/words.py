"""A case's inputs and their values, for a reader who has never seen a case file."""

from collections.abc import Callable
from datetime import date
from typing import Any

from worklife.cases.terms import METHODS, Job, Lpe, OtherLoss, Pension, Survivor, Tier1, is_share
from worklife.cases.wording import money
from worklife.settings.dates import long_date
from worklife.valuation.engines import MODELS

Say = Callable[[Any], str]


def percent(share: float) -> str:
    return f"{share * 100:.10g}%"


def each(say: Say, when: str) -> Say:
    def said(given: Any) -> str:
        if not isinstance(given, dict):
            return say(given)
        ordered = sorted(given.items(), key=lambda item: float(item[0]))
        return ", ".join(f"{say(value)} {when.format(key)}" for key, value in ordered) or "none"

    return said


amounts, rates = each(money, "in {}"), each(percent, "from {}")


def yearly(given: Any) -> str:
    return amounts(given) + " a year" * (not isinstance(given, dict))


def extra(given: Any) -> str:
    if not given:
        return "none"
    return f"{percent(given)} of earnings" if is_share(given) else yearly(given)


def plain(value: Any) -> str:
    if isinstance(value, date):
        return long_date(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.10g}" if isinstance(value, float) else " ".join(str(value).split())


def years_or(names: dict[str, str]) -> Say:
    return lambda v: names.get(v, v.replace("_", " ")) if isinstance(v, str) else f"{v:g} years"


def bands(shares: dict[str, float]) -> str:
    return ", ".join(f"{percent(share)} at {ages}" for ages, share in shares.items())


CONVENTIONS = {
    1: "years run from the injury, and pay received since is weighted like future pay",
    2: "calendar years, and pay received since the injury counts in full",
}
CHANCES = {
    "from_injury": "from the injury",
    "alive_at_valuation": "from the injury, given life to the valuation date",
    "restart_at_valuation": "from the valuation date",
}
RUNS = {"at_work": "while at work", "alive": "while alive", "to_date": "to its last day"}
INPUTS: dict[str, tuple[str, Say]] = {
    "format": ("Conventions", CONVENTIONS.__getitem__),
    "birth_date": ("Date of birth", plain),
    "service_months": ("Railroad service", "{} months".format),
    "methods": ("Method", lambda methods: "; ".join(METHODS[m] for m in methods) or "none"),
    "worklife_expectancy": ("Years of certain work", years_or(dict(MODELS))),
    "chances": ("Start of the chances", CHANCES.__getitem__),
    "discount_rate": ("Discount rate", each(percent, "at year {}")),
    "payments": ("Timing of payments", "the {} of each period".format),
    "payroll_tax": ("Payroll tax", {"deduct": "deducted", "ignore": "not deducted"}.__getitem__),
    "wage_base_growth": ("Growth of the wage bases", percent),
    "consumption": ("Personal consumption", rates),
    "railroad": ("Railroad job", plain),
    "earnings": ("Earnings", yearly),
    "history": ("Earlier earnings", amounts),
    "amount": ("Amount", yearly),
    "growth": ("Growth", rates),
    "benefits": ("Benefits", extra),
    "benefits_growth": ("Growth of benefits", rates),
    "work_expenses": ("Work expenses", extra),
    "income_tax": ("Income tax", rates),
    "worklife": ("Own worklife", years_or(METHODS)),
    "runs": ("Duration", RUNS.__getitem__),
    "offset": ("Counted against the loss", plain),
    "start_age": ("Starting age", plain),
    "cola": ("Cost-of-living rise", percent),
    "service_before_1983": ("Service before August 12, 1983", plain),
    "tier1": ("Tier I estimates", plain),
    "but_for": ("With a full career", lambda amount: f"{money(amount)} a month"),
    "with_injury": ("With the career cut short", lambda amount: f"{money(amount)} a month"),
    "dollars_of": ("In dollars of", plain),
    "participation": ("Participation", bands),
    "employment": ("Employment", bands),
    "to_age": ("Runs to age", plain),
    "lpe_table": ("LPE table", plain),
    "method": ("Adjustments to the valuation", plain),
}
WHOLES = (Job, OtherLoss, Pension, Tier1, Survivor, Lpe)
WORDING = ("title", "caption", "prepared_by", "prepared_on", "synthetic", "name", "source")


def label_of(field: str) -> str:
    return INPUTS[field][0] if field in INPUTS else field.replace("_", " ").capitalize()


def in_sentence(label: str) -> str:
    return label if label.startswith(("Tier", "LPE")) else label[0].lower() + label[1:]


def in_words(field: str, value: Any) -> str:
    if value is None:
        return "not given"
    if isinstance(value, WHOLES):
        given = {f: getattr(value, f) for f in value.__struct_fields__ if f not in WORDING}
        return "; ".join(
            f"{in_sentence(label_of(f))}: {in_words(f, v)}"
            for f, v in given.items()
            if (v or f in ("growth", "earnings", "amount")) and f != "life_table"
        )
    return INPUTS.get(field, ("", plain))[1](value)
