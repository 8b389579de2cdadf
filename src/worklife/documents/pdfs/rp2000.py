"""What the supplement prints of the RP-2000 report."""

from worklife.reconciliation import annuities
from worklife.reconciliation.other_papers import OtherPapers
from worklife.valuation.method import SEXES, tables_behind
from worklife.valuation.valuation import Valuation


def tables_read() -> list[str]:
    """The keys of the tables that these sections read, whether or not the valuation does."""
    names = [f"rp2000_{sex}_{table}" for sex in SEXES for table in annuities.TABLES]
    return [key for name in names for key in tables_behind(name)] + [f"scale_aa_{s}" for s in SEXES]


def values(valuation: Valuation, papers: OtherPapers) -> dict[str, object]:
    computed = annuities.annuities(valuation)
    return {
        "annuities": computed,
        "annuity_ages": annuities.AGES,
        "annuity_interest": annuities.INTEREST,
        "annuity_misses": annuities.misses(computed, annuities.printed_annuities(papers)),
    }
