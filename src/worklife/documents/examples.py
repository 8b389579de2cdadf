"""The workers whom the documents use as examples: those of 2007, kept inside the table."""

from worklife.valuation.valuation import Valuation

Cell = tuple[int, int]


def nearest_cell(valuation: Valuation, age: int, service: int, margin: int = 0) -> Cell:
    """`margin` leaves room for the next age and the next year of service."""
    ages = valuation.ages
    age = min(max(age, ages.first + margin), ages.last - margin)
    return age, min(service, age - ages.first - margin)


def pmf_cells(valuation: Valuation) -> list[Cell]:
    return [nearest_cell(valuation, *cell) for cell in ((20, 0), (40, 0), (40, 15))]
