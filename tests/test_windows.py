"""What Windows needs, as far as any system can test it. tests/windows/run tests it under Wine."""

import io
import os
import re
import shlex
import sys
import tempfile
import zipfile
from pathlib import Path

import pytest
import yaml
from helpers import ROOT, build, snakemake, worklife

from worklife import commands
from worklife.audit import bag, rebuild
from worklife.audit.programs import Program
from worklife.documents import fonts
from worklife.documents.pdfs import pango
from worklife.errors import InputError
from worklife.workflow import spelling

AWKWARD = ["O'Brien v. CSX & Co", "A&B", "(1)", "a^b", "50%", "%OS%", "a,b;c", "$HOME!", "Łódź"]


@pytest.fixture
def temp(tmp_path, monkeypatch):
    """Windows, for a user whose temporary folder has an accent."""
    if not str(tmp_path).isascii():
        pytest.skip("this user's own temporary folder has an accent")
    (own := tmp_path / "José").mkdir()
    (shared := tmp_path / "ProgramData").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(own))
    monkeypatch.setattr(os, "environ", {"PROGRAMDATA": str(shared)})
    monkeypatch.setattr(sys, "platform", "win32")
    return shared


def test_the_fonts_go_where_no_path_has_an_accent(temp):
    with fonts.font_folder() as folder:
        assert fonts.private_fontconfig(folder).read_bytes().isascii()
        assert folder.parent == temp
    assert not list(temp.iterdir())


def test_fonts_that_an_earlier_job_could_not_delete_are_deleted(temp):
    old, in_use = fonts.new_font_folder(), fonts.new_font_folder()
    (other := temp / "another program").mkdir()
    for folder in (old, other):
        os.utime(folder, (0, 0))
    with fonts.font_folder():
        pass
    assert set(temp.iterdir()) == {in_use, other}


def test_with_nowhere_for_the_fonts_the_user_is_told_what_to_do(temp):
    temp.rmdir()
    with pytest.raises(InputError, match="set TMPDIR="):
        fonts.new_font_folder()


def test_pango_is_sought_in_an_environment_that_was_not_activated(tmp_path, monkeypatch):
    (folder := tmp_path / "Library/bin").mkdir(parents=True)
    monkeypatch.setattr(os, "environ", {"PATH": "other"})
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path))
    monkeypatch.setattr(sys, "platform", "win32")
    pango.look_in_conda()
    assert os.environ == {"PATH": "other"}
    (folder / "pango-1.0-0.dll").touch()
    pango.look_in_conda()
    assert os.environ == {"PATH": f"{folder};other", "WEASYPRINT_DLL_DIRECTORIES": str(folder)}


def test_every_zip_has_the_same_bytes_on_windows(project, monkeypatch):
    Path("workers.csv").write_text("age,service\n40,10\n")

    def zips(name):
        worklife("form", f"{name}-form.xlsx").succeeded()
        worklife("lookup", "workers.csv", "--output", f"{name}-roster.xlsx").succeeded()
        books = (Path(f"{name}-{kind}.xlsx").read_bytes() for kind in ("form", "roster"))
        return [*books, bag.zipped({"a": b"a"})]

    here = zips("here")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        assert zipfile.ZipInfo("a").create_system == 0
        assert zips("windows") == here
    for content in here:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            assert archive.testzip() is None


@pytest.mark.slow
def test_a_name_outside_the_code_page_builds(project, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import builtins, io\n"
        "def opening(file, mode='r', buffering=-1, encoding=None, *more, real=open, **named):\n"
        "    if 'b' not in mode and encoding in (None, 'locale'):\n"
        "        encoding = 'cp1252'\n"
        "    return real(file, mode, buffering, encoding, *more, **named)\n"
        "builtins.open = io.open = opening\n"
    )
    Path("config/cases/synthetic-worker.yaml").rename("config/cases/Łódź.yaml")
    windows = {"PYTHONPATH": str(tmp_path), "PYTHONIOENCODING": "cp1252"}
    target = "results/cases/Łódź/values.json"
    assert target in build(project, target, "-n", **windows).out
    assert target in build(project, target, **windows).err
    assert any(target.encode() in log.read_bytes() for log in project.glob(".snakemake/log/*"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("target", "name"),
    [
        ("results/cases/Synthetic-Worker/values.json", "synthetic-worker"),
        ("results/RRB23/worklife_table.csv", "rrb23"),
    ],
)
def test_a_target_in_other_capitals_is_refused(project, target, name):
    snakemake(project, target).refused("other capitals", f'Write "{name}" instead')
    assert not Path("results").exists()


def test_a_files_ending_may_have_any_capitals(project):
    Path("config/cases/Smith.XLSX").touch()
    spelling.check_name(Path("config/cases/Smith.xlsx"))


def test_check_refuses_other_capitals(project):
    worklife("check", "RRB23").refused('Write "rrb23" instead')


def test_earlier_results_in_other_capitals_are_not_built_into(project, monkeypatch):
    Path("results/cases/smith").mkdir(parents=True)
    exists = Path.exists
    monkeypatch.setattr(Path, "exists", lambda path: exists(Path(str(path).lower())))
    for name in ("smith", "Jones"):
        spelling.check_results(Path("results/cases", name))
    with pytest.raises(InputError, match="results/cases/smith has other capitals"):
        spelling.check_results(Path("results/cases/Smith"))


@pytest.mark.parametrize("said", ["", "Warning: something that is beside the point"])
def test_a_rebuild_that_crashes_on_windows_is_no_fault_of_the_package(tmp_path, said):
    failure = rebuild.failure(Program("1.0", "digest"), tmp_path, 0xC0000005, said)
    assert "stopped with status 3221225477" in failure.reasons[0]
    assert not failure.of_the_inputs


@pytest.mark.parametrize("name", AWKWARD)
def test_a_printed_command_keeps_its_names_whole(project, name):
    said = worklife("form", f"config/cases/{name}.xlsx").succeeded().out
    case, exhibit = (line.strip() for line in said.splitlines() if line.startswith("  "))
    assert case == commands.command("worklife", "case", Path(f"config/cases/{name}.xlsx"))
    assert exhibit.endswith(commands.command(f"results/cases/{name}/exhibit.pdf"))
    assert shlex.split(commands.for_sh(name)) == [name]


def test_quotes_for_cmd():
    words = [r"config\cases\my-case.xlsx", "valuation=rrb24", "A&B", "50%", "%OS%"]
    quoted = [*words[:2], '"A&B"', '"50%"', '"%%cd:~,%OS%%cd:~,%"']
    assert list(map(commands.for_cmd, words)) == quoted


@pytest.mark.parametrize("name", ["run.cmd", "desk.cmd"])
def test_a_batch_file_is_one_that_cmd_reads_rightly(name):
    content = (ROOT / name).read_bytes()
    assert content.isascii()
    assert content.count(b"\n") == content.count(b"\r\n")
    text = content.decode()
    assert set(re.findall(r"(?:goto |call :)(\w+)", text)) == set(re.findall(r"(?m)^:(\w+)", text))


def test_run_cmd_installs_what_the_conda_environment_does():
    *packages, _ = yaml.safe_load((ROOT / "environment.yml").read_bytes())["dependencies"]
    assert f'set "PACKAGES={" ".join(packages)}"' in (ROOT / "run.cmd").read_text()
