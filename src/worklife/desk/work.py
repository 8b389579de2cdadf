"""The page of one task: its progress, and then its results or its verdict."""

import re
from pathlib import Path

from flask import Blueprint, abort, redirect, render_template, url_for
from werkzeug import Response

from worklife.desk import tasks
from worklife.desk.results import results_among
from worklife.desk.tasks import STEP, Task
from worklife.files import read_json

pages = Blueprint("work", __name__, url_prefix="/work")
# The page lists the results itself.
ROUTINE = re.compile(
    r"Using workflow specific |Full log: |The build made |  results/|Nothing to be done"
    r"|.*: state this digest in "
)
AGREES = "Recomputed, and agrees: "
VERDICT = re.compile(r"(OK|FAILED|INCOMPLETE): (.*)")


def show(task: Task) -> Response:
    return redirect(url_for("work.task_page", task_id=task.id), 303)


def task_named(task_id: str) -> Task:
    return next((task for task in tasks.listed() if task.id == task_id), None) or abort(404)


def verdict_of(task: Task) -> dict[str, object] | None:
    """What `worklife verify` printed, in its parts. None if it gave no verdict."""
    *before, last = [line for line in task.lines if line] or [""]
    expected = {"0": "OK", "1": "FAILED", "3": "INCOMPLETE"}.get(task.status)
    if not (found := VERDICT.fullmatch(last)) or found[1] != expected:
        return None
    parts: dict[str, list[str]] = {"": []}
    for line in before:
        if line.startswith("What ") and line.endswith(":"):
            parts.setdefault(line.removesuffix(":"), [])
        elif line.startswith(" ") and (items := list(parts.values())[-1]):
            items[-1] += f"\n{line.strip()}"
        else:
            list(parts.values())[-1].append(line.removeprefix("- "))
    remarks = parts.pop("")
    return {
        "word": found[1],
        "sentence": found[2],
        "expected": any(word.startswith("--expect") for word in task.commands[-1]),
        "remarks": [line for line in remarks if not line.startswith(AGREES)],
        "agreeing": [line.removeprefix(AGREES) for line in remarks if line.startswith(AGREES)],
        "parts": parts,
    }


@pages.get("/<task_id>")
def task_page(task_id: str) -> str:
    return render_template("task.html", task=task_named(task_id))


@pages.get("/<task_id>/progress")
def progress(task_id: str) -> str:
    task = task_named(task_id)
    status = task.status
    made = results_among(task.targets) if status.isdecimal() else []
    compared = (one.name for one in made if one.name.endswith("/comparison.json") and not one.stale)
    return render_template(
        "progress.html",
        task=task,
        status=status,
        said=[
            line for line in task.lines if line and not (STEP.match(line) or ROUTINE.match(line))
        ],
        results=made,
        comparison=next((read_json(Path(name)) for name in compared), None),
        verdict=None if task.targets else verdict_of(task),
    )


@pages.post("/<task_id>/cancel")
def cancel(task_id: str) -> Response:
    tasks.cancel(task := task_named(task_id))
    return show(task)
