"""XTbML files. These are synthetic, in the Society of Actuaries' format."""

import pytest
from helpers import load_plan, worklife

from worklife.valuation.mortality import mortality

RATES = "\n".join(f'<Y t="{age}">{age / 10_000}</Y>' for age in range(15, 101))
TABLE = f"""<Table><MetaData><ScalingFactor>0</ScalingFactor>
<AxisDef id="Age"><Increment>1</Increment></AxisDef></MetaData>
<Values><Axis>\n{RATES}\n</Axis></Values></Table>"""
FILE = f"""<?xml version="1.0" encoding="utf-8"?>
<XTbML><ContentClassification><ContentType tc="78">Annuitant Mortality</ContentType>
<TableName>Synthetic table</TableName></ContentClassification>{TABLE}</XTbML>"""


def test_as_the_valuations_mortality(plan):
    (plan / "mortality.csv").unlink()
    (plan / "mortality.xml").write_text(FILE, encoding="utf-8-sig")
    assert mortality(load_plan(plan)).rate[[17, 100], 0].tolist() == [0.0017, 0.01]


def test_as_the_tail(plan):
    (plan / "t1.xml").write_text(FILE.replace("</Axis>", '<Y t="101">1</Y></Axis>'))
    valuation = load_plan(plan, "ages: {life_ends: 102}\nmethod: {mortality_tail: t1.xml}")
    assert mortality(valuation).rate[[75, 76], 0].tolist() == [0.03317, 0.0076]


def test_either_of_two_tables_can_be_chosen(plan):
    def titled(title, table):
        return table.replace(
            "<MetaData>", f"<MetaData><TableDescription>{title}</TableDescription>"
        )

    both = titled("Employee", TABLE) + titled("Annuitant", TABLE.replace(">0.004<", ">0.0045<"))
    (plan / "mortality.csv").unlink()
    (plan / "two.xml").write_text(FILE.replace(TABLE, both))
    for block, rate in (("Employee", 0.004), ("Annuitant", 0.0045), (2, 0.0045)):
        valuation = load_plan(plan, f"tables: {{mortality: {{file: two.xml, block: {block}}}}}")
        assert mortality(valuation).rate[40, 0] == rate


@pytest.mark.parametrize("between", ["\n", ""])
def test_turnover_is_withdrawal_and_nothing_else(plan, between):
    file = plan / "withdrawal.xml"
    (plan / "withdrawal.csv").unlink()
    turnover = FILE.replace('"78">Annuitant Mortality', '"5">Termination Voluntary')
    file.write_text(turnover.replace("\n", between))
    cell = load_plan(plan).tables["withdrawal"].cells[25]
    assert (cell.age.low, cell.rate) == (40, 0.004)
    if between:
        assert 't="40"' in turnover.split("\n")[cell.row - 1]
    worklife("read", file, "--table", "mortality").refused("Termination Voluntary")
    file.write_text(FILE)
    worklife("read", file, "--table", "withdrawal").refused("Annuitant Mortality")


def test_ages_past_130_are_passed_over(plan):
    more = "".join(f'<Y t="{age}">0.5</Y>\n' for age in range(101, 141))
    (plan / "t1.xml").write_text(FILE.replace("</Axis>", f"{more}</Axis>"))
    valuation = load_plan(plan, "method: {mortality_tail: t1.xml}")
    assert valuation.tables["t1.xml"].span("age")[1] == 130


def test_the_1992_base_rates_draw_a_warning(tmp_path):
    (tmp_path / "t.xml").write_text(FILE.replace("Synthetic table", "Synthetic 1992 Base"))
    assert "1992 base rates" in worklife("read", tmp_path / "t.xml", "--table", "mortality").err


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('tc="78">Annuitant Mortality', 'tc="22">Projection Scale', "Projection Scale"),
        ("</MetaData>", '<AxisDef id="Duration"/></MetaData>', "select table"),
        ("</XTbML>", f"{TABLE}</XTbML>", "2 tables"),
        ("<Increment>1", "<Increment>5", "abridged"),
        (">0.004<", ">98000<", "counts or amounts"),
        ('<Y t="40">0.004</Y>', "", "age 40 is missing"),
        ("</XTbML>", "", "not valid XML"),
        ("<XTbML>", '<!DOCTYPE a [<!ENTITY b "c">]><XTbML>', "DOCTYPE"),
    ],
    ids=lambda value: value[:20],
)
def test_kinds_that_cannot_serve_are_refused_by_name(tmp_path, old, new, words):
    (tmp_path / "t.xml").write_text(FILE.replace(old, new))
    worklife("read", tmp_path / "t.xml", "--table", "mortality").refused("t.xml", words)
