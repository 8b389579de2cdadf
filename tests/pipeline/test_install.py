"""Installing outside the checkout. These tests fetch the locked libraries, or use uv's cache."""

import json
import os
import shutil
import sys
import tarfile
import zipfile
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

from desks import desk_in, until
from helpers import ROOT, execute

from pipeline.support import CASE_PACKAGE, DRAFTS
from worklife import __version__, shipped

UV = shutil.which("uv") or ROOT / ".uv/bin/uv"
PDF = "results/rrb23/monograph.pdf"


def succeed(folder, *command, **environment):
    return execute(command, folder, **environment).succeeded().out


def install(folder, source):
    """A new environment, and a function that runs its programs."""
    succeed(
        ROOT,
        UV,
        "export",
        "--frozen",
        "--no-dev",
        "--no-emit-project",
        "--no-hashes",
        "-o",
        folder / "locked.txt",
    )
    succeed(folder, UV, "venv", "--python", sys.executable, "new env")
    python = folder / "new env/bin/python"
    succeed(folder, UV, "pip", "install", "--python", python, "--constraint", "locked.txt", source)
    environment = {"PYTHONPATH": "", "PATH": f"{python.parent}{os.pathsep}{os.defpath}"}
    return lambda where, program, *more: succeed(
        where, python.with_name(program), *more, **environment
    )


def exhibit_from_the_desk(project, command):
    with desk_in(project, [command], PYTHONPATH="") as (_, address):

        def fetch(path, data=None):
            with build_opener(ProxyHandler({})).open(
                address.replace("/?", f"{path}?"), data
            ) as got:
                return urlsplit(got.url).path, got.read()

        assert all(fetch(path)[1] for path in ("/", "/desk.css", "/desk.js", "/form"))
        task, _ = fetch("/cases/synthetic-death/build", b"")
        until(lambda: b'id="outcome"' in fetch(f"{task}/progress")[1])
        return fetch("/results/cases/synthetic-death/exhibit.pdf")[1]


def test_a_wheel_builds_the_same_monograph_and_serves_the_desk(built, tmp_path):
    succeed(built, UV, "build", "--out-dir", tmp_path)
    (wheel,) = tmp_path.glob("*.whl")
    (source,) = tmp_path.glob("*.tar.gz")
    with zipfile.ZipFile(wheel) as one, tarfile.open(source) as other:
        names = one.namelist() + other.getnames()
    assert not [name for name in names if "private" in name or name.endswith(tuple(DRAFTS))]
    run = install(tmp_path, wheel)
    assert run(tmp_path, "worklife", "--version") == f"worklife {__version__}\n"
    assert "18.65" in run(tmp_path, "worklife", "lookup", "--age", "26.7", "--service", "3.2")
    run(tmp_path, "worklife", "init", "O'Brien v. CSX")
    project = tmp_path / "O'Brien v. CSX"
    run(project, "snakemake", "--cores", "8", "all", CASE_PACKAGE)
    assert (project / PDF).read_bytes() == (built / PDF).read_bytes()
    run(project, "worklife", "verify", "results/rrb23")
    assert "the same as the installed" in run(project, "worklife", "verify", built / CASE_PACKAGE)
    assert exhibit_from_the_desk(project, tmp_path / "new env/bin/worklife").startswith(b"%PDF")
    ours, theirs = (
        json.loads((f / "results/rrb23/manifest.json").read_bytes()) for f in (project, built)
    )
    assert (ours["commit"], ours["sources"]) == (None, theirs["sources"])


def test_a_git_url_installs_the_same_program(repository, tmp_path):
    run = install(tmp_path, f"git+{repository.as_uri()}")
    code = "from worklife import shipped; print(*shipped.shipped_files())"
    assert run(tmp_path, "python", "-c", code).split() == list(shipped.shipped_files())
