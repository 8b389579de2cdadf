"""Long work, such as a build. Each task is a process and a folder, so it outlives tabs and desk."""

import os
import re
import secrets
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

import msgspec
import psutil

from worklife.desk.storage import SAVING, inside
from worklife.errors import InputError
from worklife.files import write_whole

HOME = Path(".desk")
TASKS = HOME / "tasks"
LOCKS = Path(".snakemake/locks")
KEPT = 20  # finished tasks, each of which may hold a copy of the other side's package
MOST_AT_ONCE = 4
STEP = re.compile(r"\[(\d+)/(\d+)\] .*: (\w+)")
CANCELLED = "cancelled"
SNAKEMAKE = ["-m", "snakemake", "--cores", "8"]


@dataclass
class Task:
    id: str
    title: str
    commands: list[list[str]]  # Python's arguments. The last one's exit status is the task's
    scratch: str  # its temporary folder
    targets: list[str] = field(default_factory=list)  # only a build has any
    pid: int = 0
    began: float = 0  # by the process's own clock, since a number may be given out again

    @property
    def folder(self) -> Path:
        return TASKS / self.id

    @property
    def process(self) -> psutil.Process | None:
        with suppress(psutil.Error):
            found = psutil.Process(self.pid)
            same = abs(found.create_time() - self.began) < 2 and self.id in " ".join(
                found.cmdline()
            )
            return found if same else None
        return None

    @property
    def status(self) -> str:
        """An exit status, or running, cancelled or interrupted."""
        ended = self.folder / "status"
        if not ended.is_file() and self.process:
            return "running"
        return ended.read_text(encoding="utf-8") if ended.is_file() else "interrupted"

    @property
    def seconds(self) -> int:
        return max(round(time.time() - self.began), 0)

    @property
    def lines(self) -> list[str]:
        with suppress(FileNotFoundError):
            return (self.folder / "log.txt").read_text("utf-8", "replace").splitlines()
        return []

    @property
    def step(self) -> tuple[int, int, str] | None:
        """The number of the job that a build last began, how many it has, and its rule."""
        found = next(filter(None, map(STEP.fullmatch, reversed(self.lines))), None)
        return (int(found[1]), int(found[2]), found[3].replace("_", " ")) if found else None


def listed() -> list[Task]:
    """The newest first."""
    found = []
    for path in sorted(TASKS.glob("*/task.json"), reverse=True):
        with suppress(OSError, msgspec.MsgspecError):
            task = msgspec.json.decode(path.read_bytes(), type=Task)
            found += [task] if task.id == path.parent.name else []
    return found


def building_elsewhere() -> bool:
    """Whether some Snakemake is at work in this project."""
    here = Path.cwd().resolve()
    for process in psutil.process_iter(["cmdline", "cwd"]):
        words, folder = process.info["cmdline"] or [], process.info["cwd"]
        if folder and Path(folder) == here and any(Path(w).stem == "snakemake" for w in words):
            return True
    return False


def start(
    title: str,
    commands: list[list[str]],
    targets: Sequence[str] = (),
    files: Mapping[str, bytes] | None = None,
) -> Task:
    """Given `files`, the commands run beside them, and otherwise in the project."""
    with SAVING:
        earlier = listed()
        if sum(task.status == "running" for task in earlier) >= MOST_AT_ONCE:
            raise InputError(f"{MOST_AT_ONCE} tasks are running. Wait for one, or cancel one.")
        for old in [task for task in earlier if task.status != "running"][KEPT:]:
            shutil.rmtree(old.folder, ignore_errors=True)
        name = f"{datetime.now():%Y%m%d-%H%M%S-%f}-{secrets.token_hex(2)}"
        inside(TASKS / name).mkdir(parents=True, mode=0o700)
        write_whole(HOME / ".gitignore", "*\n")
        task = Task(name, title, commands, tempfile.mkdtemp(prefix="desk-"), list(targets))
        for file, content in (files or {}).items():
            write_whole(task.folder / file, content)
        scratch = dict.fromkeys(["TMPDIR", "TEMP", "TMP"], task.scratch)
        with (task.folder / "log.txt").open("wb") as log:
            process = psutil.Popen(
                [sys.executable, "-P", "-m", "worklife.desk.runner", task.folder.resolve()],
                cwd=task.folder if files else None,
                env=os.environ | scratch | {"PYTHONUTF8": "1"},
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                # Apart from the desk's window, so that closing it does not end the task.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        task.pid, task.began = process.pid, process.create_time()
        with process.stdin:  # the runner waits for this, so no task can run without its record
            write_whole(task.folder / "task.json", msgspec.json.encode(task))
        threading.Thread(target=process.wait, daemon=True).start()
        return task


def build(title: str, targets: list[str]) -> Task:
    """One at a time. Asking again for the one that is running, as from a second tab, joins it."""
    with SAVING:
        last = next((task for task in listed() if task.targets), None)
        if last and last.status == "running":
            if last.targets == targets:
                return last
            raise InputError(f"Another build is running: {last.title}. Wait for it, or cancel it.")
        # A build that was cut short, here or in a terminal, has left Snakemake's lock behind.
        stale = any(LOCKS.glob("*")) and not building_elsewhere()
        unlock = [[*SNAKEMAKE, "--unlock", "--quiet", "all"]] if stale else []
        return start(title, [*unlock, [*SNAKEMAKE, *targets]], targets)


def cancel(task: Task) -> None:
    """A job renames its results only once they are whole, so it can be ended at any moment."""
    with SAVING:
        if task.status != "running" or not (runner := task.process):
            return
        waiting, stopped = [runner], []
        while waiting:  # each is held still first, or it could start another unseen
            with suppress(psutil.Error):
                (process := waiting.pop()).suspend()
                stopped.append(process)
                waiting += process.children()
        for process in stopped:
            with suppress(psutil.Error):
                process.kill()
        psutil.wait_procs(stopped, timeout=2)
        if not (task.folder / "status").is_file():
            write_whole(task.folder / "status", CANCELLED)
        shutil.rmtree(task.scratch, ignore_errors=True)
