"""Whatever a parser is given, it answers or it refuses. It never gives a traceback.

For a longer search, set WORKLIFE_FUZZ to the number of times to repeat the usual one.
"""

import io
import json
import os
import warnings
import zipfile
from contextlib import suppress
from datetime import date, datetime
from functools import cache
from pathlib import Path
from random import Random

import pytest
import xlsxwriter
from helpers import DATA, ROOT
from mutator import mutated

from worklife.audit import bag, manifest
from worklife.audit.contents import Contents, contents_of
from worklife.audit.findings import Findings
from worklife.audit.verify import read_manifest
from worklife.cases.brackets import read_brackets
from worklife.cases.case_file import BRACKETS, TAXES, WAGES, read_case
from worklife.cases.earnings_record import read_earnings_record
from worklife.cases.taxes import read_taxes
from worklife.cases.treasury import day_of, read_par_yields
from worklife.cases.wages import read_wages
from worklife.cases.year_table import dollars
from worklife.errors import InputError
from worklife.settings import dates, scalars
from worklife.settings.loader import load_settings
from worklife.studies.scenarios import read_sweep
from worklife.tables import bands, cell_formats, numbers
from worklife.tables.compose import read_table
from worklife.tables.declared import Declared
from worklife.tables.reader import read_columns
from worklife.tables.scale import read_scale
from worklife.tables.source import Source
from worklife.valuation.about import ValuationSettings
from worklife.workers.roster import RosterFile, read_roster
from worklife.workers.worker import check_range

pytestmark = pytest.mark.slow

REPEATS = int(os.environ.get("WORKLIFE_FUZZ", 1))
FAULTS, RELEASE = DATA / "faults", DATA / "release_0.2.0"
# All of these are synthetic.
WORKERS = (
    "name,age,service,birth_date,as_of,service_months\n"
    "A,40,10,,,\nB,,,3/14/1980,2024-05-20,200\nC,44,16.5,1980-01-02,Jun 5 2024,198\nTotal,,,,,\n"
)
RECORD = "Year,Earnings,Medicare\n2018,51000,51000\n2019,52000,52000\n2020,-1,-1\n"
PASTED_RECORD = "Social Security Medicare\n2018 $51,000 $51,000\n2019 $52,000 $52,000\n"
BANDED = (
    "Withdrawal\nService,Under 30,30-39,40+\n0,0.2,0.15,0.1\n1-4,0.1,0.08,0.05\n5+,0.03,0.02,0.01\n"
)
LONG = "age,service,rate\nUnder 40,0-4,0.1\nUnder 40,5+,0.05\n40+,0-4,0.06\n40+,5+,0.02\n"
EXPORT = "Table Name:,Synthetic\nAxisName:,Age\nRow\\Column,1\n20,0.001\n21,0.002\n22,0.003\n"
COUNTS = "age,lives,exits\n60,1000,100\n61,900,200\n62,700,700\n"
SCALE = "age,2020,2021\n20,0.01,0.011\n21,0.012,0.013\n22,0.01,0.01\n"


def workbook(text):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "strings_to_numbers": True}) as book:
        book.set_properties({"created": datetime(2020, 1, 1)})
        sheet, style = book.add_worksheet("Rates"), book.add_format({"num_format": "0.00"})
        for n, line in enumerate(text.splitlines()):
            sheet.write_row(n, 0, line.split(","), style)
        sheet.merge_range("H20:I21", "", style)
        sheet.set_column("K:L", None, None, {"hidden": True})
    return content.getvalue()


def table(name, **settings):
    return lambda path: read_table(path, name, Declared(**settings))


def roster(path):
    return read_roster(RosterFile(path), lambda worker, _: check_range(worker, 17, 75))


def valuation(path):
    return load_settings(path, "valuation", ValuationSettings)


def par_yields(path):
    return read_par_yields(path, date(2026, 10, 5))


# Each reader, a file that it accepts, and how many damaged copies to try.
READERS = {
    "banded.csv": (table("withdrawal"), BANDED, 150),
    "banded.txt": (table("withdrawal"), BANDED.replace(",", " "), 150),
    "banded.xlsx": (table("withdrawal"), workbook(BANDED), 100),
    "cropped.csv": (table("withdrawal", range="A2:D5", blank="zero"), BANDED, 50),
    "long.csv": (table("withdrawal"), LONG, 100),
    "export.csv": (table("mortality"), EXPORT, 100),
    "counts.csv": (table("age_retirement", column="exits", exposure="lives"), COUNTS, 100),
    "survivors.csv": (table("age_retirement", column="lives", values="survivors"), COUNTS, 100),
    "columns.csv": (lambda path: read_columns(path, ["2020"]), SCALE, 100),
    "scale.csv": (lambda path: read_scale(path, Source()), SCALE, 100),
    "table.xml": (table("withdrawal"), FAULTS / "xtbml-withdrawal/withdrawal.xml", 100),
    "valuation.yaml": (valuation, ROOT / "data/raw/rrb23/valuation.yaml", 50),
    "injury.yaml": (read_case, ROOT / "config/cases/synthetic-injury.yaml", 60),
    "death.yaml": (read_case, ROOT / "config/cases/synthetic-death.yaml", 40),
    "format-1.yaml": (read_case, DATA / "release_0.1.0/project/config/cases/pinned.yaml", 50),
    "form.xlsx": (read_case, RELEASE / "case.xlsx", 15),
    "grid.yaml": (read_sweep, ROOT / "config/sweeps/example-grid.yaml", 50),
    "list.yaml": (read_sweep, ROOT / "config/sweeps/example-list.yaml", 50),
    "workers.csv": (roster, WORKERS, 200),
    "workers.xlsx": (roster, workbook(WORKERS), 80),
    "taxes.csv": (read_taxes, ROOT / TAXES, 60),
    "wages.csv": (read_wages, ROOT / WAGES, 40),
    "brackets.csv": (read_brackets, ROOT / BRACKETS, 25),
    "record.csv": (read_earnings_record, RECORD, 150),
    "record.txt": (read_earnings_record, PASTED_RECORD, 150),
    "record.xml": (read_earnings_record, DATA / "social_security/synthetic_statement.xml", 80),
    "yields.csv": (par_yields, DATA / "treasury/par_yields.csv", 60),
}
DAYS = ["2024-05-20", "3/14/80", "14.3.1980 0:00", "Sep 12th, 1976"]
FIGURES = ["0.025", "2,5 %", "$1,250.50", "1e-3", "12.5¹"]
LABELS = ["Under 25", "10-19", "30 & over", "Oct-19", "2024-10-19"]
# Each small parser, what it is given, and the error that it may raise.
PARSERS = {
    "date": (dates.parse_date, DAYS, ValueError),
    "order of a date": (dates.order_shown, DAYS, ()),
    "Treasury's date": (day_of, DAYS, ValueError),
    "rate": (numbers.parse_number, FIGURES, ()),
    "count": (numbers.parse_count, FIGURES, ()),
    "unit": (numbers.stated_unit, ["Rates per 1,000", "in percent"], ()),
    "dollars": (dollars, FIGURES, ()),
    "setting": (
        lambda text: scalars.scalar(text, {"type": "integer", "format": "share_or_money"}),
        FIGURES,
        ValueError,
    ),
    "band": (bands.parse_band, LABELS, ()),
    "band made a date": (bands.band_from_date, LABELS, ()),
    "cell format": (cell_formats.format_kind, list(cell_formats.BUILT_IN.values()), ()),
    "cell's date": (cell_formats.serial_of, ["2024-05-20T10:00:00", "T10:00"], ValueError),
    "area": (cell_formats.area_of, ["B2:D5", "$A$1:$AA$30"], ValueError),
}


def fuzz(name, parse, samples, rounds, allowed=InputError):
    for number in range(rounds * REPEATS):
        random = Random(f"{name} {number}")
        given = mutated(random.choice(samples), random)
        try:
            with warnings.catch_warnings(action="ignore"):
                parse(given)
        except allowed:
            continue
        except Exception as error:
            error.add_note(f"Round {number} of {name}, given {given[:2000]!r}")
            raise


def through(path, read):
    def parse(content):
        path.write_bytes(content)
        return read(path)

    return parse


@pytest.mark.filterwarnings("ignore::worklife.errors.InputWarning")
@pytest.mark.parametrize("name", READERS)
def test_a_reader_answers_or_refuses(name, tmp_path):
    read, sample, rounds = READERS[name]
    sample = sample.read_bytes() if isinstance(sample, Path) else sample
    sample = sample.encode() if isinstance(sample, str) else sample
    parse = through(tmp_path / name, read)
    assert parse(sample)
    fuzz(name, parse, [sample], rounds)


@pytest.mark.parametrize("name", PARSERS)
def test_a_small_parser_answers_or_raises_its_own_error(name):
    parse, samples, allowed = PARSERS[name]
    fuzz(name, parse, samples, 500, allowed)


def drawn(page):
    """A PDF of one page, from the commands that draw it. PDFium rebuilds the missing index."""
    return (
        b"%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
        b"2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
        b"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R/Resources"
        b"<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>endobj\n"
        b"4 0 obj<<>>stream\n" + page + b"\nendstream endobj\ntrailer<</Root 1 0 R>>"
    )


@pytest.mark.filterwarnings("ignore::worklife.errors.InputWarning")
def test_a_pdf_is_read_or_refused(tmp_path):
    page = "".join(
        f"BT /F 10 Tf {100 + 80 * across} {650 - 14 * down} Td ({text}) Tj ET\n"
        for down, line in enumerate(BANDED.splitlines())
        for across, text in enumerate(line.split(","))
    ).encode()
    parse = through(tmp_path / "table.pdf", table("withdrawal"))
    assert parse(drawn(page))
    fuzz("page", lambda commands: parse(drawn(commands)), [page], 100)
    fuzz("PDF", parse, [drawn(page)], 40)


@cache
def packaged(ending):
    with zipfile.ZipFile(RELEASE / "disclosure.zip") as archive:
        return archive.read(min((n for n in archive.namelist() if n.endswith(ending)), key=len))


def test_a_package_is_listed_or_refused(tmp_path):
    def listed(path):
        contents = contents_of(path)
        return contents.digest(contents.checksums()), contents.listing(bag.TAGS)

    sample = bag.zipped(bag.bagged({"data/a%.txt": b"a", "README.txt": b"b"}, {}))
    parse = through(tmp_path / "package.zip", listed)
    assert all(parse(sample))
    fuzz("package", parse, [sample], 200)
    fuzz("list", lambda text: bag.read_listing(text, b""), [packaged(bag.TAGS)], 200, ())


def test_a_manifest_is_read_or_reported():
    def read(content):
        contents = Contents(Path("package.zip"), {manifest.NAME: lambda: io.BytesIO(content)})
        return read_manifest(contents, manifest.NAME, Findings())

    def resealed(content):
        """Or else nothing would get past the seal."""
        with suppress(ValueError, AttributeError):
            content = manifest.sealed(json.loads(content)).encode()
        return read(content)

    fields = json.loads(packaged(manifest.NAME))
    sample = manifest.sealed(fields | {"steps": fields["steps"][:1], "sources": {}}).encode()
    assert read(sample)
    fuzz("manifest", resealed, [sample], 100)
