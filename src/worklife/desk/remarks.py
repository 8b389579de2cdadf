"""Calling the library from a server's threads, and keeping what it says."""

import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from worklife.errors import MOST_PROBLEMS, InputError, InputWarning, describe

# Neither PDFium nor Python's catching of warnings can be shared between threads.
ONE_AT_A_TIME = threading.RLock()


@dataclass
class Remarks:
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@contextmanager
def listening() -> Iterator[Remarks]:
    """A refusal ends the block, and is kept with the warnings instead of being raised."""
    remarks = Remarks()
    with ONE_AT_A_TIME, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        try:
            yield remarks
        except InputError as error:
            many = len(error.problems) > MOST_PROBLEMS
            remarks.problems += str(error).split("\n") if many else error.problems
        except OSError as error:
            remarks.problems.append(describe(error))
    said = (str(each.message) for each in caught if each.category is InputWarning)
    remarks.warnings = list(dict.fromkeys([*remarks.warnings, *said]))


@contextmanager
def quietly() -> Iterator[None]:
    """For work whose warnings the next page gives anyway. A refusal is raised."""
    with ONE_AT_A_TIME, warnings.catch_warnings(action="ignore", category=InputWarning):
        yield
