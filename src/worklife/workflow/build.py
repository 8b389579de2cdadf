"""One run of Snakemake: which jobs our record says must run, their orders, and the last word."""

import stat
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import msgspec

from worklife.audit import served
from worklife.audit.environment import git_state, installed, program_checksums, versions
from worklife.audit.manifest import refresh_manifest
from worklife.audit.records import Records, Step, folder_of, job_settings
from worklife.errors import InputError, refuse
from worklife.files import digest_of, discard, write_whole
from worklife.project import CONFIG, load_config
from worklife.workflow.console import CONSOLE, closing, held_open, stopping
from worklife.workflow.job import TOLD, Job, order_of, told
from worklife.workflow.planning import ROOT
from worklife.workflow.snapshot import PLANNED_FROM, changed_since, interrupted, noted
from worklife.workflow.spelling import check_results

Named = Mapping[str, list[str]]
MOST_NAMED = 6
DOCUMENTS = (".pdf", ".xlsx", ".html", ".zip")


def at_the_top(names: list[str]) -> list[str]:
    """Results, as against their parts in subfolders."""
    return [name for name in names if name.rpartition("/")[0] == folder_of(name)]


def left_behind(records: Records, folder: str, wanted: set[str]) -> Iterator[str]:
    """Results beside the ones asked for, which the build did not bring up to date."""
    names: dict[str, list[str]] = {}
    for step in records.steps_in(folder).values():
        for name in sorted(step.outputs.keys() - wanted):
            if not records.checksum(name):
                names.setdefault("missing", []).append(name)
            elif reason := records.why_stale(step):
                names.setdefault(f"out of date, since {reason}", []).append(name)
    # Rebuilding a result rebuilds its parts, so those are named only if nothing else is.
    whole = {state: at_the_top(found) for state, found in names.items() if at_the_top(found)}
    for state, found in (whole or names).items():
        more = f" and {len(found) - MOST_NAMED} more" if len(found) > MOST_NAMED else ""
        verb, pronoun = ("are", "them as targets") if found[1:] else ("is", "it as a target")
        yield f"{', '.join(found[:MOST_NAMED])}{more} {verb} {state}. To rebuild, name {pronoun}."


def check_folder(folder: str) -> None:
    """Windows' command prompt, which starts each job, cannot work in a network share."""
    if folder.startswith("\\\\"):
        share = "\\".join(folder.split("\\")[:4])
        raise InputError(
            f"{folder}: a build cannot run in a network folder that has no drive letter. Give it "
            f'one, as with `net use W: "{share}"`, and open the project from W:. Or copy the '
            "project to this computer."
        )


def is_held_open(path: Path) -> bool:
    """Windows lets nobody rename, or write to, a file that Excel has open."""
    try:
        path.rename(path)
        if path.stat().st_mode & stat.S_IWUSR:
            path.open("r+b").close()
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


class Build:
    @stopping
    def __init__(self, workflow: Path, overrides: Mapping[str, object]) -> None:
        check_folder(str(Path.cwd()))
        noted(ROOT / CONFIG)
        self.workflow, self.config = workflow, load_config(ROOT, overrides)
        self.records = self.read_records()
        self.folders: set[str] = set()
        self.logs: dict[str, list[str]] = {}  # of the jobs that are to run, with their outputs
        self.steps: dict[str, None] = {}  # the log of every job that the targets rest on
        self.wanted: set[str] = set()
        self.snapshot: dict[str, str | None] = {}  # of every file that the build does not make
        self.earlier: dict[Path, Path] = {}  # each package about to be replaced, and its copy

    def read_records(self) -> Records:
        program = digest_of(program_checksums(self.workflow))
        return Records(ROOT, program, job_settings(self.config), installed())

    @stopping
    def must_run(self, log: str, inputs: Iterable[str], outputs: list[str]) -> bool:
        """Snakemake misses a changed module, a backdated table and a deleted middle step."""
        records, inputs = self.records, list(inputs)
        if folder_of(outputs[0]) not in self.folders:
            check_results(ROOT / folder_of(outputs[0]))
        self.snapshot |= {name: records.checksum(name) for name in inputs if not folder_of(name)}
        self.folders.add(folder_of(outputs[0]))
        self.wanted.update(outputs)
        self.steps[log] = None
        if not (step := records.maker_of(outputs[0])):
            return True
        refuse(
            f"{name}: this was changed after rule {step.rule} built it. If you need the changed "
            "file, copy it to another folder. Then delete it, and build again."
            for name in records.edited(step)
        )
        same_files = (set(inputs), set(outputs)) == (set(step.inputs), set(step.outputs))
        return not (same_files and all(map(records.checksum, outputs))) or bool(
            records.why_stale(step)
        )

    @stopping
    def start(self, jobs: Iterable[tuple[str, str, Named, Named, Mapping[str, str]]]) -> None:
        """Write each job's order, from its rule, log, inputs, outputs and wildcards."""
        (commit, changed), config = git_state(self.workflow), job_settings(load_config(ROOT))
        jobs = list(jobs)
        made = [name for *_, makes, _ in jobs for names in makes.values() for name in names]
        refuse(held_open(name) for name in made if is_held_open(Path(name)))
        refuse(map(interrupted, self.changed()))
        CONSOLE.steps, remade = len(jobs), set(made)
        for rule, log, needs, makes, wildcards in jobs:
            used = {CONFIG, *program_checksums(self.workflow)}.union(*needs.values())
            modified = bool(changed & used) if commit else None
            step = Step(rule, {}, versions(), {}, {}, {}, self.records.program, commit, modified)
            settings = {**self.records.settings, **wildcards}
            given = sorted(set().union(*needs.values()) - remade)
            snapshot = {name: self.records.checksum(name) for name in given}
            snapshot[CONFIG] = PLANNED_FROM[CONFIG]
            job = Job(
                str(self.workflow), log, dict(needs), dict(makes), settings, config, step, snapshot
            )
            Path(log).parent.mkdir(parents=True, exist_ok=True)
            for kind in TOLD:
                Path(log).with_suffix(f".{kind}").unlink(missing_ok=True)
            write_whole(order_of(log), msgspec.json.encode(job))
            self.logs[log] = [name for names in makes.values() for name in names]
            # Snakemake deletes a job's outputs before the job starts.
            for package in filter(Path.is_file, map(Path, makes.get("package", []))):
                self.earlier[package] = served.keep(package, package.parent)

    def changed(self) -> list[str]:
        return changed_since(self.snapshot | PLANNED_FROM)

    def announcements(self, records: Records) -> list[str]:
        """Only of results that are still as their jobs left them."""
        steps = {log: records.maker_of(made[0]) for log, made in self.logs.items()}
        whole = (
            log
            for log, step in steps.items()
            if step and all(records.checksum(n) == made for n, made in step.outputs.items())
        )
        return told(whole, "said")

    @closing
    def finish(self) -> None:
        records = self.read_records() if self.logs else self.records
        # A result that is up to date still rests on whatever its job warned of.
        for text in told(reversed(self.steps), "warned"):
            CONSOLE.warnings += text.splitlines()
        CONSOLE.failures += told(self.logs, "failed")
        if changed := self.changed() if self.logs else []:
            CONSOLE.fail(*map(interrupted, changed))
        CONSOLE.results += self.made(records) + ([] if changed else self.announcements(records))
        for name in self.wanted:
            if Path(name).name == served.PACKAGE and not Path(name).is_file():
                discard(Path(name).with_name(served.DIGEST))
        for folder in sorted(self.folders):
            records.forget_what_is_gone(folder)
            refresh_manifest(records, self.workflow, folder)
            CONSOLE.warnings += (f"Warning: {m}" for m in left_behind(records, folder, self.wanted))
        for package, kept in self.earlier.items():
            if not package.is_file() or served.digest_at(package) != kept.stem:
                CONSOLE.results += [
                    f"The earlier {package.as_posix()} is kept as {kept.as_posix()}"
                ]

    def made(self, records: Records) -> list[str]:
        """The results by name, with documents last. The rest are only counted."""
        done = (n for made in self.logs.values() if all(map(records.checksum, made)) for n in made)
        names = [n for n in done if (step := records.maker_of(n)) and not records.why_stale(step)]
        shown = at_the_top(names)
        shown.sort(key=lambda name: (name.endswith(DOCUMENTS), name.endswith(".csv"), name))
        shown = shown[-MOST_NAMED:]
        parts = len(names) - len(shown)
        others = {0: "", 1: ", and one other"}.get(parts, f", and {parts} others")
        heading = "The build made " + ("these files" if len(shown) > 1 else "this file")
        return [f"{heading}{others}:", *(f"  {name}" for name in shown)] if shown else []
