import numpy as np
import pytest
import simulation
import yaml
from helpers import ROOT, worklife

EXAMPLE = ROOT / "config/cases/synthetic-worker.yaml"
# A synthetic worker, hurt at exactly 40 with 15 years of service.
PLAIN = {
    "birth_date": "1983-01-01",
    "injury_date": "2023-01-01",
    "valuation_date": "2023-01-01",
    "service_months": 180,
    "earnings": 100_000,
    "growth": 0,
    "discount_rate": 0,
    "tax_basis": "before_tax",
}


@pytest.fixture
def case(tmp_path):
    def run(**changes):
        terms = {key: value for key, value in (PLAIN | changes).items() if value is not None}
        (tmp_path / "case.yaml").write_text(yaml.safe_dump(terms))
        return worklife("case", tmp_path / "case.yaml", "--json")

    return run


def values(outcome):
    return outcome.json()["present_values"]


def test_the_five_amounts_of_walker_clevenger_and_baker():
    found = values(worklife("case", ROOT / "config/cases/lpe-2004.yaml", "--json"))
    methods = ["uninterrupted", "worklife_certain", "lpe", "lpe_p", "lpe_pe"]
    printed = [675_000, 510_000, 520_504, 648_862, 670_581]
    assert [found[method]["total"] for method in methods] == pytest.approx(printed, abs=2)


@pytest.mark.parametrize(("payments", "wait"), [("start", 0), ("middle", 0.5), ("end", 1)])
def test_uninterrupted_work_is_a_growing_annuity(case, payments, wait):
    terms = {"growth": "2%", "discount_rate": 0.05, "fringe_benefits": 0.1, "payments": payments}
    found = values(case(**terms, tax_basis="after_tax", tax_rate="25%"))["uninterrupted"]
    ratio = 1.02 / 1.05
    assert found["total"] == pytest.approx(
        85_000 * (1 - ratio**27) / (1 - ratio) / 1.05**wait, abs=0.01
    )


def test_past_loss_is_separate_and_carries_no_interest(case):
    low, high = (values(case(valuation_date="2025-03-15", discount_rate=r)) for r in (0, 0.08))
    assert low["uninterrupted"]["past"] == pytest.approx(100_000 * (2 + 73 / 365), abs=0.01)
    assert low["uninterrupted"]["total"] == pytest.approx(2_700_000, abs=0.01)
    for method, found in high.items():
        assert found["past"] == low[method]["past"]
        assert found["future"] < low[method]["future"]
        assert found["total"] == pytest.approx(found["past"] + found["future"], abs=0.001)


def test_a_part_year_at_the_end(case):
    found = values(case(worklife_expectancy=1.25, discount_rate=0.1, payments="start"))
    assert found["worklife_certain"]["total"] == pytest.approx(100_000 * (1 + 0.25 / 1.1), abs=0.01)


def test_earnings_after_the_injury_are_subtracted_from_their_start(case):
    found = values(case(after_injury={"earnings": "$30,000", "start_date": "2025-01-01"}))
    assert found["uninterrupted"]["total"] == pytest.approx(2_700_000 - 25 * 30_000)


def test_with_level_pay_the_value_is_pay_times_the_published_figures(case):
    found = values(case(non_railroad={"earnings": 50_000}))
    for model, mean, sd in (("competing_risks", 15.13, 6.60), ("markov", 17.80, 4.53)):
        assert found[model]["total"] / 100_000 == pytest.approx(mean, abs=0.01)
        assert found[model]["sd"] / 100_000 == pytest.approx(sd, abs=0.01)
    extra = found["competing_risks_with_residual"]["total"] - found["competing_risks"]["total"]
    assert extra / 50_000 == pytest.approx(17.80 - 15.13, abs=0.02)


@pytest.mark.parametrize("model", ["competing_risks", "markov"])
def test_the_spread_matches_simulated_careers(case, model):
    found = values(case(growth=0.01, discount_rate=0.06))[model]
    at_work = (
        simulation.markov(40, 15, 3)
        if model == "markov"
        else simulation.competing_risks(40, 15, 3)[0]
    )
    worked = (at_work[:, :-1].astype(float) + at_work[:, 1:]) / 2
    years = np.arange(worked.shape[1])
    totals = worked @ (100_000 * 1.01**years / 1.06 ** (years + 0.5))
    simulation.assert_near(totals, found["total"], found["sd"])
    for percent, amount in found["percentiles"].items():
        # Amounts are given to the nearest $1,000.
        assert (
            (totals < amount - 1000).mean() - 0.004
            <= int(percent) / 100
            <= (totals < amount + 1000).mean() + 0.004
        )


def test_a_worker_too_young_for_the_papers_lpe_table(case, tmp_path):
    young = {"birth_date": "1993-01-01", "service_months": 24}
    result = case(**young).json()
    assert "lpe" not in result["present_values"]
    assert any("LPE methods are not computed" in note for note in result["notes"])
    rows = "".join(f"{age},1,0.5,0.9\n" for age in range(20, 70))
    (tmp_path / "synthetic.csv").write_text(f"age,living,participation,employment\n{rows}")
    assert values(case(**young, lpe_table="synthetic.csv"))["lpe"]["years"] == pytest.approx(
        40 * 0.45
    )


def test_the_railroad_example_says_what_it_is():
    shown = " ".join(worklife("case", EXAMPLE).out.split())
    for words in (
        "worker is synthetic",
        "reconstructed",
        "not legal advice",
        "carries no interest",
    ):
        assert words in shown


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"discount_rate": None, "tax_basis": None},
            ["`discount_rate`", "`tax_basis`", "no default"],
        ),
        ({"tax_basis": "after_tax"}, ["needs a `tax_rate`"]),
        ({"tax_rate": 0.2}, ["the basis is before_tax"]),
        ({"birth_date": "03/04/1980"}, ["`birth_date`", "ambiguous"]),
        ({"valuation_date": "2022-01-01"}, ["before the date of injury"]),
        ({"discount_rate": 4}, ["at most 0.3", "3%"]),
        ({"earnings": "85.000"}, ["ambiguous"]),
        ({"service_months": 400}, ["`service_months`", "outside the table"]),
        ({"earning": 1}, ["Did you mean `earnings`?"]),
        ({"method": {"age_retirement_scale": 3}}, ["more than 1"]),
    ],
)
def test_refusals(case, changes, words):
    case(**changes).refused("case.yaml", *words)
