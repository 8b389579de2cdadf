"""The disclosure package: a BagIt bag in a zip file, with the same bytes on every build."""

import hashlib
import io
import logging
import tempfile
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import bagit
import yaml

from worklife import shipped
from worklife.audit import crate, manifest
from worklife.audit.contents import PROJECT
from worklife.audit.records import Records
from worklife.documents.templates import fill
from worklife.files import csv_text, digest_of, json_text, read_json

FORMAT = 1
DATA_SOURCES = "data/README.md"


def exhibit_map(
    templates: Path, built: manifest.Manifest, names: Mapping[str, str]
) -> Iterator[list[str]]:
    """Each table and figure, the file that holds its figures, and the rule that made that file."""
    rules = {name: step.rule for step in built.steps for name in step.outputs}
    yield ["document", "item", "figures_from", "rule", "script"]
    for document, items in yaml.safe_load((templates / "exhibits.yaml").read_bytes()).items():
        for item, pattern in items.items():
            source = pattern.format(**names)
            if f"{built.folder}/{document}" in rules and source in rules:
                yield [document, item, source, rules[source], f"scripts/{rules[source]}.py"]


def input_sources(settings: dict[str, Any]) -> Iterator[list[str]]:
    yield ["input", "source"]
    yield [settings["title"], settings["citation"] or "No citation was given."]
    for table in settings["tables"].values():
        if not table["absent"]:
            yield [f"{table['name']}. {table['title']}", table["source"] or "The valuation above."]
    yield ["Labor-force transitions", settings["transitions"]["source"] or "No source was given."]
    yield ["Other files under data/", f"See {PROJECT.removeprefix('data/')}{DATA_SOURCES}."]


def bagged(payload: Mapping[str, bytes], readme: str, info: dict[str, str]) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, content in payload.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        logging.getLogger("bagit").setLevel(logging.ERROR)
        bag = bagit.make_bag(scratch, info, checksums=["sha256"])
        (folder / "README.txt").write_bytes(readme.encode())
        bag.save()
        files = {
            path.relative_to(folder).as_posix(): path.read_bytes()
            for path in folder.rglob("*")
            if path.is_file()
        }
    # bagit lists tag files in the file system's order, which varies.
    tags = files["tagmanifest-sha256.txt"].splitlines(keepends=True)
    return files | {"tagmanifest-sha256.txt": b"".join(sorted(tags, key=lambda line: line[64:]))}


def zipped(files: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name in sorted(files):
            entry = zipfile.ZipInfo(name)  # dated 1980-01-01
            entry.create_system = 3
            entry.external_attr = (0o100755 if name == f"{PROJECT}run" else 0o100644) << 16
            archive.writestr(entry, files[name], zipfile.ZIP_DEFLATED)
    return content.getvalue()


def disclosure_package(
    workflow: Path, folder: Path, results: list[Path], valuation: str, date: str
) -> tuple[bytes, str]:
    """The zip file and its digest. Only what the given results were made from goes in."""
    records = Records(Path(), "", {})
    makers = (records.maker_of(path.as_posix()) for path in results)
    steps = list({step.rule: step for step in makers if step}.values())
    built = manifest.manifest_of(records, workflow, folder.as_posix(), steps)
    paths = {name: Path(name) for name in built.inputs | built.settings | built.outputs}
    paths |= shipped.program_files(workflow)

    templates, inside = workflow / "report/disclosure", PROJECT.removeprefix("data/")
    settings = read_json(Path(f"results/{valuation}/settings.json"))
    is_case = folder.parent.name == "cases"
    summary = read_json(folder / "values.json") if is_case else None
    notes = (
        Path(f"results/{valuation}/worklife_table_notes.txt")
        .read_text(encoding="utf-8")
        .splitlines()[1:]
    )
    title = (summary or settings)["title"]
    values = {
        "title": title,
        "date": date,
        "built": built,
        "valuation": settings,
        "is_case": is_case,
        "notes": notes,
    }

    payload = {inside + name: path.read_bytes() for name, path in paths.items()}
    written = {
        manifest.NAME: manifest.sealed(asdict(built)),
        "resolved_settings.json": json_text({"document_date": date, "valuation": settings}),
        "input_sources.csv": csv_text(input_sources(settings)),
        "exhibit_map.csv": csv_text(
            exhibit_map(
                templates, built, {"valuation": f"results/{valuation}", "folder": folder.as_posix()}
            )
        ),
        "certification_draft.txt": fill([templates], "certification.txt", **values),
    }
    payload |= {name: text.encode() for name, text in written.items()}
    payload["rebuild.py"] = (templates / "rebuild.py").read_bytes()
    payload[crate.NAME] = json_text(crate.crate(title, date, payload, built, inside)).encode()
    info = {
        "Bagging-Date": date,
        "Bag-Software-Agent": "bagit.py",
        "Worklife-Package-Format": str(FORMAT),
    }
    files = bagged(payload, fill([templates], "README.txt", **values), info)
    return zipped(files), digest_of(
        {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    )
