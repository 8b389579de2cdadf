"""The account of a reading: what was taken, what was left, and what is wrong."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import groupby

from worklife.errors import refuse

NOTES: ContextVar[list[str] | None] = ContextVar("notes", default=None)


def note(message: str) -> None:
    """Something that `worklife read` tells, and that needs no warning in a build."""
    if (notes := NOTES.get()) is not None and message not in notes:
        notes.append(message)


@contextmanager
def taking_notes() -> Iterator[list[str]]:
    notes: list[str] = []
    token = NOTES.set(notes)
    try:
        yield notes
    finally:
        NOTES.reset(token)


def some(items: Iterable[str], most: int = 12, between: str = ", ") -> str:
    found = list(dict.fromkeys(items))
    more = f"{between}and {len(found) - most:,} more" if len(found) > most else ""
    return between.join(found[:most]) + more


def runs(numbers: Iterable[int]) -> str:
    """Such as "rows 1-3, 9"."""
    ordered = sorted(set(numbers))
    groups = ([n for _, n in run] for _, run in groupby(enumerate(ordered), lambda p: p[1] - p[0]))
    spans = (f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in groups)
    return f"row{'s' * (len(ordered) > 1)} {some(spans, 6)}"


class Problems:
    """A file's problems. Each cause gets one message, which lists its other places."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.causes: dict[str, tuple[str, list[str]]] = {}

    def add(self, place: str, message: str, cause: str = "") -> None:
        self.causes.setdefault(cause or message, (message, []))[1].append(place)

    def __iter__(self) -> Iterator[str]:
        for message, (first, *others) in self.causes.values():
            rest = [place.removeprefix(f"{self.file}, ") for place in others if place != first]
            yield f"{first}: {message}" + (f" Likewise {some(rest, 5, '; ')}." if rest else "")

    def refuse(self) -> None:
        refuse(self)
