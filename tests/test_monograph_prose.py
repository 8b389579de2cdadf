"""The monograph's sentences that vary with the plan and the settings, read from its HTML."""

import html
import re

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT

from worklife.documents.examples import pmf_cells
from worklife.documents.pdfs.equations import html_of, set_equations
from worklife.documents.pdfs.monograph import monograph_values
from worklife.documents.templates import fill
from worklife.errors import InputError
from worklife.reconciliation.agreement import beside_printed, summary
from worklife.reconciliation.published import require_published
from worklife.valuation import engines
from worklife.valuation.load import load_valuation

pytestmark = pytest.mark.slow
DIFFERS = "results do not reproduce the 2007 table"
AUTHORS = "Skoog|Bowers|Jordan|Krueger|Labor Statistics|Society of Actuaries"
YEAR = r"(?:19|20)\d\d[ab]?"


def page_of(valuation, compared=False):
    age, service = valuation.cells()
    figures = zip(engines.MEASURES, engines.measures(valuation, age, service), strict=True)
    table = pd.DataFrame({"age": age, "service": service, **dict(figures)})
    pmfs = list(engines.pmf(valuation, "competing_risks", *np.array(pmf_cells(valuation)).T))
    found = None
    if compared:
        published = require_published(ROOT, valuation.id)
        found = summary(valuation, beside_printed(valuation, table, published), published)
    values = monograph_values(valuation, table, pmfs, found) | {
        "equations": set_equations(ROOT / "report/equations.yaml"),
        "sensitivity": {"steps": [], "mortality": []},
        **{"figures": [""] * 3, "differences": [""], "inputs": {}, "inputs_digest": ""},
        **{"date": "2026-01-01", "attached": False},
    }
    return fill(ROOT, ["report/monograph", "report/common"], "document.html", **values)


def text_of(page):
    page = re.sub(r"(?s)<style>.*?</style>|</?(i|b|sub|sup|span)\b[^>]*>", "", page)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page)).split())


def prose(valuation, compared=False):
    """Whatever else a test asks of a monograph, its references must hold."""
    page = page_of(valuation, compared)
    assert broken_references(page) == []
    return text_of(page)


def cited_years(text):
    """As (author, year). The years in a bracket belong to the last author named before them."""
    found, author = set(), None
    for word in re.finditer(rf"({AUTHORS})|\(([^()]*)\)", text):
        author = word[1] or author
        for part in word[2].split(";") if word[2] else ():
            author = next(iter(re.findall(AUTHORS, part)), author)
            found |= {(author, year) for year in re.findall(rf"\b{YEAR}\b", part)}
    return found


def broken_references(page):
    text = text_of(page)
    targets = dict(re.findall(r'<h\d id="(.*?)".*?>(.*?)</h', page))
    broken = [
        f"link to {name}"
        for name, words in re.findall(r'href="#(.*?)">(.*?)</a>', page)
        if name not in targets or words not in ("", targets[name])
    ]
    labels = [*targets.values(), *re.findall(r"caption><b>(.*?)</b>", page)]
    labeled = [label.partition(".")[0] for label in labels]
    for name in re.findall(
        r"Table (?:[A-Z]-\d+|\d\b)|Figure \d|Appendix [A-Z]\b|Section [IV]+\b", text
    ):
        if labeled.count(name.removeprefix("Section ")) != 1:
            broken.append(name)
    own = re.sub(r"\(Skoog and Ciecka.*?\)", "", text)
    numbers = re.findall(r'class="number">\((\d)\)', page)
    for mention in re.findall(r"[Ee]quations? \d+(?: (?:to|and) \d+)?", own):
        broken += [mention for number in re.findall(r"\d+", mention) if number not in numbers]
    if not re.findall(r'class="footnote">(.{20})', page)[1].startswith("Multiply each"):
        broken.append("footnote 2")
    before, works, after = re.split(r'(?s)<div class="references">(.*?)</div>', page)
    entries = re.findall(rf"<p>[^<]*?({AUTHORS})[^<(]*\(({YEAR})\)", works)
    cited = cited_years(text_of(before + after).replace("Bureau of the Actuary (2006)", ""))
    broken += [f"{author} {year}" for author, year in sorted(cited ^ set(entries))]
    return broken + ["two works with one label"] * (len(entries) - len(set(entries)))


def check(text, says=(), never=()):
    assert [words for words in says if words not in text] == []
    assert [words for words in (*never, "expected loss") if words in text] == []


def plan_prose(plan, settings="", **files):
    for name, content in files.items():
        (plan / f"{name}.csv").unlink(missing_ok=True)
        if content:
            (plan / f"{name}.csv").write_text(content)
    absent = ", ".join(f"{name}: {{absent: true}}" for name, text in files.items() if not text)
    (plan / "valuation.yaml").write_text(f"format: 1\ntables: {{{absent}}}\n{settings}")
    return prose(load_valuation(plan.parents[2], "plan"))


def test_the_23rd_valuation(rrb23):
    says = [
        "US Railroad Retirement Board, and is as of December 31, 2004. Later valuations exist.",
        "this is not an independent replication",
        "chosen from among many for its agreement",
        "689 cells use no reconstructed figure",
        "we inferred the values in Table 1",
        "of every age but 26, 35, 44, 50 and 55",
        "Markov expectancy of 16.07",
        "which gives 16.00",
        "With no withdrawals the competing-risks figure would be 35.59",  # the 2006 paper's figure
        "past an age of about 53",
        "qx−½",
        "appear to depart from their own method here",
        "The first (1998) joined railroad mortality and retirement to the Markov model",
        "Skoog and Ciecka (1998) do, although there they average the rates",
        "for age x itself in Social Security’s 2003 period life table",
    ]
    check(prose(rrb23, compared=True), says, ["recorded", "fitted curve", DIFFERS])


@pytest.mark.parametrize(
    ("right", "wrong", "found"),
    [
        ("Table B-1 builds", "Table B-2 builds", "Table B-2"),
        ("Section IV concludes", "Section V concludes", "Section V"),
        ("equations 6 to 8", "equations 6 to 10", "equations 6 to 10"),
        ("IV. Conclusion</a>", "IV. Summary</a>", "link to conclusion"),
        ("; Jordan 1991", "", "Jordan 1991"),
        ("(2006a, 2006b)", "(2006)", "Skoog 2006"),
    ],
)
def test_a_broken_reference_is_noticed(rrb23, right, wrong, found):
    assert found in broken_references(page_of(rrb23).replace(right, wrong))


def test_the_synthetic_valuation():
    text = prose(load_valuation(ROOT, "synthetic"))
    check(text, ["From age 80 on there is no such row", "It rests on two"], ["Table S-"])


def test_no_agreement_is_claimed_without_a_comparison(rrb23):
    never = ["years of the printed", "†", "Reconciliation", "reproduction", "footnote 3 says"]
    check(prose(rrb23), ["were not compared", "Table 1 are an input"], never)


def test_no_agreement_is_claimed_under_other_settings(rrb23):
    text = prose(rrb23.changed(withdrawal_scale=0.0, exact_age="as_printed"), compared=True)
    never = ["reproduction", "†", "What the agreement shows", "qx−½", "With no withdrawals"]
    check(text, [DIFFERS, "the causes are death, age retirement and disability."], never)


def test_a_standard_table_in_place_of_the_valuations_mortality(rrb23):
    text = prose(rrb23.changed(mortality_basis="rp2000_female_combined_healthy"))
    says = [
        "Not used in this calculation",
        "Mortality used in the calculation",
        "women’s mortality",
    ]
    check(text, says, ["workforce’s mortality", "Table S-4 gives", "row x + 1 of"])


def test_markov_mortality_past_a_table_whose_last_rate_is_held(rrb23):
    text = prose(rrb23.changed(mortality_tail="last_rate", mortality_scale=1.1))
    check(text, ["the rate in the last row is used", "converted or adjusted"], ["age x itself"])


def test_a_projection_prints_its_scale(rrb23):
    method = {"projection": "generational", "projection_year": 2020, "table_year": "unprojected"}
    check(prose(rrb23.changed(**method)), ["Scale AA, male", "shown before the adjustments"])


def test_retirement_by_service_alone(plan):
    text = plan_prose(plan, age_retirement="Years of service,Rate\n20-24,0.2\n25+,0.3\n")
    says = [
        "age retirement is 37",
        "service: x + 20 − s",
        "does not suit this plan",
        "not carry over",
    ]
    check(text, says, ["before 0", "at 0 ", "max(", "age 0", "time in other jobs"])


def test_a_plan_with_no_withdrawal(plan):
    says = ["own rates of disability.", "gives no rates of withdrawal"]
    check(plan_prose(plan, withdrawal=None), says, ["resignation", "With no withdrawals"])


def test_a_plan_with_no_disability(plan):
    says = [
        "own rates of withdrawal.",
        "With no withdrawal the competing-risks figure would be 39.6",
    ]
    check(plan_prose(plan, disability=None), says, ["two causes", "rates of disability and"])


def test_a_plan_with_deaths_alone(plan):
    text = plan_prose(plan, withdrawal=None, disability=None, age_retirement=None)
    says = ["the only cause is death.", "Service plays no part", "it is no upper bound"]
    check(text, says, ["eligib", "It sets aside", "this plan’s pension", "rates of disability and"])


def test_a_users_own_transitions(plan):
    moves = "age,active_to_inactive,inactive_to_active\n17-59,0.031,0.25\n60+,0.2,0.05\n"
    text = plan_prose(plan, "transitions: {file: moves.csv, source: Made up}\n", moves=moves)
    says = ["were supplied with this valuation", "17–59 0.031 0.25", "We compute k"]
    check(text, says, ["econstructed", "calibration", "Krueger", "moves.csv"])


@pytest.mark.parametrize("latex", [r"\frac{1}{2}", "x_{i", "x}", "a < b"])
def test_an_equation_that_cannot_be_set_is_refused(latex):
    with pytest.raises(InputError, match="could not be set"):
        html_of(latex)
