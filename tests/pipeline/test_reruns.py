"""What is rebuilt and when, and what a failure leaves behind."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time

import pytest
from helpers import ROOT, SNAKEMAKE, build, edit, execute, snakemake, worklife

from pipeline.support import EVERYTHING, TABLE, git, jobs_needed
from worklife.audit.records import folder_of

RAW = "data/raw/rrb23"


def test_each_rule_has_its_own_log_beside_its_results():
    """A job's order and its record are named after its log."""
    text = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("rules/*.smk"))
    found = re.findall(r'(?ms)^rule (\w+):.*?output:.*?"(results/[^"]*)".*?log: "([^"]*)"', text)
    assert len(found) == text.count("shell: RUN") > 20
    for rule, output, log in found:
        folder = folder_of(output).replace("{{valuation}}", "{valuation}")
        assert log.replace("_{batch}", "") == f"{folder}/logs/{rule}.log"


def test_another_path_to_python_reruns_nothing(project, tmp_path):
    build(project, "results/rrb23/settings.json")
    (tmp_path / "moved").symlink_to(sys.prefix)
    command = [tmp_path / "moved/bin/python", *SNAKEMAKE[1:], "results/rrb23/settings.json"]
    assert "Nothing to be done" in execute(command, project).succeeded().err


def test_a_second_build_does_nothing(copy):
    before = {path: path.stat().st_mtime_ns for path in copy.glob("results/**/*.*")}
    assert "Nothing to be done" in build(copy, "all", *EVERYTHING).err
    assert {path: path.stat().st_mtime_ns for path in copy.glob("results/**/*.*")} == before


@pytest.mark.parametrize(
    ("file", "old", "new", "rerun", "kept"),
    [
        ("data/raw/rrb23/withdrawal.csv", "0.196", "0.197", "clean_tables", "equations"),
        ("config/config.yaml", "document_date: 2", "document_date: 1", "monograph", "markov"),
        ("report/monograph/front.html", "Preface", "Foreword", "monograph", None),
        ("src/worklife/models/markov.py", "mid-year", "midyear", "markov", None),
    ],
)
def test_a_backdated_change_reruns_its_jobs_in_a_copy_without_snakemakes_memory(
    copy, file, old, new, rerun, kept
):
    assert not (copy / ".snakemake").exists()
    edit(copy / file, old, new)
    os.utime(copy / file, (1e9, 1e9))
    needed = jobs_needed(copy)
    assert {rerun, "monograph"} <= needed
    assert kept not in needed


def test_a_backdated_new_input_reruns_its_jobs(copy):
    assert not (copy / ".snakemake").exists()
    os.utime(shutil.copy(copy / "data/raw/labor_force/transitions.csv", copy / RAW), (1e9, 1e9))
    assert "clean_tables" in jobs_needed(copy)


def test_every_deleted_result_and_manifest_comes_back(built, copy):
    edit(copy / TABLE, "15.71", "15.72")
    snakemake(copy).refused("delete it, and build again")
    deleted = [TABLE, "results/rrb23/figures/pmf_2.svg", "results/rrb23/manifest.json"]
    deleted += ["results/rrb23/decrements/disability.parquet", "results/rrb23/records/markov.json"]
    for name in deleted:
        (copy / name).unlink()
    build(copy)
    for name in ["results/rrb23/monograph.pdf", "results/rrb23/reconciliation.csv", *deleted]:
        assert (copy / name).read_bytes() == (built / name).read_bytes()
    (copy / "results/rrb23/manifest.json").unlink()
    (copy / "results/rrb23/supplement.pdf").unlink()
    said = build(copy).err
    assert (copy / "results/rrb23/manifest.json").exists()
    assert "results/rrb23/supplement.pdf is missing" in said


def test_a_sibling_left_out_of_date_is_named_and_keeps_its_own_commit(copy):
    folder, first = "results/cases/synthetic-worker", git(copy, "rev-parse", "HEAD")
    edit(copy / "config/cases/synthetic-worker.yaml", "Synthetic Railroad", "Synthetic Rail")
    git(copy, "commit", "-am", "Shorten a title")
    said = build(copy, f"{folder}/values.json").err
    (warning,) = [line for line in said.splitlines() if "out of date" in line]
    assert f"{folder}/workbook.xlsx" in warning
    assert "since config/cases/synthetic-worker.yaml has changed" in warning
    assert "values.json" not in warning
    manifest = json.loads((copy / folder / "manifest.json").read_bytes())
    commits = {step["rule"]: step["commit"] for step in manifest["steps"]}
    assert manifest["commit"] is None
    assert commits["case_exhibit"] == first != commits["case_values"]


def test_an_exhibit_brings_the_cases_values_with_it(built):
    folder = built / "results/cases/private"  # of which only the exhibit was asked for
    assert (folder / "values.json").is_file()
    assert (folder / "schedule.csv").is_file()


def test_a_command_does_not_grow_with_its_inputs(copy):
    values = list(range(10))
    scales = ("mortality", "age_retirement", "disability", "withdrawal")
    grid = "".join(f"  {name}_scale: {values}\n" for name in scales)
    (copy / "config/sweeps/large.yaml").write_text(
        f"worker: {{age: 40, service: 1}}\ngrid:\n{grid}"
    )
    shown = build(copy, "results/sweeps/large/scenarios.csv", "-n", "-p").out
    commands = [line for line in shown.splitlines() if "worklife.workflow" in line]
    assert len(commands) == 21
    assert max(map(len, commands)) < len(sys.executable) + 120


def test_a_bad_table_stops_the_build_with_one_message(copy):
    edit(copy / "data/raw/rrb23/withdrawal.csv", "0.196", "3.5")
    outcome = snakemake(copy)
    message = 'data/raw/rrb23/withdrawal.csv, row 2, column "Under 25": 3.5 is not a probability'
    outcome.refused(message)
    assert outcome.err.count(message) == 1
    assert not list(copy.glob("results/rrb23/decrements/*"))
    assert not list(copy.glob("results/**/*.partial"))
    assert worklife("verify", copy / "results/rrb23").status == 1


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--config", "valuaton=rrb23"], "Did you mean `valuation`?"),
        (["results/rrb99/monograph.pdf"], "no such valuation"),
    ],
)
def test_bad_arguments(project, arguments, words):
    snakemake(project, *arguments).refused(words)


def test_without_pango_or_published_figures_the_table_still_builds(built, copy):
    for name in ("results", "data/published"):
        shutil.rmtree(copy / name)
    # Importing WeasyPrint fails in this way when Pango is missing.
    (copy / "src/weasyprint.py").write_text("raise OSError('cannot load library libpango-1.0-0')")
    snakemake(copy).refused("needs the Pango library", "apt install", "brew install")
    assert (copy / TABLE).read_bytes() == (built / TABLE).read_bytes()
    assert not (copy / "results/rrb23/monograph.pdf").exists()


def test_a_character_that_the_fonts_lack_stops_the_pdf(copy):
    edit(copy / "config/cases/private.yaml", "Smith", "🚂")
    snakemake(copy, "results/cases/private/exhibit.pdf").refused("fonts have no", "🚂")


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_a_killed_build_leaves_nothing_half_written_and_recovers(built, copy):
    stall = '    Path("stalled").touch()\n    time.sleep(600)\n    heading ='
    script = copy / "scripts/worklife_table.py"
    original = script.read_text()
    script.write_text(
        "import time\nfrom pathlib import Path\n" + original.replace("    heading =", stall)
    )
    environment = os.environ | {"PYTHONPATH": str(copy / "src")}
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(
        [*SNAKEMAKE, TABLE], cwd=copy, env=environment, start_new_session=True, **quiet
    ) as process:
        while not (copy / "stalled").exists() and process.poll() is None:
            time.sleep(0.1)
        os.killpg(process.pid, signal.SIGKILL)
    assert list(copy.glob("results/rrb23/logs/*.partial"))
    assert not (copy / TABLE).exists()
    script.write_text(original)
    build(copy, "--unlock")
    build(copy, TABLE)
    assert (copy / TABLE).read_bytes() == (built / TABLE).read_bytes()
