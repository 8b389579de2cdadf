"""Running one rule's script: checked inputs, outputs that appear whole, a record and a log."""

import os
import sys
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path

from worklife.audit.records import edited_results
from worklife.audit.sources import sources_of
from worklife.errors import refuse, reporting, to_stderr
from worklife.files import json_text, sha256


class Job:
    def __init__(self, script: Path, arguments: list[str]) -> None:
        self.rule, self.workflow = script.stem, script.resolve().parents[1]
        self.files: dict[str, list[Path]] = {}
        self.settings: dict[str, str] = {}
        self.versions: dict[str, str] = {}  # of system libraries, which no lock file pins
        self.announcements: list[str] = []
        for key, _, value in (argument.partition("=") for argument in arguments):
            if "." in key or key == "log":
                self.files.setdefault(key, []).append(Path(value))
            elif key:
                self.settings[key] = value
        (self.log,) = self.files.pop("log")

    def inputs(self, name: str) -> list[Path]:
        return self.files.get(f"input.{name}", [])

    def input(self, name: str) -> Path:
        return self.inputs(name)[0]

    def output(self, name: str, number: int = 0) -> Path:
        """Where to write an output. It takes its real name only once the whole job succeeds."""
        return self.partial(self.files[f"output.{name}"][number])

    def write(self, name: str, content: str | bytes, number: int = 0) -> None:
        self.output(name, number).write_bytes(
            content.encode() if isinstance(content, str) else content
        )

    def partial(self, path: Path) -> Path:
        return self.log.with_name(f"{self.log.stem}.{self.paths('output.').index(path)}.partial")

    def paths(self, side: str) -> list[Path]:
        return [path for key, paths in self.files.items() if key.startswith(side) for path in paths]

    def say(self, message: str) -> None:
        to_stderr(message)
        with self.log.open("a", encoding="utf-8") as log:
            print(message, file=log)

    def fail(self, message: str) -> None:
        """Leave the message for the end of the build, where Snakemake's output cannot bury it."""
        self.log.with_suffix(".failed").write_text(message, encoding="utf-8")
        with self.log.open("a", encoding="utf-8") as log:
            print(message, file=log)

    def note_time(self, event: str) -> None:
        now = datetime.now(UTC).isoformat(timespec="milliseconds")
        with self.log.with_name("run.log").open("a", encoding="utf-8") as log:
            print(now, self.log.stem, event, file=log)

    def perform(self, work: Callable[["Job"], None]) -> None:
        inputs = dict(sorted((path.as_posix(), sha256(path)) for path in self.paths("input.")))
        refuse(edited_results(inputs))
        (record,) = self.files["output.record"]
        results = [path for path in self.paths("output.") if path != record]
        try:
            work(self)
            content = {
                "rule": self.rule,
                "settings": self.settings,
                "versions": self.versions,
                "inputs": inputs,
                "sources": sources_of(self.workflow, self.rule),
                "outputs": {path.as_posix(): sha256(self.partial(path)) for path in results},
            }
            self.write("record", json_text(content))
            for path in [*results, record]:
                self.partial(path).replace(path)
        finally:
            for path in [*results, record]:
                self.partial(path).unlink(missing_ok=True)
        for message in self.announcements:
            self.say(message)


def run(work: Callable[[Job], None]) -> None:
    job = Job(Path(sys.argv[0]), sys.argv[1:])
    job.log.write_bytes(b"")
    job.log.with_suffix(".failed").unlink(missing_ok=True)
    job.note_time("started")
    status = reporting(lambda: job.perform(work), job.say, job.fail)
    job.note_time("failed" if status else "finished")
    sys.stderr.flush()
    # Everything is closed. Tearing down pandas or a laid-out document would only cost time.
    os._exit(status)
