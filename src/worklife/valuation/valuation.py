"""A valuation, validated and ready to calculate with."""

import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import asdict, dataclass, field, replace
from typing import Concatenate, ParamSpec

import numpy as np

from worklife.errors import InputError
from worklife.models.arrays import Whole
from worklife.settings.dates import long_date, parse_date
from worklife.tables.plausibility import confirmed_features
from worklife.tables.rate_table import RateTable
from worklife.tables.reader import DECREMENTS
from worklife.valuation.about import About, Ages
from worklife.valuation.groups import SOLVED, Group
from worklife.valuation.known import Alteration
from worklife.valuation.method import (
    NAMED,
    OWN_TABLE,
    SCALE_AA,
    TRANSITIONS,
    Method,
    tables_behind,
    weights,
)
from worklife.valuation.notice import in_short, notices

TABLE_2007 = "the 2007 table, the table of railroad worklife in Skoog and Ciecka's 2007 monograph"
RECONSTRUCTED = (
    "The Markov figures rest on chances of leaving and returning to the labor force that were "
    f"reconstructed from {TABLE_2007}. They are not published data. Any agreement with that table "
    "is therefore calibration, the result of adjusting them to match it, and not replication."
)
FITTED = f"Some of the mortality rates come from a curve fitted to {TABLE_2007}."
FITTED_IN_SHORT = "mortality tail fitted"
SYNTHETIC = "The tables are synthetic, made up as an example. Do not use these figures in a case."
CONFIRMED = "{}. That is unusual, and whoever entered the tables has confirmed that it is meant."
EARLY_PENSIONS = (
    "The Markov model does not suit this plan. It treats taking a pension as the end of all work, "
    "and here a pension can be taken as early as age {age}, when many people go on to another job. "
    "Its figures may therefore fall well short of worklife in any industry."
)
MENS_TRANSITIONS = (
    "The Markov figures pair women's mortality with men's chances of leaving and returning to the "
    "labor force. They are not the worklife expectancy of women."
)
GROUPED = (
    "The Markov figures use chances of leaving and returning to the labor force in 2012–17, for US "
    "{group}. Their source: {solved} The choice of sex and education changes those chances alone, "
    "and none of the valuation's rates of death, retirement, disability or withdrawal."
)
BEGIN_LATER = " The chances begin at age {age}. Any figure for a younger age uses those for {age}."
RECORDED_LOSS = (
    " The years of service lost to inactivity are those that the setting lost_service gives, and "
    "were not worked out again for this group."
)
NO_GROUPS = (
    "this project lacks transitions_2012_17.csv or mortality_2014.csv in data/raw/labor_force. Run "
    "`worklife init` in an empty folder, and copy both files from there."
)
EARLY = 55  # a pension at this age or sooner is seldom the end of a working life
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
    altered: dict[str, Alteration] = field(default_factory=dict)  # by the keys of the tables
    groups: dict[str, RateTable] = field(default_factory=dict)  # by `Group.key`
    held: bool = False  # whether `lost_service` was computed, and then fixed for a what-if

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
        return self.about.transitions.reconstructed and not self.method.group

    def group_table(self, group: Group, column: str) -> RateTable:
        if not self.groups:
            raise InputError(f"The rates for {group} cannot be used, because {NO_GROUPS}")
        return self.groups[group.key(column)]

    def group_ages(self, group: Group) -> tuple[int, int]:
        return self.group_table(group, TRANSITIONS[0]).span("age")

    @property
    def transitions(self) -> dict[str, RateTable]:
        """Those that the Markov model uses."""
        if group := self.method.group:
            return {name: self.group_table(group, name) for name in TRANSITIONS}
        return {name: self.tables[name] for name in TRANSITIONS}

    @property
    def transitions_source(self) -> str:
        return self.method.group.source if self.method.group else self.about.transitions.source

    @property
    def tables_used(self) -> dict[str, RateTable]:
        return self.tables | self.transitions

    @property
    def fitted(self) -> bool:
        return any(name in self.about.fitted for name in self.method.mortality_names)

    @property
    def earliest_pension(self) -> int | None:
        """The youngest age at which anyone in the table can take an age retirement."""
        table = self.tables.get("age_retirement")
        cells = [cell for cell in table.cells if cell.rate] if table else []
        ages = [(max(c.age.low, self.ages.first + c.service.low), c.age.high) for c in cells]
        return min((age for age, high in ages if high is None or age <= high), default=None)

    @property
    def mostly_women(self) -> bool:
        """As far as the settings and the names of the mortality tables show."""
        own = self.about.tables["mortality"]
        described = f"{own.title} {own.file} {own.sheet} {own.column}"

        def for_women(name: str) -> bool:
            words = described if name == OWN_TABLE else name
            declared = name not in NAMED and self.method.table_sex == "female"
            return declared or bool(re.search("female|women", words, re.IGNORECASE))

        parts = weights(self.method.mortality_basis)
        return sum(weight for name, weight in parts.items() if for_women(name)) >= 0.5

    @property
    def provenance(self) -> list[str]:
        about, facts = self.about, []
        if about.publisher:
            facts.append(f"was published by {about.publisher}")
        if about.as_of:
            facts.append(f"is as of {long_date(parse_date(about.as_of))}")
        said = [f"The {self.title.removeprefix('The ')} {', and '.join(facts)}."] if facts else []
        if about.later_valuations:
            said.append("Later valuations exist.")
        return [" ".join(said)] if said else []

    def altered_among(self, keys: Iterable[str]) -> list[Alteration]:
        return [self.altered[key] for key in keys if key in self.altered]

    def altered_for(self, models: Collection[str] = ("markov",)) -> list[Alteration]:
        """The altered tables that these models read. A Markov model reads the most."""
        if not (self.altered and models):
            return []
        method, keys = self.method, list(DECREMENTS[1:])
        for name in method.mortality_names:
            keys += tables_behind(name)
            if (base := method.base_of(name)) and method.scale_for(base[1]) == SCALE_AA:
                keys.append(f"scale_aa_{base[1]}")
        if any(model.startswith("markov") for model in models):
            keys += map(method.group.key, TRANSITIONS) if method.group else TRANSITIONS
        return self.altered_among(key for key in self.altered if key in keys)

    def _caveats(self, models: Collection[str]) -> dict[str, str]:
        """Each caveat that applies to these models, in a few words and in full."""
        unusual = [
            f"{declared.name} has {feature}"
            for name, declared in self.about.tables.items()
            if name in self.tables
            for feature in confirmed_features(self.tables[name], name, declared)
        ]
        found = {"unusual rates confirmed": CONFIRMED.format("; ".join(unusual))} if unusual else {}
        if self.about.synthetic:
            found["synthetic tables"] = SYNTHETIC
        if self.fitted:
            found[FITTED_IN_SHORT] = FITTED
        if any(model.startswith("markov") for model in models):
            found |= self._markov()
        return found

    def _markov(self) -> dict[str, str]:
        found = {"Markov transitions reconstructed": RECONSTRUCTED} if self.reconstructed else {}
        if group := self.method.group:
            short = f"2012–17 transitions for {group}, solved from published expectancies"
            found[short] = self._grouped(group)
        if (age := self.earliest_pension) is not None and age <= EARLY:
            found["Markov model unsuited to early pensions"] = EARLY_PENSIONS.format(age=age)
        if (self.reconstructed or (group and group.sex == "male")) and self.mostly_women:
            found["men's transitions with women's mortality"] = MENS_TRANSITIONS
        return found

    def _grouped(self, group: Group) -> str:
        said = GROUPED.format(group=group, solved=SOLVED)
        # A valuation that was opened without its tables is only being named.
        if self.groups and (first := self.group_ages(group)[0]) > self.ages.first:
            said += BEGIN_LATER.format(age=first)
        if not (isinstance(self.method.lost_service, str) or self.held):
            said += RECORDED_LOSS
        return said

    def caveats_for(self, models: Collection[str], also: Iterable[Alteration] = ()) -> list[str]:
        """`also` are the altered tables that a document reads for other purposes."""
        said = [*self.provenance, *self._caveats(models).values()] if models else []
        return notices([*self.altered_for(models), *also]) + said

    @property
    def general_caveats(self) -> list[str]:
        """What every output that shows this valuation's figures has to say."""
        return self.caveats_for(["competing_risks"])

    @property
    def markov_caveats(self) -> list[str]:
        return list(self._markov().values())

    @property
    def caveats(self) -> list[str]:
        return self.caveats_for(["markov"])

    @property
    def other_caveats(self) -> list[str]:
        """For a document that gives its altered tables a place of their own."""
        return replace(self, altered={}).caveats

    def basis_for(self, models: Collection[str], also: Iterable[Alteration] = ()) -> str:
        """The caveats in a few words, for a column beside the figures."""
        said = self._caveats(models) if models else {}
        ordered = sorted(said, key=lambda words: words == FITTED_IN_SHORT)  # as released
        return "; ".join(filter(None, [in_short([*self.altered_for(models), *also]), *ordered]))

    @property
    def basis(self) -> str:
        return self.basis_for(["markov"])

    def settings(self) -> dict[str, object]:
        method = asdict(self.method)
        if not self.method.group:  # as released
            del method["labor_force"]
        rest = {"ages": asdict(self.ages), "method": method}
        if self.altered:
            rest["altered_tables"] = {key: asdict(one) for key, one in self.altered.items()}
        return {"id": self.id, **asdict(self.about), **rest}
