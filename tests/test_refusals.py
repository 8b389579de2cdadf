"""Files that once gave a traceback or never came to an end. benchmarks/ has the times."""

import pytest

from worklife.cases.case_file import read_case
from worklife.cases.earnings_record import read_earnings_record
from worklife.cases.taxes import read_taxes
from worklife.errors import InputError
from worklife.tables.compose import read_table
from worklife.tables.declared import Declared
from worklife.tables.layout import is_unsplit
from worklife.tables.marks import normalized
from worklife.tables.numbers import parse_number
from worklife.text import decode
from worklife.workers.roster import RosterFile, read_roster
from worklife.workers.worker import check_range

TAXES = "year,tier1_base,tier2_base,tier1_rate,tier2_rate,medicare_rate\n"
STOPPED = "there are more problems. Correct these"


def table(path):
    return read_table(path, "withdrawal", Declared())


def roster(path):
    return read_roster(RosterFile(path), lambda worker, _: check_range(worker, 17, 75))


REFUSED = {
    "line cut by the sample": (read_earnings_record, "2020 " + "1" * 100_000 + "x", "Year"),
    "huge number": (table, "service,rate\n0,0.1\n1,1e99\n", "not a probability"),
    "commas in a label": (table, "service;rate\n0;0.1\n1" + ",1" * 50 + "x;0.1\n", "not an age"),
    "one long line": (table, "12," * 50_000, "over the limit"),
    "many keys": (read_case, "format: 2\n" + "".join(f"k{n}: 1\n" for n in range(1100)), STOPPED),
    "many jobs": (read_case, "format: 2\nbut_for: [" + "{}," * 5000 + "]", "limit of 50"),
    "many bad years": (read_taxes, TAXES + "a,b,c,d,e,f\n" * 200, STOPPED),
    "many bad workers": (roster, "age,service\n" + "x,1\n" * 1100, STOPPED),
}


@pytest.mark.parametrize("name", REFUSED)
def test_it_is_refused(name, tmp_path):
    read, text, words = REFUSED[name]
    (tmp_path / "file.txt").write_text(text)
    with pytest.raises(InputError, match=words):
        read(tmp_path / "file.txt")


def test_a_number_too_long_to_divide_is_no_number():
    assert parse_number("9" * 1_100_000) is None


def test_an_encoding_that_fails_without_a_position(tmp_path):
    with pytest.raises(InputError, match="not UNDEFINED"):
        decode(b"age", tmp_path, "undefined")


def test_long_runs_that_once_made_a_pattern_backtrack():
    assert is_unsplit("20" + ",0.1" * 100)
    assert not is_unsplit("20" + ",0.1" * 100 + "x")
    assert normalized("*" * 200_000 + "x**") == "*" * 200_000 + "x"
    assert parse_number("1" * 200_000 + "x") is None
