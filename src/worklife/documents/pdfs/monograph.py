"""Every figure and comparison that the monograph's prose uses."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from worklife.documents.examples import Cell, nearest_cell, pmf_cells
from worklife.documents.pdfs.extended_table import table_pages
from worklife.documents.pdfs.input_tables import input_tables
from worklife.documents.pdfs.outside_tables import outside_tables
from worklife.models import competing_risks, distribution, interpolation, markov
from worklife.models.arrays import Array
from worklife.models.eligibility import fixed_in_advance
from worklife.reconciliation.agreement import (
    Reconciliation,
    departing_cells,
    is_reproduced,
    misprinted,
)
from worklife.studies.sensitivity import ALSO_READ
from worklife.tables.reader import DECREMENTS
from worklife.valuation import assumptions, engines, wording
from worklife.valuation.engines import MEASURES
from worklife.valuation.grids import KEY
from worklife.valuation.method import OWN_TABLE, weights
from worklife.valuation.mortality import basis_ends
from worklife.valuation.notice import for_template
from worklife.valuation.valuation import EARLY, Valuation

SMALLEST_TERM = 0.0005  # a yearly term below this prints as 0.000
SD_CROSSING = 53  # the age in the 2007 monograph's footnote 4


def row_at(printed: pd.DataFrame, cell: Cell) -> dict[str, float]:
    return dict(printed.set_index(KEY).loc[cell])


def worked_interpolation(valuation: Valuation, printed: pd.DataFrame) -> dict[str, object]:
    (x, s), alpha, beta = nearest_cell(valuation, 26, 3, margin=1), 0.7, 0.2
    ages, services, weights = interpolation.corners(np.array([x + alpha]), np.array([s + beta]))
    cells = zip(ages[:, 0], services[:, 0], strict=True)
    corners = np.array([row_at(printed, cell)["cr_wle"] for cell in cells])
    a, b, c, d = corners
    return {
        **{"x": x, "s": s, "alpha": alpha, "beta": beta, "A": a, "B": b, "C": c, "D": d},
        "by_age": (a + alpha * (c - a), b + alpha * (d - b)),
        "by_service": (a + beta * (b - a), c + beta * (d - c)),
        "result": interpolation.interpolate(corners[:, None], weights)[0],
    }


def eligibility_examples(valuation: Valuation) -> dict[str, object]:
    cells = dict.fromkeys(nearest_cell(valuation, 45, years) for years in (16, 10))
    age, service = np.array(list(cells)).T
    force = assumptions.labor_force(valuation)
    eligible = np.maximum(assumptions.eligible_from(valuation, force, age, service), age[0])
    cell = valuation.cells()
    by_rule = assumptions.eligible_from(valuation.changed(lost_service="computed"), force, *cell)
    unlike = (by_rule != assumptions.eligible_from(valuation, force, *cell)).any(axis=1)
    # The 2007 monograph's footnote 3 keeps the second worker in the lowest band for life.
    lowest_only = fixed_in_advance(force, age[-1:], eligible[-1:, :1])
    lost = assumptions.lost_service_by_age(valuation)
    return {
        "bands": assumptions.retirement_bands(valuation),
        "age": int(age[0]),
        "lost": [(ages.replace("-", "–"), years) for ages, years in lost.items()],
        "unlike_rule": np.unique(cell[0][unlike]).tolist(),
        "workers": list(zip(service.tolist(), eligible.tolist(), strict=True)),
        "lowest_band_only": float(markov.mean_and_sd(lowest_only)[0][0]),
    }


def without_exits(valuation: Valuation, cell: Cell) -> dict[str, float]:
    """The competing-risks expectancy with no withdrawal, and with no disability either."""
    age, service = np.array([cell]).T
    stays = valuation.changed(withdrawal_scale=0.0)
    others = {"withdrawal": stays, "both": stays.changed(disability_scale=0.0)}
    means = {
        name: distribution.mean(engines.pmf(other, "competing_risks", age, service))
        for name, other in others.items()
    }
    return {name: float(interpolation.as_printed(mean)[0]) for name, mean in means.items()}


def model_comparison(printed: pd.DataFrame) -> dict[str, object]:
    """Counted on the two-decimal figures, which a reader can check."""
    age, service = printed[KEY].to_numpy().T
    cr_wle, cr_sd, markov_wle, markov_sd = printed[list(MEASURES)].to_numpy().T

    def rows_where(holds: NDArray[np.bool_]) -> dict[str, int]:
        ages = age[holds].tolist()
        return {"rows": len(ages), "youngest": min(ages, default=0), "oldest": max(ages, default=0)}

    gap = (markov_wle - cr_wle).round(2)
    wider, widest = markov_sd > cr_sd, np.abs(gap).argmax()
    older = wider[age > SD_CROSSING]
    return {
        "sd_crossing": {"age": SD_CROSSING, "rows": len(older), "wider": int(older.sum())},
        "markov_higher": rows_where(gap > 0),
        "markov_lower": rows_where(gap < 0),
        "markov_double": rows_where(markov_wle > 2 * cr_wle),
        "sd_double": rows_where(cr_sd > 2 * markov_sd),
        "sd_markov_higher": rows_where(wider),
        "widest": {"cell": (age[widest], service[widest]), "gap": abs(gap[widest])},
    }


def yearly_terms(pmf: Array) -> list[tuple[str, float, float]]:
    """Equation 3 term by term, with the terms too small to print gathered in the last row."""
    terms = competing_risks.yearly_work(competing_risks.curve_of(pmf))
    shown = int(np.argmax(terms < SMALLEST_TERM))
    rows = [(f"{year + 0.5}", terms[year], terms[: year + 1].sum()) for year in range(shown)]
    return [*rows, (f"{shown + 0.5} and over", terms[shown:].sum(), terms.sum())]


def monograph_values(
    valuation: Valuation,
    table: pd.DataFrame,
    pmfs: list[Array],
    reconciliation: Reconciliation | None,
) -> dict[str, object]:
    printed = table[KEY].join(table[list(MEASURES)].apply(interpolation.as_printed))
    method, entrant = valuation.method, nearest_cell(valuation, 20, 0)
    present = {name: name in valuation.tables for name in DECREMENTS}
    present["mortality"] = basis_ends(valuation) >= 0
    # The departures are from the 2007 method, so they say nothing of a table made another way.
    marked = departing_cells(reconciliation) if is_reproduced(reconciliation) else []
    return {
        "valuation": valuation,
        "marks": bool(marked),
        "causes": [name for name in DECREMENTS if present[name] and method.factor(name)],
        "own_mortality": present["mortality"] and OWN_TABLE in weights(method.mortality_basis),
        "last_mortality_row": basis_ends(valuation),
        "reproduced": is_reproduced(reconciliation),
        "unsuited": (valuation.earliest_pension or EARLY + 1) <= EARLY,
        "without": without_exits(valuation, entrant),
        "altered": for_template(
            [
                *valuation.altered_for(),
                *valuation.altered_among(ALSO_READ),
                *misprinted(reconciliation),
            ]
        ),
        "outside_tables": outside_tables(valuation),
        "conventions": wording.conventions(valuation),
        "adjustments": wording.adjustments(valuation),
        "mortality_rule": wording.mortality_rule(valuation),
        "mortality_tail": wording.mortality_name(valuation, method.mortality_tail),
        "rows": len(printed),
        "at": lambda cell: row_at(printed, cell),
        "entrant": entrant,
        "veteran": nearest_cell(valuation, 50, 25),
        "example": worked_interpolation(valuation, printed),
        "eligibility": eligibility_examples(valuation),
        "comparison": model_comparison(printed),
        "pages": table_pages(printed, marked),
        "input_tables": input_tables(valuation),
        "pmf_cells": pmf_cells(valuation),
        "first_masses": pmfs[0][:2],
        "yearly_terms": yearly_terms(pmfs[-1]),
        "measures": wording.HEADINGS,
        "reconciliation": reconciliation,
    }
