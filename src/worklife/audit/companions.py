"""The files that explain a package to its reader. All follow from the results and the manifest."""

from collections.abc import Iterator, Mapping
from pathlib import Path

import yaml

from worklife.audit.manifest import Manifest
from worklife.documents.templates import fill
from worklife.files import csv_text, json_text, read_json
from worklife.valuation.cleaned import load_cleaned
from worklife.valuation.valuation import Valuation

TEMPLATES = "report/disclosure"
SETTINGS = "data/resolved_settings.json"


def exhibit_map(templates: Path, built: Manifest, names: Mapping[str, str]) -> Iterator[list[str]]:
    """Each table and figure, the file that holds its figures, and the rule that made that file."""
    rules = {name: step.rule for step in built.steps for name in step.outputs}
    yield ["document", "item", "figures_from", "rule", "script"]
    for document, items in yaml.safe_load((templates / "exhibits.yaml").read_bytes()).items():
        for item, pattern in items.items():
            source = pattern.format(**names)
            if f"{built.folder}/{document}" in rules and source in rules:
                yield [document, item, source, rules[source], f"scripts/{rules[source]}.py"]


def input_sources(valuation: Valuation, chosen: str | None) -> Iterator[list[str]]:
    """`chosen` is the source of the transitions that a case chose for itself."""
    about = valuation.about
    yield ["input", "source"]
    yield [valuation.title, about.citation or "No citation was given."]
    for table in about.tables.values():
        if not table.absent:
            yield [f"{table.name}. {table.title}", table.source or "The valuation above."]
    if chosen:
        yield ["Labor-force transitions, for the case", chosen]
    which = ", for the valuation's worklife table only" if chosen else ""
    yield [
        f"Labor-force transitions{which}",
        valuation.transitions_source or "No source was given.",
    ]
    yield ["Other files under data/", "See project/data/README.md."]


def companions(
    root: Path, workflow: Path, built: Manifest, date: str
) -> tuple[str, dict[str, bytes]]:
    """The package's title, and the files by their names in the bag."""
    settings = next(name for name in built.outputs if name.endswith("/settings.json"))
    valuation, is_case = load_cleaned([root / settings]), built.folder.startswith("results/cases/")
    summary = read_json(root / built.folder / "values.json") if is_case else {}
    title, notes = summary.get("title", valuation.title), summary.get("notes", valuation.caveats)
    values = {"title": title, "date": date, "built": built, "is_case": is_case, "notes": notes}
    values["chosen"] = chosen = summary.get("labor_force", {}).get("source")
    values["valuation"] = valuation.id
    folders = {"valuation": f"results/{valuation.id}", "folder": built.folder}
    written = {
        SETTINGS: json_text({"document_date": date, "valuation": valuation.settings()}),
        "data/input_sources.csv": csv_text(input_sources(valuation, chosen)),
        "data/exhibit_map.csv": csv_text(exhibit_map(workflow / TEMPLATES, built, folders)),
        "data/certification_draft.txt": fill(workflow, [TEMPLATES], "certification.txt", **values),
        "README.txt": fill(workflow, [TEMPLATES], "README.txt", **values),
    }
    return title, {name: text.encode() for name, text in written.items()}
