"""Where each setting is in a form, and messages in the form's own words."""

import re
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from worklife.cases.form.layout import WORDS, choices, layout, schema_at
from worklife.settings.loader import Record, SettingsFile
from worklife.settings.schema import Key, Missing, Worded


class Place(NamedTuple):
    sheet: str
    cells: str  # none, if the row has been deleted
    label: str = ""
    help: str = ""  # for a cell that is empty

    def __str__(self) -> str:
        noun = "cells" if ":" in self.cells else "cell"
        cells = f", {noun} {self.cells}" if self.cells else ""
        return f'sheet "{self.sheet}"{cells}' + (f" ({self.label})" if self.label else "")


@cache
def labels() -> dict[str, str]:
    """For each setting that a message may name."""
    rows = [row for page in layout().labelled for row in page.rows]
    found = {choice: f'"{words}"' for choice, words in WORDS.items()}
    # A name inside a group, such as `from`, first means the row of a job or of another loss.
    found |= {row.key.rpartition(".")[2]: f'"{row.label}"' for row in rows if "." in row.key}
    found |= {row.key: f'"{row.label}"' for row in reversed(rows)}
    for row in layout().rare.rows:
        for value, words in choices(schema_at(row.path)).items():
            found[f"{row.path[-1]}: {value}"] = f'"{row.label}" to {words}'
    return found | {page.key: f'the sheet "{page.name}"' for page in layout().pages if page.key}


@dataclass(frozen=True)
class Form(SettingsFile[Record]):
    """`lines` only puts the settings in order."""

    places: dict[Key, Place] = field(default_factory=dict)

    def worded(self, message: str) -> str:
        message = message.in_form if isinstance(message, Worded) else message
        return re.sub(r"`([^`]+)`", lambda name: labels().get(name[1], name[0]), message)

    def problem(self, key: Key, message: str) -> str:
        nearest = (key[:n] for n in range(len(key), 0, -1) if key[:n] in self.places)
        if not (place := self.places.get(next(nearest, ()))):
            return f"{self.path}: {self.worded(message).strip()}"
        said = self.worded(message).strip()
        if isinstance(message, Missing):
            lost = "" if place.cells else " It has been deleted, so copy it from a new form."
            said = f"{said}{lost} {place.help}".strip()
        return f"{self.path}, {place}: {said}"
