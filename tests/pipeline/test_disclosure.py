"""The manifest and the package, and rebuilding to the same bytes."""

import csv
import hashlib
import json
import sys
import zipfile

import bagit
import pytest
from helpers import ROOT, build, edit, execute, snakemake
from rocrate.rocrate import ROCrate

from pipeline.support import CASE_PACKAGE, PACKAGE, git

pytestmark = pytest.mark.xdist_group("built")


def entries(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_the_manifest_records_every_file_and_step(built):
    manifest = json.loads((built / "results/rrb23/manifest.json").read_bytes())
    assert (manifest["commit"], manifest["modified"]) == (git(built, "rev-parse", "HEAD"), False)
    assert manifest["python"] == sys.version.split()[0]
    assert manifest["pango"].startswith("1.")
    assert {"numpy", "weasyprint", "snakemake"} <= set(manifest["packages"])
    for part in ("inputs", "settings", "sources", "outputs"):
        for name, checksum in manifest[part].items():
            assert hashlib.sha256((built / name).read_bytes()).hexdigest() == checksum
    assert {"Snakefile", "uv.lock", "src/worklife/models/markov.py"} <= set(manifest["sources"])
    step = next(step for step in manifest["steps"] if step["rule"] == "worklife_table")
    assert "results/rrb23/grids/markov.parquet" in step["inputs"]
    assert "results/rrb23/worklife_table.csv" in step["outputs"]
    assert "monograph finished" in (built / "results/rrb23/logs/run.log").read_text()


@pytest.mark.parametrize("package", [PACKAGE, CASE_PACKAGE])
def test_other_libraries_accept_the_bag_and_the_crate(built, unpack, package):
    folder = unpack(package)
    bagit.Bag(str(folder)).validate()
    crate = ROCrate(folder / "data")
    assert (
        len(crate.data_entities)
        == len([p for p in (folder / "data").rglob("*") if p.is_file()]) - 1
    )
    assert all(step["instrument"].source.is_file() for step in crate.get_by_type("CreateAction"))


def test_what_the_package_holds(built):
    files = entries(built / PACKAGE)
    inside = [
        "data/raw/rrb23/mortality.csv",
        "data/README.md",
        "uv.lock",
        "src/worklife/models/markov.py",
    ]
    results = [
        "decrements/mortality.parquet",
        "reconciliation.csv",
        "monograph.pdf",
        "worklife.xlsx",
    ]
    assert {f"data/project/{name}" for name in inside} <= set(files)
    assert {f"data/project/results/rrb23/{name}" for name in results} <= set(files)
    assert b"UNSIGNED" in files["data/certification_draft.txt"]
    assert b"reconstructed" in files["README.txt"]
    assert b"Skoog and Ciecka" in files["data/input_sources.csv"]
    exhibits = {
        row["item"]: row
        for row in csv.DictReader(files["data/exhibit_map.csv"].decode().splitlines())
    }
    assert (exhibits["Figure 4"]["rule"], exhibits["Extended table"]["rule"]) == (
        "difference_map",
        "worklife_table",
    )


@pytest.mark.parametrize(
    ("package", "cases"), [(PACKAGE, set()), (CASE_PACKAGE, {"synthetic-worker"})]
)
def test_no_package_holds_another_case_or_a_local_path(built, package, cases):
    files = entries(built / package)
    found = {
        name.split("/cases/")[1].split("/")[0]
        for name in files
        if "/cases/" in name and "src/" not in name
    }
    assert {name.removesuffix(".yaml") for name in found} == cases
    for name, content in files.items():
        for private in ("<b>Smith", str(built.parents[1]), f"{ROOT}/", sys.prefix):
            assert private.encode() not in content, name


def test_git_ignores_all_but_the_example_cases(built):
    assert git(built, "status", "--porcelain") == ""
    assert git(built, "check-ignore", "config/cases/private.yaml")


def test_packaging_refuses_an_edited_output(copy):
    edit(copy / "results/rrb23/worklife_table.csv", "15.71", "15.72")
    (copy / PACKAGE).unlink()
    snakemake(copy, PACKAGE).refused(
        "worklife_table.csv: this was changed after rule worklife_table"
    )
    assert not (copy / PACKAGE).exists()


def test_a_modified_tree_is_recorded(copy):
    edit(copy / "README.md", "worklife", "Worklife")
    assert "state this digest" in build(copy, PACKAGE).err
    assert json.loads(entries(copy / PACKAGE)["data/manifest.json"])["modified"] is True


def test_the_same_bytes_in_another_folder_zone_locale_and_core_count(built, repository, tmp_path):
    git(repository, "clone", ".", tmp_path / "é")
    (tmp_path / "matplotlibrc").write_text("font.size: 30\nlines.linewidth: 5\n")
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    elsewhere = {
        "TZ": "Pacific/Kiritimati",
        "LC_ALL": "C",
        "LANGUAGE": "tr",
        "SOURCE_DATE_EPOCH": "1000000000",
        "PYTHONHASHSEED": "7",
        "MATPLOTLIBRC": str(tmp_path / "matplotlibrc"),
        "FONTCONFIG_FILE": str(tmp_path / "fonts.conf"),
    }
    build(tmp_path / "é", PACKAGE, CASE_PACKAGE, "--cores", "1", **elsewhere)
    for package in (PACKAGE, CASE_PACKAGE):
        first, second = entries(built / package), entries(tmp_path / "é" / package)
        assert [name for name in first if first[name] != second[name] and "/results/" in name] == []
        assert (built / package).read_bytes() == (tmp_path / "é" / package).read_bytes()


def test_an_unpacked_package_rebuilds_itself_and_notices_a_changed_number(unpack, tmp_path):
    folder = unpack(CASE_PACKAGE)
    edit(folder / "data/project/results/rrb23/worklife_table.csv", "15.71", "15.72")
    outcome = execute(
        [sys.executable, "data/rebuild.py", "--installed"], folder, TMPDIR=str(tmp_path)
    )
    verdicts = [line for line in outcome.out.splitlines() if " results/" in line]
    assert len(verdicts) > 15
    assert [line.split() for line in verdicts if not line.startswith("identical")] == [
        ["DIFFERENT", "NUMBERS", "results/rrb23/worklife_table.csv"]
    ]
    assert outcome.status == 1
