import json

from helpers import build, worklife

from pipeline.support import prose_of


def test_the_report_agrees_with_the_command_and_recomputes(project):
    first, second = (project / f"config/cases/{n}.yaml" for n in ("synthetic-death", "a_vs_b"))
    changed = first.read_text().replace("4.25%", "5%").replace("benefits: 21%", "benefits: 25%")
    second.write_text(changed.replace("A synthetic economist", "<b>Another</b>"))
    folder = "results/comparisons/cases/synthetic-death_vs_a_vs_b"
    build(project, f"{folder}/comparison.pdf")
    found = json.loads((project / folder / "comparison.json").read_bytes())
    assert found == worklife("compare", first, second, "--json").json()
    text = prose_of(project / folder / "comparison.pdf")
    for words in (f"${abs(found['gap']):,}", "Discount rate", "<b>Another</b>", "Synthetic data"):
        assert words in text
    assert "_" not in text
    said = worklife("verify", project / folder, "--recompute").succeeded().out
    assert said.count("Recomputed, and agrees") == 2
