"""Setting a PDF."""

import io
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from unittest import mock

import pytest
from pypdf import PdfReader

from worklife.documents import fonts
from worklife.documents.pdfs.render import set_pdf
from worklife.documents.templates import spaced
from worklife.errors import InputError

PAGE = "<title>Test</title><pre style='font: 10pt STIXGeneral, \"DejaVu Serif\"'>{}</pre>"


@pytest.fixture(scope="module")
def pdf_of():
    """In a process of its own, as in a build, so that other tests keep the system's fonts."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        yield lambda text: pool.submit(set_pdf, PAGE.format(text), "2026-01-01").result()[0]


def test_wide_spaces_copy_out_as_spaces_and_need_no_other_font(pdf_of):
    (page,) = PdfReader(io.BytesIO(pdf_of(spaced("    12        3.45")))).pages
    assert page.extract_text() == " 12  3.45"
    assert len(page["/Resources"]["/Font"]) == 1


def test_a_character_that_our_fonts_lack_is_refused(pdf_of):
    with pytest.raises(InputError, match="fonts have no"):
        pdf_of("\N{CJK UNIFIED IDEOGRAPH-9244}")


def set_in_another_font():
    """Fontconfig is given one font, which is not among ours."""
    with mock.patch.object(fonts, "FILES", ["DejaVuSans.ttf"]):
        foreign = fonts.font_files()
    with mock.patch.object(fonts, "font_files", return_value=foreign):
        set_pdf(PAGE.format("Text"), "2026-01-01")


def test_a_pdf_in_a_font_that_is_not_ours_is_refused():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        refusal = pool.submit(set_in_another_font).exception()
    assert "this computer's font DejaVu Sans" in str(refusal)
