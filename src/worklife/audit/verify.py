"""Checking that a package or a results folder is what was built."""

import json
import re
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from worklife.audit import manifest
from worklife.audit.contents import PROJECT, Contents, contents_of, escapes, normal
from worklife.errors import InputError
from worklife.files import digest_of, sha256

Manifest = dict[str, Any]
TAGS, PAYLOAD = "tagmanifest-sha256.txt", "manifest-sha256.txt"
PARTS = ("inputs", "settings", "sources", "outputs", "records")


@dataclass
class Findings:
    problems: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def problem(self, kind: str, name: str) -> None:
        shown = name if name.isprintable() else repr(name)
        if f"{kind}: {shown}" not in self.problems:
            self.problems.append(f"{kind}: {shown}")

    def compare(
        self, expected: Mapping[str, str], found: Mapping[str, str], *, complete: bool
    ) -> None:
        """`complete` means that nothing else may be there."""
        expected = {normal(name): checksum for name, checksum in expected.items()}
        for name in sorted({*expected, *(found if complete else ())}):
            if expected.get(name) != found.get(name):
                self.problem(
                    "added" if name not in expected else "changed" if name in found else "missing",
                    name,
                )


def read_manifest(contents: Contents, name: str, findings: Findings) -> Manifest | None:
    text = contents.read(name)
    try:
        built: Manifest = json.loads(text)
        intact = manifest.sealed(built).encode() == text
        newer = intact and built["format"] > manifest.FORMAT
        if intact and not newer:
            listed = [built[part] for part in PARTS]
            listed += [
                step[part]
                for step in built["steps"]
                for part in ("inputs", "outputs")
                if step["rule"]
            ]
            names = [built["folder"], *(path for part in listed for path, _ in part.items())]
            if not any(map(escapes, names)):
                return built
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        newer = False
    if newer:
        raise InputError(
            f"{contents.path}: a newer release of worklife made this. Upgrade to check it."
        )
    findings.problem("changed" if name in contents.openers else "missing", name)
    return None


def listing(contents: Contents, name: str, spaces: str, findings: Findings) -> dict[str, str]:
    *lines, rest = contents.read(name).decode(errors="replace").split("\n")
    matches = [re.fullmatch(f"([0-9a-f]{{64}}){spaces}(.+)", line) for line in lines]
    if rest or not all(matches) or not matches:
        findings.problem("changed" if name in contents.openers else "missing", name)
    return {match[2]: match[1] for match in matches if match}


def check_package(contents: Contents, found: dict[str, str], findings: Findings) -> Manifest | None:
    expected = listing(contents, PAYLOAD, " {1,2}", findings) | listing(
        contents, TAGS, " ", findings
    )
    listed = {name: checksum for name, checksum in found.items() if name != TAGS}
    findings.compare(expected, listed, complete=PAYLOAD in found and TAGS in found)
    built = read_manifest(contents, f"data/{manifest.NAME}", findings)
    if built:
        recorded = {
            PROJECT + name: checksum for part in PARTS for name, checksum in built[part].items()
        }
        findings.compare(recorded, found, complete=False)
    return built


def project_of(folder: Path, built: Manifest) -> Path | None:
    """The project that a results folder is still inside, if it is."""
    depth, folder = len(Path(built["folder"]).parts), folder.resolve()
    inside = folder.parts[-depth:] == Path(built["folder"]).parts
    return (
        folder.parents[depth - 1]
        if inside and (folder.parents[depth - 1] / "data" / "raw").is_dir()
        else None
    )


def check_results(contents: Contents, found: dict[str, str], findings: Findings) -> Manifest | None:
    built = read_manifest(contents, manifest.NAME, findings)
    if not built:
        return None
    recorded = built["outputs"] | built["records"]
    expected = {
        name.removeprefix(f"{built['folder']}/"): checksum for name, checksum in recorded.items()
    }
    findings.compare(
        expected, {n: c for n, c in found.items() if n != manifest.NAME}, complete=True
    )

    current = dict(built["outputs"])
    if root := project_of(contents.path, built):
        inputs = {name: sha256(root / name) for name in built["inputs"] if (root / name).is_file()}
        findings.compare(built["inputs"], {normal(n): c for n, c in inputs.items()}, complete=False)
        current |= inputs
    else:
        findings.remarks.append(
            "The project's input files are not beside this folder, and were not checked."
        )
    for step in built["steps"]:
        if any(current.get(name, used) != used for name, used in step["inputs"].items()):
            for name in step["outputs"]:
                findings.problem("out of date, made from an earlier input", name)
    return built


def recompute_from(contents: Contents, built: Manifest, packaged: bool, findings: Findings) -> None:
    from worklife.audit.recompute import recompute

    prefix = PROJECT if packaged else ""
    outputs = {
        name: contents.read(
            prefix + (name if packaged else name.removeprefix(f"{built['folder']}/"))
        )
        for name in built["outputs"]
        if "/grids/" in name or name.endswith(("/worklife_table.csv", "/values.json"))
    }
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch) if packaged else project_of(contents.path, built)
        if root is None:
            raise InputError(
                f"{contents.path}: recomputing needs the inputs. Use the disclosure package."
            )
        for name in built["inputs"] if packaged else ():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(contents.read(PROJECT + name))
        results = recompute(root, outputs)
    if not results:
        raise InputError(f"{contents.path}: there is no grid or case here to recompute.")
    for name, agrees in results.items():
        if agrees:
            findings.remarks.append(f"Recomputed, and agrees: {name}")
        else:
            findings.problem("does not follow from the inputs", name)


def verify(path: Path, expect: str | None = None, recompute: bool = False) -> Findings:
    contents, findings = contents_of(path), Findings()
    packaged = path.is_file() or any(
        name in contents.openers for name in ("bagit.txt", TAGS, PAYLOAD)
    )
    if not packaged:
        if not any(
            name == manifest.NAME or name.startswith("records/") for name in contents.openers
        ):
            raise InputError(
                f"{path}: this is neither a package nor a results folder. Give disclosure.zip, the "
                "folder that it unpacks to, or a folder such as results/rrb23."
            )
        # Logs hold clock times, and are no part of the record.
        contents.openers = {
            n: opener for n, opener in contents.openers.items() if not n.startswith("logs/")
        }
    found = contents.checksums()
    built = (check_package if packaged else check_results)(contents, found, findings)
    findings.remarks += [
        f"harmless: {name} (left by Finder, Explorer or Office)" for name in contents.strays
    ]
    if packaged:
        findings.remarks.append(f"Package digest: {digest_of(found)}")
    if expect is not None:
        if not packaged:
            raise InputError(f"{path}: only a package has a digest. Give its disclosure.zip.")
        if "".join(expect.lower().split()).removeprefix("sha256:") != digest_of(found):
            findings.problem("the digest is not the one expected", expect)
    if recompute and built and not findings.problems:
        recompute_from(contents, built, packaged, findings)
    return findings
