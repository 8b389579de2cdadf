"""The disclosure package: what the build read and made, and the program's listed files."""

from dataclasses import asdict
from pathlib import Path

from worklife import __version__, shipped
from worklife.audit import bag, crate, manifest
from worklife.audit.companions import TEMPLATES, companions
from worklife.audit.contents import normal
from worklife.audit.records import Records
from worklife.files import digest_of, json_text

FORMAT = 2


def disclosure_package(
    workflow: Path, folder: Path, results: list[Path], date: str
) -> tuple[bytes, str]:
    """The zip file and its digest. Only what the given results were made from goes in."""
    records = Records(Path(), "", {})
    makers = (records.maker_of(path.as_posix()) for path in results)
    steps = list({step.rule: step for step in makers if step}.values())
    built = manifest.manifest_of(records, workflow, folder.as_posix(), steps)
    paths = {name: Path(name) for name in built.inputs | built.settings | built.outputs}
    paths |= shipped.program_files(workflow)

    title, files = companions(Path(), workflow, built, date)
    files |= {bag.PROJECT + normal(name): path.read_bytes() for name, path in paths.items()}
    files[f"data/{manifest.NAME}"] = manifest.sealed(asdict(built)).encode()
    files["data/rebuild.py"] = (workflow / TEMPLATES / "rebuild.py").read_bytes()
    files[crate.PATH] = json_text(crate.crate(title, date, files, built)).encode()
    info = {
        "Bag-Software-Agent": f"worklife {__version__}",
        "Bagging-Date": date,
        "Worklife-Package-Format": str(FORMAT),
    }
    files = bag.bagged(files, info)
    return bag.zipped(files), digest_of(bag.checksums_of(files))
