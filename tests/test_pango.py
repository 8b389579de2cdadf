import ctypes.util
import os
import sys

import pytest

from worklife.documents.pdfs import pango
from worklife.errors import InputError


@pytest.fixture
def failing(tmp_path, monkeypatch):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library a-first-guess')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)


def test_a_missing_library_is_named(failing):
    with pytest.raises(InputError, match=r"cause: +cannot load library a-first-guess"):
        pango.import_weasyprint()


def test_a_library_that_is_there_but_broken_gives_its_own_error(failing, tmp_path, monkeypatch):
    (broken := tmp_path / "broken.so").write_text("not a library")
    monkeypatch.setattr(ctypes.util, "find_library", {"pango-1.0": str(broken)}.get)
    with pytest.raises(InputError, match=r"cause: .*broken\.so"):
        pango.import_weasyprint()


@pytest.mark.skipif(sys.platform == "win32", reason="the search is for macOS' kind of path")
def test_on_macos_pythons_own_search_finds_homebrews_folder(tmp_path, monkeypatch):
    dyld = pytest.importorskip("ctypes.macholib.dyld")
    (library := tmp_path / "lib/libpango-1.0.dylib").parent.mkdir()
    library.touch()
    monkeypatch.setattr(os, "environ", {"HOMEBREW_PREFIX": str(tmp_path), "HOME": "/Users/a"})
    monkeypatch.setattr(sys, "platform", "darwin")
    pango.look_in_homebrew()
    assert dyld.dyld_find(library.name) == str(library)
    assert "/opt/homebrew/lib" in os.environ[pango.FALLBACK].split(":")
