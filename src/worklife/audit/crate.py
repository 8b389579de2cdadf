"""RO-Crate 1.1 metadata: each file in the package, and the step that made it."""

from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import quote

from worklife.audit import bag
from worklife.audit.contents import normal
from worklife.audit.manifest import Manifest

NAME = "ro-crate-metadata.json"
PATH = f"data/{NAME}"
SPECIFICATION = "https://w3id.org/ro/crate/1.1"
MEDIA_TYPES = {
    ".csv": "text/csv",
    ".html": "text/html",
    ".json": "application/json",
    ".parquet": "application/vnd.apache.parquet",
    ".pdf": "application/pdf",
    ".svg": "image/svg+xml",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".yaml": "application/yaml",
}


def link(name: str) -> dict[str, str]:
    return {"@id": quote(normal(name))}


def crate(title: str, date: str, bagged: Mapping[str, bytes], manifest: Manifest) -> dict[str, Any]:
    """The crate is the bag's payload folder."""
    project = bag.PROJECT.removeprefix("data/")
    payload = {n.removeprefix("data/"): c for n, c in bagged.items() if n.startswith("data/")}
    files = [
        {
            **link(name),
            "@type": ["File", "SoftwareSourceCode"] if name.endswith((".py", ".smk")) else "File",
            "name": PurePosixPath(name).name,
            "contentSize": str(len(content)),
            **(
                {"encodingFormat": kind}
                if (kind := MEDIA_TYPES.get(PurePosixPath(name).suffix))
                else {}
            ),
        }
        for name, content in sorted(payload.items())
    ]
    steps = [
        {
            "@id": f"#{step.rule}",
            "@type": "CreateAction",
            "name": f"Snakemake rule {step.rule}",
            "instrument": link(f"{project}scripts/{step.rule}.py"),
            "object": [link(project + name) for name in step.inputs],
            "result": [link(project + name) for name in step.outputs],
        }
        for step in manifest.steps
    ]
    descriptor = {
        "@id": NAME,
        "@type": "CreativeWork",
        "conformsTo": {"@id": SPECIFICATION},
        "about": {"@id": "./"},
    }
    root = {
        "@id": "./",
        "@type": "Dataset",
        "name": title,
        "description": "The inputs, code and results of one worklife build.",
        "datePublished": date,
        "license": "The code is under the MIT license. Each table keeps the credit of its source.",
        "hasPart": [link(name) for name in sorted(payload)],
        "mentions": [{"@id": step["@id"]} for step in steps],
    }
    return {"@context": f"{SPECIFICATION}/context", "@graph": [descriptor, root, *files, *steps]}
