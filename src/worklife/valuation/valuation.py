"""A valuation, validated and ready to calculate with."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from typing import Concatenate, ParamSpec

import numpy as np

from worklife.models.arrays import Whole
from worklife.tables.rate_table import RateTable
from worklife.valuation.about import About, Ages
from worklife.valuation.method import Method

RECONSTRUCTED = (
    "Markov figures rest on labor-force transitions reconstructed from the 2007 table, "
    "so their agreement with that table is calibration, not replication."
)
FITTED = "Mortality past the end of the valuation's table is a curve fitted to the 2007 table."
SYNTHETIC = "The tables are synthetic, made up as an example. Do not use these figures in a case."
Fields = ParamSpec("Fields")


def changing(_: Callable[Fields, Method]) -> "Callable[Concatenate[Valuation, Fields], Valuation]":
    """A copy with some settings changed. With Method's signature, mypy checks each name."""
    return lambda self, **settings: replace(self, method=replace(self.method, **settings))  # type: ignore


@dataclass(frozen=True)
class Valuation:
    id: str
    about: About
    ages: Ages
    method: Method
    tables: dict[str, RateTable]  # an absent decrement has no entry

    changed = changing(Method)

    def cells(self, corners: bool = False) -> tuple[Whole, Whole]:
        """Age and service of each row. Interpolation also needs the `corners` one year past it."""
        years = self.ages.last - self.ages.first + 1
        age, service = np.tril_indices(years, k=int(corners), m=years + 1)
        return age + self.ages.first, service

    @property
    def title(self) -> str:
        return self.about.title

    @property
    def reconstructed(self) -> bool:
        return self.about.transitions.reconstructed

    @property
    def fitted(self) -> bool:
        return any(name in self.about.fitted for name in self.method.mortality_names)

    @property
    def caveats(self) -> list[str]:
        """What every output that shows this valuation's figures has to say."""
        applies = {SYNTHETIC: self.about.synthetic, RECONSTRUCTED: self.reconstructed}
        return [text for text, said in (applies | {FITTED: self.fitted}).items() if said]

    @property
    def basis(self) -> str:
        """The same in a few words, for a column beside the figures."""
        applies = {
            "synthetic tables": self.about.synthetic,
            "Markov transitions reconstructed": self.reconstructed,
            "mortality tail fitted": self.fitted,
        }
        return "; ".join(text for text, said in applies.items() if said)

    def settings(self) -> dict[str, object]:
        rest = {"ages": asdict(self.ages), "method": asdict(self.method)}
        return {"id": self.id, **asdict(self.about), **rest}
