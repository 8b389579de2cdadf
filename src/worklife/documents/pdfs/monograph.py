"""Every figure and comparison that the monograph's prose uses."""

import numpy as np
import pandas as pd

from worklife.documents.examples import nearest_cell, pmf_cells
from worklife.documents.pdfs.extended_table import table_pages
from worklife.documents.pdfs.input_tables import input_tables
from worklife.models import competing_risks, interpolation
from worklife.models.arrays import Array
from worklife.models.eligibility import expected_loss
from worklife.reconciliation.agreement import Reconciliation
from worklife.tables.reader import DECREMENTS
from worklife.valuation import assumptions, wording
from worklife.valuation.engines import MEASURES
from worklife.valuation.grids import KEY
from worklife.valuation.valuation import Valuation

SMALLEST_TERM = 0.0005  # a yearly term below this prints as 0.000


def worked_interpolation(valuation: Valuation, printed: pd.DataFrame) -> dict[str, object]:
    (x, s), alpha, beta = nearest_cell(valuation, 26, 3, margin=1), 0.7, 0.2
    ages, services, weights = interpolation.corners(np.array([x + alpha]), np.array([s + beta]))
    corners = printed.cr_wle.loc[list(zip(ages[:, 0], services[:, 0], strict=True))].to_numpy()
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
    eligible = assumptions.eligible_from(valuation, force, age, service)
    return {
        "bands": assumptions.retirement_bands(valuation),
        "age": int(age[0]),
        "expected_loss": expected_loss(force, age)[0],
        "lost": int(assumptions.lost_service(valuation, force, age)[0]),
        "workers": list(zip(service.tolist(), eligible.tolist(), strict=True)),
    }


def model_comparison(printed: pd.DataFrame) -> dict[str, object]:
    """Counted on the two-decimal figures, which a reader can check."""

    def rows_where(holds: pd.Series) -> dict[str, int]:
        ages = holds[holds].index.get_level_values("age")
        return {"rows": len(ages), "youngest": min(ages, default=0), "oldest": max(ages, default=0)}

    gap = (printed.markov_wle - printed.cr_wle).round(2)
    return {
        "markov_higher": rows_where(gap > 0),
        "markov_lower": rows_where(gap < 0),
        "markov_double": rows_where(printed.markov_wle > 2 * printed.cr_wle),
        "sd_double": rows_where(printed.cr_sd > 2 * printed.markov_sd),
        "sd_markov_higher": rows_where(printed.markov_sd > printed.cr_sd),
        "widest": {"cell": gap.abs().idxmax(), "gap": gap.abs().max()},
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
    printed = table.set_index(KEY)[list(MEASURES)].apply(interpolation.as_printed)
    departures = reconciliation["departures"] if reconciliation else []
    return {
        "valuation": valuation,
        "decrements": [name for name in DECREMENTS if name in valuation.tables],
        "conventions": wording.conventions(valuation),
        "adjustments": wording.adjustments(valuation),
        "mortality_rule": wording.mortality_rule(valuation),
        "rows": len(table),
        "at": lambda cell: printed.loc[tuple(cell)],
        "entrant": nearest_cell(valuation, 20, 0),
        "veteran": nearest_cell(valuation, 50, 25),
        "example": worked_interpolation(valuation, printed),
        "eligibility": eligibility_examples(valuation),
        "comparison": model_comparison(printed),
        "pages": table_pages(table, {(int(row["age"]), int(row["service"])) for row in departures}),
        "input_tables": input_tables(valuation),
        "pmf_cells": pmf_cells(valuation),
        "first_masses": pmfs[0][:2],
        "yearly_terms": yearly_terms(pmfs[-1]),
        "measures": MEASURES,
        "reconciliation": reconciliation,
    }
