"""One run of Snakemake: which jobs our record says must run, their orders, and the last word."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import msgspec

from worklife.audit import served
from worklife.audit.environment import git_state, installed, program_checksums, versions
from worklife.audit.manifest import refresh_manifest
from worklife.audit.records import Records, Step, folder_of, job_settings
from worklife.errors import refuse, to_stderr
from worklife.files import digest_of
from worklife.project import CONFIG, load_config
from worklife.workflow.job import Job, order_of
from worklife.workflow.planning import ROOT, stopping

Named = Mapping[str, list[str]]
MOST_NAMED = 6


def left_behind(records: Records, folder: str, wanted: set[str]) -> Iterator[str]:
    """Results beside the ones asked for, which the build did not bring up to date."""
    names: dict[str, list[str]] = {}
    for step in records.steps_in(folder).values():
        for name in sorted(step.outputs.keys() - wanted):
            if not records.checksum(name):
                names.setdefault("missing", []).append(name)
            elif reason := records.why_stale(step):
                names.setdefault(f"out of date, since {reason}", []).append(name)
    for state, found in names.items():
        found.sort(key=lambda name: name.count("/"))  # documents before their parts
        more = f" and {len(found) - MOST_NAMED} more" * (len(found) > MOST_NAMED)
        verb, pronoun = ("are", "them as targets") if found[1:] else ("is", "it as a target")
        yield f"{', '.join(found[:MOST_NAMED])}{more} {verb} {state}. To rebuild, name {pronoun}."


class Build:
    @stopping
    def __init__(self, workflow: Path, overrides: Mapping[str, object]) -> None:
        self.workflow, self.config = workflow, load_config(ROOT, overrides)
        self.records = self.read_records()
        self.folders: set[str] = set()
        self.logs: list[str] = []
        self.wanted: set[str] = set()
        self.earlier: dict[Path, Path] = {}  # each package about to be replaced, and its copy

    def read_records(self) -> Records:
        program = digest_of(program_checksums(self.workflow))
        return Records(ROOT, program, job_settings(self.config), installed())

    @stopping
    def must_run(self, inputs: Iterable[str], outputs: list[str]) -> bool:
        """Snakemake misses a changed module, a backdated table and a deleted middle step."""
        records = self.records
        self.folders.add(folder_of(outputs[0]))
        self.wanted.update(outputs)
        if not (step := records.maker_of(outputs[0])):
            return True
        refuse(
            f"{name}: this was changed after rule {step.rule} built it. "
            "Keep a copy elsewhere if you need one, delete it, and build again."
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
        for rule, log, needs, makes, wildcards in jobs:
            used = {CONFIG, *program_checksums(self.workflow)}.union(*needs.values())
            modified = bool(changed & used) if commit else None
            step = Step(rule, {}, versions(), {}, {}, {}, self.records.program, commit, modified)
            settings = {**self.records.settings, **wildcards}
            job = Job(str(self.workflow), log, dict(needs), dict(makes), settings, config, step)
            Path(log).parent.mkdir(parents=True, exist_ok=True)
            Path(log).with_suffix(".failed").unlink(missing_ok=True)
            order_of(log).write_bytes(msgspec.json.encode(job))
            self.logs.append(log)
            # Snakemake deletes a job's outputs before the job starts.
            for package in filter(Path.is_file, map(Path, makes.get("package", []))):
                self.earlier[package] = served.keep(package, package.parent)

    @stopping
    def finish(self) -> None:
        records = self.read_records() if self.logs else self.records
        for folder in sorted(self.folders):
            records.forget_what_is_gone(folder)
            refresh_manifest(records, self.workflow, folder)
            for message in left_behind(records, folder, self.wanted):
                to_stderr(f"Warning: {message}")
        for package, kept in self.earlier.items():
            if not package.is_file() or served.digest_at(package) != kept.stem:
                to_stderr(f"The earlier {package.as_posix()} is kept as {kept.as_posix()}")
        failed = [path for log in self.logs if (path := Path(log).with_suffix(".failed")).exists()]
        for message in dict.fromkeys(path.read_text(encoding="utf-8") for path in failed):
            to_stderr(f"\n{message}")
