"""What the supplement prints of the RP-2000 report."""

from worklife.reconciliation import annuities, rp2000_rates, rp2000_ratios
from worklife.reconciliation.other_papers import OtherPapers
from worklife.valuation.method import RP2000_COLUMNS, SEXES
from worklife.valuation.valuation import Valuation


def tables_read() -> list[str]:
    """The keys of the tables that these sections read, whether or not the valuation does."""
    rates = [f"rp2000_{sex}_{column}" for sex in SEXES for column in RP2000_COLUMNS]
    return rates + [f"scale_aa_{sex}" for sex in SEXES]


def values(valuation: Valuation, papers: OtherPapers) -> dict[str, object]:
    computed = annuities.annuities(valuation)
    ratios = rp2000_ratios.ratios(papers)
    pairs = rp2000_ratios.ratio_pairs(ratios, papers)
    tallies = rp2000_rates.rate_tallies(valuation, papers) | rp2000_ratios.ratio_tallies(pairs)
    return {
        "rp2000_tallies": tallies,
        "rp2000_rates_apart": rp2000_rates.rates_apart(valuation, papers),
        "rp2000_ratios": ratios,
        "rp2000_ratios_apart": rp2000_ratios.ratios_apart(pairs),
        "rp2000_decimals": rp2000_ratios.DECIMALS,
        "annuities": computed,
        "annuity_ages": annuities.AGES,
        "annuity_interest": annuities.INTEREST,
        "annuity_misses": annuities.misses(computed, annuities.printed_annuities(papers)),
    }
