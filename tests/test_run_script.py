import os
import shutil
import sys

import pytest
from helpers import ROOT, execute

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for uv needs sh")


def test_the_environment_is_remade_only_after_a_move(tmp_path):
    (first := tmp_path / "Smith v. CSX").mkdir()
    shutil.copy(ROOT / "run", first)
    execute([sys.executable, "-m", "venv", "--without-pip", ".venv"], first).succeeded()
    # Stands in for uv, and stops the script before it builds anything.
    (uv := tmp_path / "uv").write_text("#!/bin/sh\nexit 7\n")
    uv.chmod(0o755)

    def keeps_its_environment(folder):
        assert execute(["./run"], folder, PATH=f"{tmp_path}:{os.defpath}").status == 7
        return (folder / ".venv").exists()

    assert keeps_its_environment(first)
    assert not keeps_its_environment(shutil.copytree(first, tmp_path / "copy", symlinks=True))
    assert not keeps_its_environment(first.rename(tmp_path / "moved"))
