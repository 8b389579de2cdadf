"""How printed tables became one rate for each age and service, in sentences."""

from collections.abc import Iterator

from worklife.tables.bands import HIGHEST, Band
from worklife.tables.declared import LIMITS, Declared, Part
from worklife.tables.expand import limits_of
from worklife.tables.rate_table import RateTable

BETWEEN = {
    "linear": "rates between those printed are interpolated in a straight line",
    "geometric": "rates between those printed are interpolated at a constant ratio",
    "step": "each printed rate holds until the next",
}


def extent(band: Band) -> str:
    if band.high is None:
        return f"{band.low} or more"
    return str(band.low) if band.low == band.high else f"{band.low} to {band.high}"


def captions(declared: Declared) -> list[str]:
    """One for each printed table. A table that stands alone needs none."""
    if len(declared.parts) < 2:
        return [""]
    return [
        f"Part {number}" + f": {part.title}" * bool(part.title)
        for number, part in enumerate(declared.parts, 1)
    ]


def about_part(table: RateTable, part: Part, name: str) -> Iterator[str]:
    if limits := limits_of(part):
        bands = (f"{LIMITS[key]} is {extent(band)}" for key, band in limits.items())
        yield f"the rates apply only where {' and '.join(bands)}"
    if "entry_age" in table.axes:
        yield "entry age is taken as age less years of service"
    if part.interpolation:
        yield BETWEEN[part.interpolation]
        blank = any(cell.rate is None for cell in table.cells)
        if blank and not part.blank and part.interpolation != "step":
            yield (
                "next to a blank, the entry for the lower age and service holds instead"
                if name == "age_retirement"
                else "a blank where no worker can be is left out of the interpolation"
            )
    if part.blank:
        yield "a blank or a dash is read as zero"
    if name == "disability" and (last := table.reach("age")[1]) < HIGHEST:
        yield f"the rate is zero past age {last}"


def recipe(table: RateTable, declared: Declared, name: str) -> list[str]:
    """Nothing, for a table that is used as printed."""
    if not table.parts:
        return []
    said, several = [], len(table.parts) > 1
    if several and declared.combine == "add":
        said.append(f"The rate is the sum of {len(table.parts)} parts.")
    elif several:
        said.append(f"The rate comes from whichever of {len(table.parts)} parts applies.")
    for number, pair in enumerate(zip(table.parts, declared.all_parts, strict=True), 1):
        if clauses := "; ".join(about_part(*pair, name)):
            said.append(f"In part {number}, {clauses}." if several else f"{clauses.capitalize()}.")
    if declared.certain_at:
        said.append(
            f"From age {declared.certain_at} the rate is taken to be 1, whatever the service and "
            "whatever is printed."
        )
    return said
