"""Age 69 with 5 years has a competing-risks mean of 2.5449996, which 2007 prints as 2.54."""

import io
import re

import openpyxl
from helpers import extended_table, worklife

from worklife.documents.workbooks.valuation import valuation_workbook

CELL = ["--age", "69", "--service", "5"]


def test_the_workbook_holds_a_figure_that_excel_rounds_down(rrb23):
    book = valuation_workbook(rrb23, extended_table(rrb23), "2007-01-01")
    rows = openpyxl.load_workbook(io.BytesIO(book), read_only=True)["Table"].values
    assert 2.544999 < next(row[2] for row in rows if row[:2] == (69, 5)) < 2.545


def test_the_look_up_and_its_explanation():
    assert worklife("lookup", *CELL, "--json").json()["competing_risks"]["wle"] == 2.54
    explained = worklife("explain", *CELL).out
    assert re.search(r"2\.544999\d+ years, which the table prints as 2\.54\.", explained)
