"""The second process that sets a PDF."""

import io

import pytest
from pypdf import PdfReader

from worklife.documents.pdfs import press
from worklife.documents.templates import spaced
from worklife.errors import InputError

PAGE = "<title>Test</title><pre style='font: 10pt STIXGeneral, \"DejaVu Serif\"'>{}</pre>"


def test_wide_spaces_copy_out_as_spaces_and_need_no_other_font():
    content, _ = press.set_pdf(PAGE.format(spaced("    12        3.45")), "2026-01-01")
    (page,) = PdfReader(io.BytesIO(content)).pages
    assert page.extract_text() == " 12  3.45"
    assert len(page["/Resources"]["/Font"]) == 1


def test_a_refusal_comes_back_as_its_message():
    with pytest.raises(InputError, match="fonts have no"):
        press.set_pdf(PAGE.format("\N{CJK UNIFIED IDEOGRAPH-9244}"), "2026-01-01")


def test_a_process_that_was_killed_gives_no_pdf():
    press.started().kill()
    with pytest.raises(InputError, match="ended with status"):
        press.set_pdf(PAGE.format("1"), "2026-01-01")
