import shutil
import sys

import pytest
from helpers import SNAKEMAKE, build, execute

from pipeline.support import EVERYTHING, PACKAGE, PRIVATE, git
from worklife import shipped


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """The project's files as they are now, in a repository with one commit."""
    folder = tmp_path_factory.mktemp("repository")
    for name, path in shipped.shipped_files().items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, folder / name)
    git(folder, "init")
    git(folder, "add", ".")
    git(folder, "commit", "-m", "Snapshot")
    return folder


@pytest.fixture(scope="session")
def built(repository, tmp_path_factory):
    """A clone in an awkward folder, with every kind of result. Tests do not change it."""
    folder = tmp_path_factory.mktemp("built") / "OneDrive - Firm" / "O'Brien v. CSX"
    git(repository, "clone", ".", folder)
    private = (folder / "config/cases/synthetic-worker.yaml").read_text()
    (folder / "config/cases/private.yaml").write_text(
        private.replace("Synthetic Railroad Worker", PRIVATE)
    )
    # The interpreter's own path has the space and the apostrophe too.
    (folder.parent / "O'Brien env").symlink_to(sys.prefix)
    python = folder.parent / "O'Brien env/bin/python"
    execute([python, *SNAKEMAKE[1:]], folder, PYTHONPATH=str(folder / "src")).succeeded()
    assert [path.name for path in folder.glob("results/**/*.pdf")] == ["monograph.pdf"]
    build(folder, *EVERYTHING, "results/cases/private/exhibit.pdf")
    return folder


@pytest.fixture
def copy(built, tmp_path):
    return shutil.copytree(built, tmp_path / "copy")


@pytest.fixture
def unpack(built, tmp_path):
    def unpack(package=PACKAGE):
        shutil.unpack_archive(built / package, tmp_path / "unpacked")
        return tmp_path / "unpacked"

    return unpack
