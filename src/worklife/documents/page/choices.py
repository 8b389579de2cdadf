"""The transitions that the page offers, and what it must say with each."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from worklife.documents.page.rates import chosen_rates, table_rates
from worklife.documents.templates import typeset
from worklife.valuation import general
from worklife.valuation.groups import DEATH, GROUPS, PEOPLE, Group
from worklife.valuation.known import Alteration
from worklife.valuation.notice import for_template
from worklife.valuation.valuation import Valuation
from worklife.valuation.wording import adjustments
from worklife.workers.general import general_notes
from worklife.workers.look_up import Basis

OWN = "own"


@dataclass
class AlteredLists:
    """Each distinct list of altered cells. One can be long, and most choices share it."""

    lists: list[dict[str, object]] = field(default_factory=list)

    def number(self, altered: Sequence[Alteration]) -> int:
        if (found := for_template(altered)) not in self.lists:
            self.lists.append(found)
        return self.lists.index(found)


def in_short(basis: Basis) -> str:
    adjusted = "rates adjusted" if adjustments(basis.valuation) else ""
    said = "; ".join(filter(None, [basis.in_short, adjusted]))
    return typeset(f"Caveats, given in full below: {said}.") if said else ""


def choice(basis: Basis, altered: AlteredLists) -> dict[str, object]:
    return {
        **chosen_rates(basis.valuation),
        "group": typeset(str(basis.valuation.method.group or "")),
        "short": in_short(basis),
        "notes": [typeset(note) for note in basis.notes],
        "altered": altered.number(basis.altered),
    }


def general_choice(valuation: Valuation, group: Group, altered: AlteredLists) -> dict[str, object]:
    tables = general.altered_for(valuation, group)
    return {
        "notes": {s: [*map(typeset, general_notes(group, s, tables))] for s in general.STATES},
        "altered": altered.number(tables),
    }


def choices(basis: Basis, altered: AlteredLists) -> dict[str, object]:
    """The valuation's own, and each group's if the project has their files."""
    valuation = basis.valuation
    found: dict[str, object] = {OWN: choice(basis, altered)}
    for group in GROUPS if valuation.groups else ():
        grouped = replace(basis, valuation=valuation.changed(labor_force=group.setting))
        found[f"{group.sex} {group.education}"] = {
            **choice(grouped, altered),
            "ages": valuation.group_ages(group),
            "general": general_choice(valuation, group, altered),
        }
    return found


def life_tables(valuation: Valuation) -> dict[str, object]:
    """By sex, for general worklife."""
    sexes = PEOPLE if valuation.groups else ()
    return {sex: table_rates(valuation.group_table(Group(sex), DEATH)) for sex in sexes}
