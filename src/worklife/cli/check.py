import hashlib
import textwrap
import warnings
from argparse import Namespace
from pathlib import Path

from worklife import shipped
from worklife.audit.manifest import refresh_manifest
from worklife.audit.records import Records
from worklife.audit.verify_folder import CHECK, PROOF
from worklife.cli.conventions import print_conventions
from worklife.cli.layout import print_differences, print_notes
from worklife.documents.plots.inputs import inputs_page
from worklife.documents.proof.valuation import traced_reading, valuation_proof
from worklife.errors import InputError, InputWarning, to_stderr
from worklife.files import checksum_if_any, write_whole
from worklife.phrases import counted
from worklife.project import data_root, find_project
from worklife.valuation.load import load_valuation
from worklife.valuation.method import OWN_TABLE, weights
from worklife.valuation.mortality import tables_of
from worklife.valuation.notice import notices
from worklife.workflow.spelling import check_name

YARDSTICK = "rrb23"


def save_proof(project: Path, name: str, content: bytes) -> str:
    """A build's record of an earlier proof goes with it, so that the next build makes its own."""
    folder = f"results/{name}"
    path, records = project / folder / PROOF, Records(project, "", {})
    step = records.maker_of(f"{folder}/{PROOF}")
    checksum = hashlib.sha256(content).hexdigest()
    differs = checksum_if_any(path) != checksum
    if step and records.edited(step) and differs:
        return (
            f"No proof was written, because {path} was changed after it was built. If you need the "
            "changed file, copy it to another folder. Then delete it, and check again."
        )
    if differs:
        write_whole(path, content)
    if step and checksum not in step.outputs.values():
        (project / folder / "records" / f"{step.rule}.json").unlink(missing_ok=True)
        refresh_manifest(Records(project, "", {}), shipped.ROOT, folder)
    return f"See what was read from each table in {path}"


def run(options: Namespace) -> int:
    check_name(data_root() / "data" / "raw" / options.id)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        reading, traces = traced_reading(data_root(), options.id)
    tables, valuation, found, altered = reading
    doubts = list(dict.fromkeys(str(w.message) for w in caught if w.category is InputWarning))
    problems = InputError(*found)
    for doubt in doubts:
        to_stderr(f"Warning: {doubt}")
    if found:
        to_stderr(str(problems))

    # The installed copy, since the project's own may have been edited.
    yardstick = load_valuation(shipped.ROOT, YARDSTICK)
    if valuation and "mortality" not in tables and valuation.method.mortality_basis != OWN_TABLE:
        parts = weights(valuation.method.mortality_basis)
        tables = tables | {
            "mortality": tables_of(valuation, max(parts, key=parts.__getitem__))[0][1]
        }
    synthetic = valuation and valuation.about.synthetic
    sides = [
        (f"{options.id} (synthetic)" if synthetic else options.id, tables),
        ("23rd valuation", yardstick.tables),
    ]
    note = " ".join(yardstick.provenance) + (
        " Its labor-force transitions are reconstructed from Skoog and Ciecka's 2007 table, and "
        "are not published data. Rates are drawn as they were read, before any "
        "adjustment, and of a blend only the largest part."
    )
    differing = valuation.altered_for() if valuation else list(altered.values())
    project = find_project(Path()) or Path()
    page = project / "results" / options.id / CHECK
    page.parent.mkdir(parents=True, exist_ok=True)
    write_whole(page, inputs_page(sides, textwrap.fill(note, 150), notices(differing)))

    with warnings.catch_warnings(action="ignore", category=InputWarning):  # all told above
        proof = valuation_proof(data_root(), options.id, reading, traces)

    tally = f"{counted(len(problems.problems), 'problem')} and {counted(len(doubts), 'warning')}"
    print(f"{options.id} has {tally}. Look at its rates beside the 23rd valuation's in {page}")
    print(save_proof(project, options.id, proof))
    if differing:
        print_notes(notices(differing))
        print_differences(differing)
    if valuation and not found:  # no worklife is stated while a guess remains
        print_conventions(valuation, yardstick)
    return int(bool(found))
