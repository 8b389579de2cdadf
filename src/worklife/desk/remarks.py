"""Calling the library from a server's threads, and keeping what it says."""

import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from worklife.errors import MOST_PROBLEMS, InputError, InputWarning, describe

# Neither PDFium nor Python's catching of warnings can be shared between threads.
ONE_AT_A_TIME = threading.RLock()
# The library advises someone who has a terminal and a text editor.
AT_THE_DESK = {
    r"Write each answer over YOUR_ANSWER\.": "Open that valuation from the first page to do so.",
    r"Compare them with the PDF and with the proof that `worklife check (\S+)` .*": (
        r"Open the valuation \1 from the first page, and confirm its tables and its answers."
    ),
    r"start it with `worklife new \S+`": "start it on the first page",
    r"Start one with `worklife form FILE\.xlsx`": "Download one from the first page",
    r"Name one with `worklife compare --method`, or rewrite either file in format 2": (
        "Enter either case on a blank form from the first page, and compare that"
    ),
    r", with `worklife compare --method`": " as the opinion of the first case",
    r"(, as none was given| the one given) with --expect": r"\1",
    r"change `ages` in valuation\.yaml": r"\g<0>. The youngest age is among the answers",
    r"put `stops_short: true` under (\w+) in valuation\.yaml": (
        r"set `stops_short` under “More ways to read it”, on the page of the table `\1`"
    ),
}


def at_the_desk(message: str) -> str:
    for advice, instead in AT_THE_DESK.items():
        message = re.sub(advice, instead, message)
    return message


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
