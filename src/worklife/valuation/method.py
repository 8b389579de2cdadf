"""The conventions and adjustments that a valuation, a case or a scenario may set."""

from dataclasses import dataclass
from typing import Any

from worklife.valuation.groups import Group

Blend = str | dict[str, float]
Changes = dict[str, Any]  # some fields of Method, under the names that a user's file gave

MODELS = {
    "competing_risks": "Competing risks",
    "markov": "Markov",
    "three_decrement": "Three-decrement",
    "aar": "AAR",
    "markov_exact": "Markov, exact service",
}
OWN_TABLE = "valuation"
LAST_RATE = "last_rate"
SEXES = ("male", "female")
RP2000_COLUMNS = (
    "employee",
    "healthy_annuitant",
    "combined_healthy",
    "disabled_retiree",
    "blue_collar",
    "white_collar",
)
RP2000 = [
    f"rp2000_{sex}_{kind}" for sex in SEXES for kind in (*RP2000_COLUMNS, "employee_annuitant")
]
RP2000_TAIL = "rp2000_male_blue_collar"
RP2000_YEAR = 2000
# Each is a file under data/raw/life_tables, named for its publisher, year and sex.
LIFE_TABLES = {
    "ssa_2003_male": "Social Security's 2003 period life table for men",
    "nchs_2023_male": "the National Center for Health Statistics' 2023 life table for men",
    "nchs_2023_female": "the National Center for Health Statistics' 2023 life table for women",
}
NAMED = [*RP2000, *LIFE_TABLES]
TRANSITIONS = ("active_to_inactive", "inactive_to_active")
SCALE_AA = "scale_aa"
PROJECTION = ("projection", "improvement", "projection_year", "table_year", "table_sex")


@dataclass(frozen=True)
class Method:
    """The defaults are the 2007 conventions, with nothing fitted. See docs/settings.md."""

    mortality_basis: Blend = OWN_TABLE
    mortality_tail: Blend = RP2000_TAIL
    projection: str = "none"
    improvement: str | dict[str, str] = SCALE_AA  # one scale for everyone, or one for each sex
    projection_year: int | None = None
    table_year: int | str | None = None
    table_sex: str = "male"
    exact_age: str = "average_curves"
    conversion: str = "linear"
    disability_below_lowest_band: str = "lowest_band"
    labor_force: dict[str, str] | None = None  # a group, in place of the valuation's transitions
    markov_mortality_row: str = "next"
    lost_service: str | dict[str, int] = "computed"
    compensable_disability: float = 0.0
    compensable_deaths: float = 0.0
    mortality_scale: float = 1.0
    age_retirement_scale: float = 1.0
    disability_scale: float = 1.0
    withdrawal_scale: float = 1.0

    def factor(self, decrement: str) -> float:
        """What a decrement's printed rates are multiplied by."""
        netted = {"mortality": self.compensable_deaths, "disability": self.compensable_disability}
        scale: float = getattr(self, f"{decrement}_scale")
        return scale * (1 - netted.get(decrement, 0))

    @property
    def group(self) -> Group | None:
        return Group(**self.labor_force) if self.labor_force else None

    @property
    def mortality_names(self) -> list[str]:
        return list(weights(self.mortality_basis) | weights(self.mortality_tail))

    @property
    def mortality_files(self) -> list[str]:
        return [name for name in self.mortality_names if "." in name]

    def scale_for(self, sex: str) -> str:
        return self.improvement if isinstance(self.improvement, str) else self.improvement[sex]

    @property
    def improvement_files(self) -> list[str]:
        return [name for name in dict.fromkeys(map(self.scale_for, SEXES)) if "." in name]

    def base_of(self, name: str) -> tuple[int, str] | None:
        """The year and sex from which a table is projected, or None if it is not."""
        year, sex = year_and_sex(name) if name in NAMED else (self.table_year, self.table_sex)
        # The RP-2000 report does not improve the mortality of the disabled.
        exempt = name == LAST_RATE or name.endswith("_disabled_retiree")
        if self.projection == "none" or exempt or not isinstance(year, int):
            return None
        return year, sex


def year_and_sex(name: str) -> tuple[int, str]:
    """Of a named table."""
    parts = name.split("_")
    return (RP2000_YEAR, parts[1]) if name in RP2000 else (int(parts[1]), parts[2])


def tables_behind(name: str) -> list[str]:
    """The keys of the tables that a mortality name reads, from the youngest ages up."""
    if name == OWN_TABLE:
        return ["mortality"]
    if name in RP2000 and "_employee" in name:  # the report continues these with annuitants
        return [f"rp2000_{year_and_sex(name)[1]}_{s}" for s in ("employee", "healthy_annuitant")]
    if name in LIFE_TABLES and name.startswith("nchs_"):  # these stop at 99
        return [name, f"rp2000_{year_and_sex(name)[1]}_combined_healthy"]
    return [name]


def weights(blend: Blend) -> dict[str, float]:
    return {blend: 1.0} if isinstance(blend, str) else blend
