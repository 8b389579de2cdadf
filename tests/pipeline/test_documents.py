"""What the PDFs and tables of one full build hold."""

import hashlib
import re
from decimal import ROUND_HALF_UP, Decimal
from unicodedata import normalize

import pandas as pd
import pytest
from helpers import ROOT, build, edit
from pypdf import PdfReader

from pipeline.from_the_pages import Pages
from pipeline.support import PRIVATE, pages_of, prose_of

pytestmark = pytest.mark.xdist_group("documents")  # so that each PDF is read once
ROW = re.compile(r"^ *(\d\d) +(\d+)((?: +\d+\.\d\d){4})( +†)? *$", re.MULTILINE)


@pytest.fixture(scope="module")
def monograph(built):
    return prose_of(built / "results/rrb23/monograph.pdf")


def rounded_once(value):
    return str(Decimal(value).quantize(Decimal("0.01"), ROUND_HALF_UP))


def lines_of(path):
    """Each page's lines, with the running head first and without the warning at the foot."""
    pages = []
    for page in pages_of(path):
        lines = [" ".join(line.split()) for line in normalize("NFKC", page).splitlines()]
        *body, head = (line for line in lines if not line.startswith("Synthetic data"))
        pages.append([head, *body])
    return pages


def test_the_csv(built):
    path = built / "results/rrb23/worklife_table.csv"
    heads, *rows = path.read_text().splitlines()
    assert heads == "age,service,cr_wle,cr_sd,markov_wle,markov_sd"
    assert all(re.fullmatch(r"\d+,\d+(,\d+\.\d{6}){4}", row) for row in rows)
    misses = (
        pd.read_csv(path) - pd.read_csv(ROOT / "data/published/monograph_2007_table.csv")
    ).abs()
    assert misses.iloc[:, :4].max(axis=None) <= 0.01
    assert "reconstructed" in path.with_name("worklife_table_notes.txt").read_text()


@pytest.mark.parametrize("model", ["competing_risks", "markov"])
def test_every_cell_has_its_whole_pmf(built, model):
    masses = pd.read_parquet(built / f"results/rrb23/grids/{model}_pmf.parquet")
    totals = masses.groupby(["age", "service"]).probability.sum()
    assert totals.tolist() == pytest.approx([1] * 1770)


@pytest.mark.parametrize(("name", "marked"), [("rrb23", 32), ("synthetic", 0)])
def test_the_extended_table_copies_out_one_row_a_line(built, name, marked):
    rows = ROW.findall("\n".join(pages_of(built / f"results/{name}/monograph.pdf")))
    competing, markov = (
        pd.read_parquet(built / f"results/{name}/grids/{model}.parquet")
        for model in ("competing_risks", "markov")
    )
    expected = [
        [str(age), str(service), *map(rounded_once, values)]
        for age, service, *values in competing.merge(markov, on=["age", "service"]).itertuples(
            index=False
        )
    ]
    assert [[age, service, *values.split()] for age, service, values, _ in rows] == expected
    assert sum(bool(row[3]) for row in rows) == marked


def test_a_figure_just_under_a_half_is_rounded_down(built):
    """It is 2.5449996, which the CSV holds as 2.545000. The 2007 table prints 2.54."""
    rows = ROW.findall("\n".join(pages_of(built / "results/rrb23/monograph.pdf")))
    assert [values.split()[0] for x, s, values, _ in rows if (x, s) == ("69", "5")] == ["2.54"]


def test_a_reader_can_recompute_both_models_from_the_pages(built):
    text = "\n".join(pages_of(built / "results/rrb23/monograph.pdf"))
    printed = {(int(x), int(s)): values.split() for x, s, values, _ in ROW.findall(text)}
    pages = Pages(text)
    assert len(printed) == 1770
    for cell in printed:
        found = [*pages.competing_risks(*cell), *pages.markov(*cell)]
        assert [f"{value:.2f}" for value in found] == printed[cell], cell


def test_the_parts_come_in_order_with_bookmarks(built):
    outline = PdfReader(built / "results/rrb23/monograph.pdf").outline
    titles = " / ".join(entry.title for entry in outline if not isinstance(entry, list))
    parts = [
        "Contents",
        "Preface",
        "Introduction",
        "Two Models",
        "Using",
        "Conclusion",
        "References",
    ]
    assert re.search(".*".join([*parts, "Extended", *(f"Appendix {n}" for n in "ABCD")]), titles)


@pytest.mark.parametrize("name", ["rrb23", "synthetic"])
def test_no_equation_or_footnote_is_lost(built, name):
    pages = PdfReader(built / f"results/{name}/monograph.pdf").pages[2:11]
    text = "\n".join(page.extract_text() for page in pages)  # pypdf keeps superscripts in line
    assert re.findall(r"(?:^| )\((\d)\) *$", text, re.MULTILINE) == list("123456789")
    assert "(1 − α)(1 − β) A" in " ".join(text.split()), "the equations are not text"
    footnotes = ["Tables made for", "Multiply each", "The competing-risks expectancy"]
    if name == "rrb23":
        footnotes.append("On this worker")
    for footnote in footnotes:
        assert re.search(rf"\d\. +{footnote}", text)


@pytest.mark.parametrize("name", ["rrb23", "synthetic"])
def test_no_page_ends_with_a_heading_or_has_another_parts_running_head(built, name):
    path = built / f"results/{name}/monograph.pdf"
    outline = PdfReader(path).outline
    parts = [entry.title for entry in outline if not isinstance(entry, list)]
    headings = parts + [entry.title for sub in outline if isinstance(sub, list) for entry in sub]
    part = None
    for number, (head, *lines) in enumerate(lines_of(path)[2:], 3):
        assert lines[-1] not in headings, number
        if number % 2:
            assert head == f"{lines[0] if lines[0] in parts else part} {number}"
        part = next((line for line in reversed(lines) if line in parts), part)


@pytest.mark.parametrize("name", ["rrb23", "synthetic"])
def test_the_extended_table_starts_on_the_page_of_its_heading(built, name):
    pages = lines_of(built / f"results/{name}/monograph.pdf")
    (opening,) = (lines for lines in pages if "The Extended Table" in lines)
    assert len(ROW.findall("\n".join(opening))) >= 20


def test_the_monographs_prose(monograph):
    for words in (
        "An independent reproduction",
        "did not prepare, review or endorse",
        "The expectancy is 18.65 years",
        "The 32 marked cells",
        "calibration and not replication",
        "with generational Scale AA",
    ):
        assert words in monograph
    assert "no longer reproduce" not in monograph


def test_it_is_archival_and_lists_its_inputs(built, monograph):
    pdf = PdfReader(built / "results/rrb23/monograph.pdf")
    assert b'pdfaid:part="3"' in pdf.root_object["/Metadata"].get_data()
    assert (
        pdf.metadata.creation_date.date().isoformat() in (built / "config/config.yaml").read_text()
    )
    listed = re.findall(r"(data/\S+) ([0-9a-f]{64})", monograph)
    used = ["rrb23/mortality", "life_tables/ssa_2003_male", "labor_force/transitions"]
    assert {f"data/raw/{name}.csv" for name in used} <= dict(listed).keys()
    for name, checksum in listed:
        assert hashlib.sha256((built / name).read_bytes()).hexdigest() == checksum
    digest = hashlib.sha256("".join(f"{c}  {name}\n" for name, c in listed).encode()).hexdigest()
    assert monograph.count(digest) == 2
    assert not any(page.images for page in pdf.pages), "a plot is not a vector drawing"


def test_no_pdf_has_or_claims_an_attachment(built):
    paths = list(built.glob("results/**/*.pdf"))
    assert len(paths) >= 5
    for path in paths:
        assert not PdfReader(path).attachments
        assert "attached" not in prose_of(path)


def test_a_setting_puts_the_attachments_back(copy):
    edit(copy / "config/config.yaml", "pdf_attachments: false", "pdf_attachments: true")
    build(copy)
    pdf = PdfReader(copy / "results/rrb23/monograph.pdf")
    for path in [*copy.glob("data/raw/rrb23/*.csv"), copy / "results/rrb23/worklife_table.csv"]:
        assert pdf.attachments[path.name] == [path.read_bytes()]
    assert "attached" in " ".join(page.extract_text() for page in pdf.pages[:4])


def test_another_valuation_speaks_only_of_itself(built):
    path = built / "results/synthetic/monograph.pdf"
    assert all("Synthetic data" in page for page in pages_of(path))
    text = prose_of(path)
    for words in (
        "Synthetic Example Valuation",
        "1,711 combinations",
        "max(58, x + 30 − s + k)",
        "Table A-2",
    ):
        assert words in text
    for words in ("Table S-", "reproduction", "Reconciliation", "1,770", "curve fitted", "†"):
        assert words not in text


def test_a_case_exhibit_shows_the_users_text_as_text(built):
    folder = built / "results/cases/private"
    text, schedule = prose_of(folder / "exhibit.pdf"), pd.read_csv(folder / "schedule.csv")
    assert len(pages_of(folder / "exhibit.pdf")) <= 9
    total = f"${schedule.markov_value.sum():,.0f}"
    for words in (
        PRIVATE,
        total,
        "Sensitivity",
        "Schedule 1. The loss by year",
        "not legal advice",
    ):
        assert words in text
