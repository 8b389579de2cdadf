"""Transitions by sex and education, and general worklife."""

import csv

import numpy as np
import pytest
from helpers import ROOT, edit, load_plan, worklife

import worklife as library
from worklife.documents.pdfs import by_group
from worklife.studies.scenarios import read_sweep
from worklife.studies.sweep import base_of, batch_table
from worklife.studies.swings import caveats_of
from worklife.valuation import general
from worklife.valuation.groups import MORTALITY_FILE, SOLVED, TRANSITIONS_FILE, Group
from worklife.workers.general import general_look_up

with (ROOT / "data/published/general_worklife_2019.csv").open() as file:
    PRINTED = list(csv.DictReader(file))


def test_general_worklife_matches_the_2019_tables(rrb23):
    assert len(PRINTED) == 60
    for row in PRINTED:
        group = Group(row["sex"], row["education"])
        found = general_look_up(rrb23, group, int(row["age"]), row["initial_state"]).result
        assert found["wle"] == pytest.approx(float(row["mean"]), abs=0.01), row
        assert found["sd"] == pytest.approx(float(row["sd"]), abs=0.03), row
        ours = [found["median"], found["percentiles"]["10"], found["percentiles"]["90"]]
        assert ours == [float(row[name]) for name in ("median", "p10", "p90")], row


@pytest.mark.parametrize("active", [True, False])
def test_general_worklife_matches_a_simulation(rrb23, active):
    group, age, people = Group("female", "ged"), np.array([47]), 200_000
    chain, draw = general.chain(rrb23, group, age), np.random.default_rng(1).random
    alive, working, years = np.ones(people, bool), np.full(people, active), np.zeros(people)
    for death, leave, enter in zip(chain.death[0], chain.leave[0], chain.enter[0], strict=True):
        years += 0.5 * (alive & working)
        alive &= draw(people) >= death
        working ^= draw(people) < np.where(working, leave, enter)
        years += 0.5 * (alive & working)
    chances = general.pmf(rrb23, group, age, active)[0]
    simulated = [(years == outcome).mean() for outcome in general.years(chances, active)]
    assert chances == pytest.approx(simulated, abs=0.003)


@pytest.mark.parametrize(
    ("education", "expected"),
    [
        ("all", [17.76, 16.02, 30.77, 26.94]),
        ("grade_9_or_less", [14.34, 9.95, 23.05, 15.09]),
        ("high_school", [16.74, 14.88, 29.11, 24.24]),
        ("bachelor", [19.21, 17.30, 33.19, 29.25]),
    ],
)
def test_railroad_figures_match_those_worked_out_apart_from_this_program(education, expected):
    found = [
        library.lookup(*worker, sex=sex, education=education)["markov"]["wle"]
        for worker in ((40, 15), (25, 3))
        for sex in ("male", "female")
    ]
    assert found == expected


def test_a_look_up_names_its_transitions_and_leaves_competing_risks_alone():
    cell = ["lookup", "--age", "40", "--service", "15", "--json"]
    own, hers = worklife(*cell).json(), worklife(*cell, "--sex", "female").json()
    assert hers["competing_risks"] == own["competing_risks"]
    assert hers["labor_force"] == {"sex": "female", "education": "all"}
    assert "printed_2007" not in hers["markov"]
    notes = " ".join(hers["notes"])
    assert SOLVED in notes and "women at all levels" in notes and "reconstructed" not in notes
    assert "labor_force" not in own and SOLVED not in " ".join(own["notes"])


def test_the_general_look_up():
    row = next(row for row in PRINTED if row["initial_state"] == "inactive")
    asked = ["lookup", "--general", "--age", row["age"], "--sex", row["sex"], "--state", "inactive"]
    asked += ["--education", row["education"]]
    assert worklife(*asked, "--json").json()["general"]["wle"] == float(row["mean"])
    assert row["mean"] in (said := " ".join(worklife(*asked).out.split())) and SOLVED in said


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--age 40 --service 5 --sex x", "male, female"),
        ("--age 40 --service 5 --education ged", "male, female"),
        ("--age 40 --service 5 --sex male --education phd", "professional_or_doctoral"),
        ("--age 20 --service 1 --sex male --education master", "high_school, some_college."),
        ("--age 40 --service 5 --state inactive", "--general"),
        ("--general --age 40", "male, female"),
        ("--general --sex male", "--age"),
        ("--general --age 91 --sex male", "from 18 to 90"),
        ("--general --age 21 --sex male --education bachelor", "from 22 to 90"),
        ("--general --age 40 --sex male --service 5", "--service"),
        ("--general --age 40 --sex male --state retired", "active, inactive"),
    ],
)
def test_a_wrong_choice_is_told_the_right_ones(options, said):
    worklife("lookup", *options.split()).refused(said)


def test_each_row_of_a_roster_takes_its_own_group(tmp_path):
    path = tmp_path / "workers.csv"
    path.write_text("Age,Service,Sex,Education\n40,15,F,Bachelor\n40,15,,\n25,3,male,high school\n")
    rows = worklife("lookup", path, "--json").json()
    assert [row["markov_wle"] for row in rows] == [17.30, 17.80, 29.11]
    assert "women with a bachelor's degree, solved from" in rows[0]["basis"]
    assert "reconstructed" in rows[1]["basis"]
    worklife("lookup", path, "--sex", "male").refused("Leave out --sex")
    path.write_text("Age,Service,Sex,Education\n40,15,X,ged\n19,1,M,master\n")
    worklife("lookup", path).refused("row 2", "male, female", "row 3", "begin at age 25")


def test_a_roster_says_when_a_column_chose_or_could_not_choose(tmp_path):
    path = tmp_path / "workers.csv"
    path.write_text("Age,Service,Gender\n40,15,female\n")
    assert "rename that column" in worklife("lookup", path).succeeded().err
    path.write_text("Age,Service,Sex,Education\n40,15,F,BA\n")  # as before there were groups
    assert "was not used" in (kept := worklife("lookup", path, "--json")).err
    assert kept.json()[0]["markov_wle"] == 17.80
    path.write_text("Age,Service,Education\n40,15,bachelor\n")
    assert "was not used" in worklife("lookup", path).succeeded().err
    assert worklife("lookup", path, "--sex", "male", "--json").json()[0]["markov_wle"] == 19.21


@pytest.mark.parametrize(
    "written", ["labor_force: {sex: female}", "method: {labor_force: {sex: female}}"]
)
def test_a_valuation_can_choose_a_group(plan, written):
    chosen = load_plan(plan, written)
    asked = library.lookup(40, 15, valuation="plan")
    load_plan(plan, "")
    # Lost service is computed here, and must follow the group however it is chosen.
    assert asked == library.lookup(40, 15, valuation="plan", sex="female")
    assert not chosen.reconstructed and SOLVED in " ".join(chosen.caveats)
    assert "setting lost_service" not in " ".join(chosen.caveats)


def test_an_altered_rate_is_reported_for_its_own_group_alone(project):
    edit(project / TRANSITIONS_FILE, "\nmale,all,18,0.160328", "\nmale,all,18,0.2")
    assert "0.160328 changed to 0.2" in library.lookup(40, 15, sex="male")["notes"][0]
    assert "altered_tables" not in library.lookup(40, 15, sex="female")
    edit(project / MORTALITY_FILE, "\nmale,1,0.000394", "\nmale,1,0.0004")
    found = worklife("lookup", "--general", "--age", 40, "--sex", "male", "--json").json()
    assert len(found["altered_tables"]) == 2


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("\nmale,all,19,", "\nmale,all,18,", "age 18 is repeated"),
        ("\nmale,all,19,", "\nmale,all,91,", "age 19 is missing"),
        ("\nmale,all,19,", "\nmales,all,19,", "is no group"),
        ("\nmale,all,18,0.160328", "\nmale,all,18,16", "not a probability"),
        ("education", "level", '"education"'),
    ],
)
def test_a_damaged_file_is_refused(project, old, new, said):
    edit(project / TRANSITIONS_FILE, old, new)
    worklife("lookup", "--age", 40, "--service", 15, "--sex", "male").refused("2012_17.csv", said)


def test_a_project_without_the_files_works_until_a_group_is_chosen(project):
    (project / TRANSITIONS_FILE).unlink()
    assert library.lookup(40, 15)["markov"]["wle"] == 17.80
    for more in (["--service", 15], ["--general"]):
        worklife("lookup", "--age", 40, "--sex", "male", *more).refused("worklife init")


def test_a_sweep_agrees_with_the_look_up(plan, project):
    valuation, path = load_plan(plan, ""), project / "sweep.yaml"
    head = "worker: {age: 25, service: 3}\n"
    path.write_text(head + "grid: {labor_force: [{sex: male}, {sex: female, education: ged}]}")
    table = batch_table(read_sweep(path), valuation, 0)
    hers = library.lookup(25, 3, valuation="plan", sex="female", education="ged")["markov"]["wle"]
    assert table.markov_wle[1] == pytest.approx(hers, abs=0.005)
    assert "women with a GED, solved" in table.notes[1]
    assert sum(SOLVED in said for said in caveats_of(read_sweep(path), valuation)) == 1
    path.write_text(
        head + "labor_force: {sex: female, education: ged}\ngrid: {mortality_scale: [1]}"
    )
    sweep = read_sweep(path)
    assert batch_table(sweep, base_of(sweep, valuation), 0).markov_wle[0] == table.markov_wle[1]


def test_the_supplement_tabulates_what_the_look_up_gives(rrb23):
    found = by_group.values(rrb23)["by_group"]
    assert found["workers"] == [(25, 3), (40, 15)] and list(found["own"]) == [31.08, 17.80]
    assert list(found["rows"]["High school"]) == [29.11, 24.24, 16.74, 14.88]
    assert np.isnan(found["rows"]["Professional or doctoral"][:2]).all()
