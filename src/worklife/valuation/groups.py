"""The groups, by sex and education, that have labor-force transitions for 2012–17."""

from collections.abc import Mapping
from dataclasses import dataclass

from worklife.errors import InputError

PEOPLE = {"male": "men", "female": "women"}
ANY_EDUCATION = "all"
# Each completes "men …" or "women …".
EDUCATIONS = {
    ANY_EDUCATION: "at all levels of education",
    "grade_9_or_less": "with schooling to grade 9 or less",
    "grades_10_to_12": "with schooling to grades 10 to 12 and no diploma",
    "ged": "with a GED",
    "high_school": "with a high school diploma",
    "some_college": "with some college and no degree",
    "associate": "with an associate degree",
    "bachelor": "with a bachelor's degree",
    "master": "with a master's degree",
    "professional_or_doctoral": "with a professional or doctoral degree",
}
SOLVED = (
    "Solved from published expectancies (Skoog, Ciecka and Krueger, 2019); not the authors' own "
    "estimates."
)
DEATH = "death_probability"  # the column of rates in MORTALITY_FILE
TRANSITIONS_FILE = "data/raw/labor_force/transitions_2012_17.csv"
MORTALITY_FILE = "data/raw/labor_force/mortality_2014.csv"


@dataclass(frozen=True)
class Group:
    sex: str
    education: str = ANY_EDUCATION

    def __str__(self) -> str:
        return f"{PEOPLE[self.sex]} {EDUCATIONS[self.education]}"

    def key(self, column: str) -> str:
        """Of one of its tables. Its death rates depend on sex alone."""
        education = ANY_EDUCATION if column == DEATH else self.education
        return f"{self.sex} {education} {column}"

    @property
    def setting(self) -> dict[str, str]:
        """As `labor_force` holds it."""
        return {"sex": self.sex, "education": self.education}

    @property
    def source(self) -> str:
        return f"Transitions for 2012–17, for US {self}. {SOLVED}"


GROUPS = [Group(sex, education) for sex in PEOPLE for education in EDUCATIONS]


def as_name(value: object) -> str:
    return "_".join(str(value).casefold().split())


def one_of(value: object, choices: Mapping[str, str], what: str) -> str:
    if (name := as_name(value)) not in choices:
        said = str(value)[:60]
        raise InputError(f'{what} "{said}" is not known. Choose from: {", ".join(choices)}.')
    return name


def group_from(sex: object, education: object) -> Group | None:
    """From a user's words, of which None is one left out."""
    if sex is None and education is None:
        return None
    level = one_of(ANY_EDUCATION if education is None else education, EDUCATIONS, "Education")
    if sex is None:
        raise InputError(f"A level of education needs a sex too. Choose from: {', '.join(PEOPLE)}.")
    return Group(one_of(sex, PEOPLE, "Sex"), level)
