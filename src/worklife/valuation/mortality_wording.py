"""A valuation's mortality in plain sentences, the same in every document."""

from worklife.valuation.method import LAST_RATE, LIFE_TABLES, OWN_TABLE, RP2000, Blend, weights
from worklife.valuation.mortality import basis_ends
from worklife.valuation.valuation import Valuation


def mortality_name(valuation: Valuation | None, blend: Blend) -> str:
    def one(name: str) -> str:
        if name in RP2000:
            words = name.replace("_", " ").replace("rp2000", "RP-2000")
            return words.replace("employee ann", "employee and ann")
        if name in LIFE_TABLES:
            return LIFE_TABLES[name] + " (with RP-2000 past 99)" * name.startswith("nchs")
        if valuation and name in valuation.about.fitted:
            return "a curve fitted to the 2007 table"
        if valuation and valuation.method.mortality_files == [name] and not name.endswith(")"):
            return "a separate table supplied with the valuation"
        own = valuation.about.tables["mortality"].name if valuation else "the valuation's table"
        return {OWN_TABLE: own, LAST_RATE: "the last rate"}.get(name, f"the table in {name}")

    parts = weights(blend)
    return " plus ".join((f"{w * 100:g}% of " if w != 1 else "") + one(n) for n, w in parts.items())


def mortality_rule(valuation: Valuation) -> str:
    method, last = valuation.method, basis_ends(valuation)
    if last < 0:
        return "No deaths are assumed before the limiting age."
    text = f"Mortality follows {mortality_name(valuation, method.mortality_basis)}"
    if last < valuation.ages.life_ends - 1:
        text += f" through age {last}, and then {mortality_name(valuation, method.mortality_tail)}"
    if method.projection == "none":
        return text + "."
    rates = "Rates" if isinstance(method.table_year, int) else "The standard tables' rates"
    how = "to" if method.projection == "static" else "along each cohort's own life, from a start in"
    return (
        f"{text}. {rates} for the healthy are improved by Scale AA {how} {method.projection_year}."
    )
