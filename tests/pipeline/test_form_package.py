import zipfile

from forms import fill
from helpers import build, worklife

from pipeline.support import prose_of


def test_a_filled_form_becomes_a_verified_package(project):
    form = project / "config/cases/smith.xlsx"
    worklife("form", form).succeeded()
    fill(form).save(form)
    results = "results/cases/smith"
    build(project, f"{results}/disclosure.zip")
    assert "Synthetic Brakeman" in prose_of(project / results / "exhibit.pdf")
    with zipfile.ZipFile(project / results / "disclosure.zip") as package:
        held = package.read("disclosure/data/project/config/cases/smith.xlsx")
    assert held == form.read_bytes()
    said = worklife("verify", project / results / "disclosure.zip", "--recompute").succeeded().out
    assert f"agrees: {results}/values.json" in said
