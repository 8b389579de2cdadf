from xml.etree import ElementTree

from helpers import ROOT

from worklife.documents.pdfs.equations import set_equations


def test_each_line_keeps_the_drawing_that_the_first_release_gave():
    equations = set_equations(ROOT / "report/equations.yaml")
    for line in (line for lines in equations.values() for line in lines):
        tags = {part.tag.partition("}")[2] for part in ElementTree.fromstring(line["svg"]).iter()}
        assert tags == {"svg", "text", "tspan"}
    assert "∑" in "".join(ElementTree.fromstring(equations["3"][0]["svg"]).itertext())
