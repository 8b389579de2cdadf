"""Tables as people save them give the clean file's result, or a message naming the cause."""

import csv
import io
import random
import re
from datetime import datetime
from decimal import Decimal

import openpyxl
import pytest
from helpers import RRB23, worklife

TABLES = ["mortality", "age_retirement", "disability", "withdrawal"]
RATE = re.compile(r"\b0\.\d+")


def text_of(table):
    return (RRB23 / f"{table}.csv").read_text()


def scaled(text, factor, sign=""):
    return RATE.sub(lambda rate: f"{Decimal(rate[0]) * factor:f}{sign}", text)


def workbook(text):
    book = openpyxl.Workbook()
    for row in csv.reader(io.StringIO(text)):
        book.active.append([float(c) if re.fullmatch(r"[\d.]+", c) else c or None for c in row])
    return book


@pytest.fixture
def read(tmp_path):
    def read(content, table, *options):
        path = tmp_path / "table.csv"
        if isinstance(content, openpyxl.Workbook):
            content.save(path := tmp_path / "table.xlsx")
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return worklife("read", path, "--table", table, *options)

    return read


def assert_clean(outcome, table):
    assert outcome.succeeded().out == worklife("read", RRB23 / f"{table}.csv", "--table", table).out


def test_the_tidy_form(read):
    outcome = read(text_of("disability"), "disability")
    assert outcome.out.splitlines()[:4] == [
        "age_from,age_to,service_from,service_to,rate",
        "0,34,10,19,0.001",
        "0,34,20,29,0.006",
        "0,34,30,,0.0049",
    ]
    assert outcome.err.startswith("Took rows 2-33 in ")
    assert len(outcome.err.splitlines()) == 1


FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "Windows code page": lambda text: f"Café table\n{text.replace('-', '–')}".encode("cp1252"),
    "Windows line ends": lambda text: text.replace("\n", "\r\n"),
    "old Mac line ends": lambda text: text.replace("\n", "\r"),
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "quoted decimal commas": lambda text: RATE.sub(lambda r: f'"{r[0].replace(".", ",")}"', text),
    "sep line": lambda text: "sep=;\n" + text.replace(",", ";"),
    "titles and notes": lambda text: (
        f"Table S-9\nCalendar year rates\n\n{text}\nAs of December 31, 2004\nSource: RRB, 12\n"
    ),
    "blank rows": lambda text: text.replace("\n", "\n,,\n"),
    "indented": lambda text: "".join(f",{line},\n" for line in text.splitlines()),
    "footnote marks": lambda text: RATE.sub(r"\g<0>¹", text, 1).replace("\n", "*\n", 3),
    "percent signs": lambda text: scaled(text, 100, "%"),
    "no leading zeros": lambda text: re.sub(r"\b0\.", ".", text),
    "rows reversed": lambda text: "\n".join([text.split("\n")[0], *text.split("\n")[:0:-1]]),
    "xlsx": workbook,
}


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("form", FORMS)
def test_saved_forms(read, form, table):
    assert_clean(read(FORMS[form](text_of(table)), table), table)


@pytest.mark.parametrize(
    ("unit", "factor"), [("percent", 100), ("per_100", 100), ("per_1000", 1000)]
)
def test_a_declared_unit(read, unit, factor):
    text = scaled(text_of("withdrawal"), factor)
    assert_clean(read(text, "withdrawal", "--unit", unit), "withdrawal")
    read(text, "withdrawal").refused(
        'row 2, column "Under 25"',
        "not a probability",
        f"unit: {unit.replace('per_100', 'percent') if factor == 100 else unit}",
    )


def test_a_title_that_names_an_undeclared_unit_is_not_ignored(read):
    read("Deaths per 1,000\nAge,Rate\n20,0.5\n21,0.6\n", "mortality").refused("row 1", "per_1000")


def test_the_two_column_print_layout(read):
    rows = text_of("mortality").split()[1:]
    pairs = zip(rows[:30], [*rows[30:], ","], strict=True)
    text = "Age,Rate,,Age,Rate\n" + "".join(f"{left},,{right}\n" for left, right in pairs)
    assert_clean(read(text, "mortality"), "mortality")


def test_rows_and_columns_may_be_swapped(read):
    rows = list(zip(*csv.reader(io.StringIO(text_of("withdrawal"))), strict=True))
    text = "".join(",".join(row) + "\n" for row in rows).replace("Years of service", "Age")
    swapped, clean = read(text, "withdrawal"), read(text_of("withdrawal"), "withdrawal")
    assert sorted(swapped.out.split()) == sorted(clean.out.split())


def test_a_band_that_excel_made_a_date(read):
    book = workbook(text_of("disability"))
    book.active["B1"] = datetime(2026, 10, 19)
    for content in (text_of("disability").replace("10-19", "Oct-19"), book):
        outcome = read(content, "disability")
        assert_clean(outcome, "disability")
        assert "read as the band 10-19" in outcome.err


def test_excel_percent_formats_and_a_sheet_of_notes(read):
    book = workbook(text_of("age_retirement"))
    for row in book.active["B2:C17"]:
        for cell in row:
            cell.number_format = "0%"
    book.create_sheet("Read me", 0).append(["Typed from the 23rd valuation in 2026."])
    assert_clean(read(book, "age_retirement"), "age_retirement")


def test_two_sheets_of_tables_need_a_choice(read):
    book = workbook(text_of("mortality"))
    book.copy_worksheet(book.active)["B2"] = 0.0009
    read(book, "mortality").refused("which sheet")
    assert_clean(read(book, "mortality", "--sheet", "Sheet"), "mortality")


def test_a_formula_that_was_never_calculated(read):
    book = workbook(text_of("age_retirement"))
    book.active["C3"] = "=1/2"
    read(book, "age_retirement").refused("row 3", "no saved result")


def test_table_3_of_the_1998_paper(read):
    text = (
        "Table 3\nAge\tYears of Service\tYears of Service\n\t10-29\t30 and Over\n60\t0%\t17%\n"
        "61\t0\t17\n62\t27\t67\n63\t20\t45\n64\t16\t33\n65\t49\t41\n66\t40\t30\n67\t30\t30\n"
        "68 to 74\t25\t30\n75 and older\t50\t50\n"
    )
    rows = read(text, "age_retirement").out.split()
    assert rows[1:3] == ["60,60,10,29,0.0", "60,60,30,,0.17"]
    assert rows[-4:] == ["68,74,10,29,0.25", "68,74,30,,0.3", "75,,10,29,0.5", "75,,30,,0.5"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("20-29", "21-29", ['row 1, column "21-29"', "service 20 is missing"]),
        ("20-29", "19-29", ['row 1, column "19-29"', "overlaps"]),
        ("20-29", "43739", ['column "43739"', "not a band"]),
        ("\n36,", "\n35,", ["row 4", 'age "35" is repeated']),
        ("36,0.0017,0.0072,0.0058\n", "", ["row 4", "age 36 is missing"]),
        ("0.0017", "1.7", ['row 4, column "10-19"', "1.7 is not a probability"]),
        ("0.0017", "-0.0017", ['row 4, column "10-19"', "not a probability"]),
        ("0.0017", "O.0017", ['row 4, column "10-19"', "not a number"]),
        ("0.0017", "", ['row 4, column "10-19"', "blank"]),
        ("0.0017", "0,0017", ["row 4", "under no heading"]),
        ("0.0017", "0.17%", ["no % sign"]),
        ("0.0017", '"0.0017', ["quotation mark"]),
    ],
)
def test_faults_are_refused_with_the_place(read, old, new, words):
    read(text_of("disability").replace(old, new, 1), "disability").refused("table.csv", *words)


def test_all_problems_come_at_once(read):
    text = text_of("mortality").replace("17,0.00091", "17,x").replace("\n30,", "\n29,") + "76,2\n"
    read(text, "mortality").refused("row 2", '"29" is repeated', "30 is missing", "row 61")


@pytest.mark.parametrize(
    ("table", "old", "new", "place"),
    [
        ("mortality", "40,0.00137", "40,0.0137", 'row 25, column "Rate"'),
        ("age_retirement", "62,0.16,0.45", "62,0.16,", 'row 4, column "30 & over"'),
    ],
)
def test_a_rate_far_out_of_line_is_a_warning(read, table, old, new, place):
    outcome = read(text_of(table).replace(old, new), table)
    assert outcome.status == 0
    assert re.search(f"Warning: .*{place}.*far out of line", outcome.err)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "no rates"),
        (b"1,0.1\n" * 2001, "limit of 2,000 rows"),
        (b"0.1," * 1001, "1,000 columns"),
        (b" " * 20_000_001, "limit of 20 MB"),
        (b"PK\x03\x04 cut short", "not a readable xlsx"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old or password-protected"),
        (b"%PDF-1.7\0\xff\xfe" * 9, "PDF is damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_that_are_no_table(read, content, words):
    read(content, "mortality").refused(words)


@pytest.mark.parametrize("table", TABLES)
def test_random_slips_never_crash(read, table):
    draw = random.Random(table)
    for _ in range(100):
        text = list(text_of(table)[:300].rpartition("\n")[0])
        for _ in range(draw.randint(1, 6)):
            text[draw.randrange(len(text))] = draw.choice(["", *',;\n"%-+.0 9x\t<{}²'])
        outcome = read("".join(text), table)
        assert outcome.status == 0 or "table.csv" in outcome.err
