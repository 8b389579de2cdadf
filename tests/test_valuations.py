"""Starting a valuation, its settings, and layouts other than the 23rd valuation's."""

import shutil

import numpy as np
import pytest
from helpers import RRB23, edit, load_plan, mean_at, pmf_at, worklife

from worklife import InputError, InputWarning
from worklife.valuation import assumptions, engines
from worklife.valuation.mortality import mortality

LOOK = ("lookup", "--age", 40, "--service", 15)


def without(*tables):
    absent = ", ".join(f"{name}: {{absent: true}}" for name in tables)
    return f"tables: {{{absent}}}\nmethod: {{exact_age: as_printed}}"


def test_a_new_valuation_works_once_its_tables_are_filled(project, rrb23):
    assert worklife("new", "rrb24").status == 0
    tables = [path.name for path in RRB23.glob("*.csv")]
    worklife(*LOOK, "--valuation", "rrb24").refused(
        *(f"{name}: the table has no rates" for name in tables)
    )
    for name in tables:
        shutil.copy(RRB23 / name, project / "data/raw/rrb24")
    valuation = load_plan(project / "data/raw/rrb24")
    defaults = rrb23.changed(mortality_tail="rp2000_male_blue_collar", lost_service="computed")
    assert valuation.method == defaults.method
    assert "printed_2007" not in str(
        worklife("lookup", "--age", 68, "--service", 29, "--valuation", "rrb24", "--json").json()
    )


@pytest.mark.parametrize(
    "name", ["rrb23", "RRB23", "../up", "a b", "cases", "a_vs_b", "007", "24_1"]
)
def test_new_refuses_a_name_that_cannot_serve(project, name):
    before = sorted(project.rglob("*"))
    worklife("new", name).refused(name)
    assert sorted(project.rglob("*")) == before


def test_init_never_overwrites(project):
    assert worklife("init", project).status == 0
    (project / "config/config.yaml").write_text("mine")
    (project / "Snakefile").unlink()
    worklife("init", project).refused("config.yaml", "Nothing was written")
    assert (project / "config/config.yaml").read_text() == "mine"
    assert not (project / "Snakefile").exists()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("titel: A", ["line 1, `titel`", "Did you mean `title`?"]),
        ("title: A\ntitle: B", ["line 2", "set twice"]),
        ("format: 2", ["newer release"]),
        ("", ["no settings"]),
        ("tables:\n\tmortality:", ["line 2", "not valid YAML"]),
        ("title: &a A\ncitation: *a", ["line 2", "aliases"]),
        ("- a list", ["should be an indented group"]),
        ("ages: {first: 70, last: 60}", ["`ages`", "from 70 to 60"]),
        ("method: {lost_service: {17-34: 4}}", ["for all ages 17 to 75"]),
        ("method: {mortality_tail: ../rrb23/mortality_tail.yaml}", ["has a path"]),
        ("tables: {disability: {kind: rate}}\nages: {last: x}", ["line 1", "net_rate", "line 2"]),
    ],
)
def test_bad_settings_are_refused_with_the_place(plan, text, words):
    (plan / "valuation.yaml").write_text(text)
    worklife(*LOOK, "--valuation", "plan").refused("valuation.yaml", *words)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_settings_saved_by_notepad(plan, encoding):
    text = "title: No\r\nindustry: café\r\nsynthetic: Yes\r\nages: {first: 020}\r\n"
    (plan / "valuation.yaml").write_bytes(text.encode(encoding))
    valuation = load_plan(plan)
    assert (valuation.title, valuation.about.industry) == ("No (synthetic)", "café")
    assert valuation.ages.first == 20


def test_exits_that_sum_past_one_name_every_cell(plan):
    edit(plan / "age_retirement.csv", "60,,0.64", "60,,0.99")
    worklife(*LOOK, "--valuation", "plan").refused(
        'age_retirement.csv, row 2, column "30 & over"', "disability.csv, row", "more than 1"
    )


def test_two_files_for_one_table_are_refused(plan):
    shutil.copy(plan / "disability.csv", plan / "disability.tsv")
    worklife(*LOOK, "--valuation", "plan").refused("disability.csv and disability.tsv")


def test_absent_decrements_leave_a_life_table(plan):
    settings = without("age_retirement", "disability", "withdrawal")
    valuation = load_plan(plan, settings, mortality="Age,Rate\nAll,0.1\n")
    assert mean_at(valuation, "competing_risks", 40, 5) == pytest.approx(
        0.5 + sum(0.9**t for t in range(1, 55))
    )
    assert mean_at(valuation, "markov", 40, 5) == pytest.approx(
        mean_at(valuation, "markov_exact", 40, 0)
    )


def test_a_decrement_by_age_alone_or_by_service_alone(plan):
    settings = without("age_retirement", "disability", "mortality")
    by_age = load_plan(plan, settings, withdrawal="Age,Rate\n<40,0.2\n40+,0.1\n")
    by_service = load_plan(plan, withdrawal="Service,Rate\n<5,0.2\n5+,0.1\n")
    assert pmf_at(by_age, "competing_risks", 39, 20)[:2] == pytest.approx([0.2, 0.08])
    assert pmf_at(by_service, "competing_risks", 50, 4)[:2] == pytest.approx([0.2, 0.08])


def test_eligibility_comes_from_the_retirement_table(synthetic):
    assert assumptions.retirement_bands(synthetic) == [(62, 10), (60, 25), (58, 30)]
    force = assumptions.labor_force(synthetic)
    eligible = assumptions.eligible_from(synthetic, force, np.array([58, 70]), np.array([30, 2]))
    assert eligible.tolist() == [[62, 60, 58], [78, 93, 98]]


def test_mortality_past_75_is_used_as_far_as_it_goes(synthetic):
    own, tail = (
        synthetic.tables[name].by_age() for name in ("mortality", "rp2000_male_blue_collar")
    )
    assert mortality(synthetic).rate[[80, 81], 0].tolist() == [own[80], tail[81]]


def test_another_age_range(plan):
    age, service = load_plan(plan, "ages: {first: 20, last: 65}").cells()
    assert (age.min(), age.max(), service.max(), len(age)) == (20, 65, 45, 46 * 47 / 2)


def test_a_table_that_stops_short_says_what_was_assumed(plan):
    edit(plan / "age_retirement.csv", "75 & over", "75")
    with pytest.warns(InputWarning, match='Ages past 75 take the rates for "75"'):
        load_plan(plan)


def test_own_transitions_drop_the_reconstructed_label(plan):
    assert "reconstructed" in worklife(*LOOK, "--valuation", "plan").out
    valuation = load_plan(plan, transitions="age,active_to_inactive,inactive_to_active\nall,0,1\n")
    assert "reconstructed" not in worklife(*LOOK, "--valuation", "plan").out
    assert pmf_at(valuation, "markov", 40, 15)[0] == pytest.approx(0.00144)


def test_a_copy_of_the_reconstructed_transitions_keeps_the_label(plan):
    shutil.copy(plan.parent / "labor_force/transitions.csv", plan)
    assert load_plan(plan).reconstructed


def test_splitting_bands_changes_no_figure(plan):
    whole = load_plan(plan, disability="Age,10+\n<50,0.01\n50-65,0.02\n")
    split = load_plan(plan, disability="Age,10-14,15+\n<30,.01,.01\n30-49,.01,.01\n50-65,.02,.02\n")
    np.testing.assert_allclose(*(engines.measures(v, *v.cells()) for v in (whole, split)))


def test_missing_tables_are_named_together(plan):
    for name in ("disability", "withdrawal"):
        (plan / f"{name}.csv").unlink()
    with pytest.raises(InputError, match=r"(?s)disability.csv: there is no such.*withdrawal.csv"):
        load_plan(plan)
