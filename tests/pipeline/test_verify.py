import hashlib
import json
import random
import shutil
import zipfile

import bagit
import pytest
from helpers import edit, worklife

from pipeline.support import CASE_PACKAGE, PACKAGE, TABLE
from worklife.audit.manifest import sealed

pytestmark = pytest.mark.xdist_group("built")


def problems(*arguments):
    outcome = worklife("verify", *arguments)
    assert outcome.status == 1
    return outcome.out + outcome.err


def digest(built):
    return (built / "results/rrb23/disclosure_digest.txt").read_text().strip()


def forge(folder, name, old, new):
    """Change a file, and rewrite every checksum in the package to match."""
    path = folder / "data/project" / name
    before = hashlib.sha256(path.read_bytes()).hexdigest()
    edit(path, old, new)
    text = (folder / "data/manifest.json").read_text()
    manifest = json.loads(text.replace(before, hashlib.sha256(path.read_bytes()).hexdigest()))
    (folder / "data/manifest.json").write_text(sealed(manifest))
    bagit.Bag(str(folder)).save(manifests=True)


@pytest.mark.parametrize(
    "path",
    [
        PACKAGE,
        "results/rrb23",
        CASE_PACKAGE,
        "results/cases/lpe-2004",
    ],
)
def test_what_was_built_is_intact_and_recomputes(built, path):
    outcome = worklife("verify", built / path, "--recompute")
    assert (outcome.status, outcome.err) == (0, "")
    assert "Recomputed, and agrees" in outcome.out


def test_unpacking_stray_files_and_zipping_again_keep_the_digest(built, unpack, tmp_path):
    folder = unpack()
    (folder / ".DS_Store").write_bytes(b"x")
    (folder / "data/project/Thumbs.db").write_bytes(b"x")
    again = shutil.make_archive(tmp_path / "again", "zip", tmp_path, "unpacked")
    for path in (folder, again):
        outcome = worklife("verify", path, "--expect", digest(built).upper())
        assert outcome.status == 0
        assert outcome.out.count("harmless") == 2


def test_each_changed_missing_and_added_file_is_named(unpack):
    folder = unpack()
    edit(folder / "data/project" / TABLE, "15.71", "15.72")
    (folder / "data/project/uv.lock").unlink()
    (folder / "notes.txt").write_text("x")
    found = problems(folder)
    for line in (
        f"changed: data/project/{TABLE}",
        "missing: data/project/uv.lock",
        "added: notes.txt",
    ):
        assert line in found
    assert "has 3 problems" in found


def test_a_one_byte_edit_is_caught_anywhere(unpack):
    folder, draw = unpack(), random.Random(1)
    files = sorted(path for path in folder.rglob("*") if path.is_file() and path.stat().st_size)
    for path in [*folder.glob("*.txt"), folder / "data/manifest.json", *draw.sample(files, 10)]:
        content = bytearray(original := path.read_bytes())
        content[draw.randrange(len(content))] ^= 1
        path.write_bytes(content)
        problems(folder)
        path.write_bytes(original)


def test_a_results_folder_with_an_edited_output_or_input(copy):
    edit(copy / TABLE, "15.71", "15.72")
    edit(copy / "data/raw/rrb23/withdrawal.csv", "0.196", "0.197")
    (copy / "results/rrb23/extra.csv").write_text("x")
    found = problems(copy / "results/rrb23")
    for line in (
        "changed: worklife_table.csv",
        "changed: data/raw/rrb23/withdrawal.csv",
        "added: extra.csv",
    ):
        assert line in found


def test_rewritten_checksums_fail_the_digest_and_the_recomputation(built, unpack):
    folder = unpack()
    forge(folder, TABLE, "15.71", "15.72")
    assert worklife("verify", folder).status == 0
    assert "the digest is not the one expected" in problems(folder, "--expect", digest(built))
    assert f"does not follow from the inputs: {TABLE}" in problems(folder, "--recompute")


def test_no_code_in_the_package_is_run(unpack, monkeypatch):
    folder = unpack()
    forge(
        folder, "src/worklife/models/markov.py", "import numpy", "raise SystemExit(9)\nimport numpy"
    )
    monkeypatch.chdir(folder / "data/project/src")
    assert worklife("verify", folder, "--recompute").status == 0


@pytest.mark.parametrize(
    ("name", "mode", "size", "words"),
    [
        ("../outside.txt", 0, 1, "would escape"),
        ("/outside.txt", 0, 1, "would escape"),
        ("C:\\outside.txt", 0, 1, "would escape"),
        ("data/link", 0o120777, 1, "is a link"),
        ("data/large", 0, 200_000_001, "over the limit of 200 MB"),
    ],
)
def test_unsafe_entries_are_refused(built, tmp_path, name, mode, size, words):
    path = shutil.copy(built / PACKAGE, tmp_path)
    entry = zipfile.ZipInfo(name)
    entry.external_attr = mode << 16
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr(entry, bytes(size), zipfile.ZIP_DEFLATED, 1)
    worklife("verify", path, "--recompute").refused(words)


def test_what_is_no_package(built, tmp_path):
    (tmp_path / "cut.zip").write_bytes((built / PACKAGE).read_bytes()[:9999])
    worklife("verify", tmp_path / "cut.zip").refused("damaged")
    worklife("verify", tmp_path).refused("neither a package nor a results folder")
    worklife("verify", tmp_path / "absent").refused("no such file")
