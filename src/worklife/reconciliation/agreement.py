"""How the computed figures compare with the printed ones."""

from typing import NotRequired, TypedDict

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from worklife.errors import InputError
from worklife.models import competing_risks, distribution
from worklife.models.arrays import Array
from worklife.models.interpolation import as_printed, as_stored
from worklife.reconciliation.departures import departure
from worklife.reconciliation.published import Published
from worklife.valuation import assumptions, engines
from worklife.valuation.engines import MEASURES
from worklife.valuation.grids import KEY
from worklife.valuation.known import Alteration
from worklife.valuation.method import RP2000_TAIL
from worklife.valuation.notice import AlteredTable, from_json
from worklife.valuation.valuation import Valuation

APPENDIX_B_CELL = (40, 15)
# Within these, in years, a column is called reproduced.
TOLERANCE = {"cr_wle": 0.01, "cr_sd": 0.01, "markov_wle": 0.02, "markov_sd": 0.02}


class Agreement(TypedDict):
    cells: int
    worst: float
    same_digits: int
    reproduced: NotRequired[bool]


class Reconciliation(TypedDict):
    notes: list[str]
    columns: dict[str, Agreement]
    unfitted: dict[str, Agreement]
    appendix_b: dict[str, float]
    three_decrement: Agreement
    departures: list[dict[str, float | str]]  # rows of the side-by-side table
    departures_worst: float
    # The Markov columns, in the regular cells that never meet the reconstructed transitions.
    already_eligible: dict[str, Agreement]
    altered_printed_tables: NotRequired[list[AlteredTable]]


def is_reproduced(found: Reconciliation | None) -> bool:
    return found is not None and all(column["reproduced"] for column in found["columns"].values())


def departing_cells(found: Reconciliation | None) -> list[tuple[int, int]]:
    return [(int(row["age"]), int(row["service"])) for row in found["departures"]] if found else []


def agreement(computed: ArrayLike, printed: ArrayLike) -> Agreement:
    computed, printed = np.asarray(computed), np.asarray(printed)
    return {
        "cells": len(printed),
        "worst": round(float(np.abs(computed - printed).max(initial=0)), 6),
        "same_digits": int(np.isclose(as_printed(computed), printed).sum()),
    }


def beside_printed(valuation: Valuation, table: pd.DataFrame, published: Published) -> pd.DataFrame:
    keys = list(table[KEY].itertuples(index=False, name=None))
    if set(keys) != published.table.keys():
        raise InputError(
            f"data/raw/{valuation.id}/valuation.yaml: its ages are no longer those of the 2007 "
            "table. Restore them, and copy the folder under a new name to make such a change."
        )
    causes: dict[tuple[int, int], str] = {}
    explained: dict[tuple[int, int], Array] = {}
    for listed in published.departures:
        found = departure(valuation, listed)
        causes |= dict.fromkeys(found, listed.cause)
        explained |= found
    cells = table[[*KEY, *MEASURES]]
    cells[[f"{name}_printed" for name in MEASURES]] = [published.table[key] for key in keys]
    cells["likely_cause"] = [causes.get(key, "") for key in keys]
    with_cause = [explained.get(key, [np.nan] * 2) for key in keys]
    cells[["markov_wle_with_cause", "markov_sd_with_cause"]] = np.array(with_cause)
    return cells.assign(notes=valuation.basis)


def summary(valuation: Valuation, cells: pd.DataFrame, published: Published) -> Reconciliation:
    regular, (age, service) = cells.likely_cause == "", cells[KEY].to_numpy().T
    unfitted = engines.measures(valuation.changed(mortality_tail=RP2000_TAIL), age, service)
    columns, unfitted_columns = {}, {}
    for name, without_fit in zip(MEASURES, unfitted, strict=True):
        rows = regular if name.startswith("markov") else slice(None)
        printed = cells[f"{name}_printed"][rows]
        columns[name] = agreement(cells[name][rows], printed)
        columns[name]["reproduced"] = columns[name]["worst"] <= TOLERANCE[name]
        if name.startswith("cr"):
            unfitted_columns[name] = agreement(without_fit, printed)

    curve = engines.survival(valuation, *np.array([APPENDIX_B_CELL]).T)[0]
    yearly, printed_years = competing_risks.yearly_work(curve), published.appendix_b[:-1]
    three = engines.pmf(valuation, "three_decrement", *np.array(list(published.three_decrement)).T)
    opens = assumptions.eligible_from(valuation, assumptions.labor_force(valuation), age, service)
    eligible = regular & (opens <= age[:, None]).any(axis=1)
    odd = cells[~regular].drop(columns="notes")
    odd = odd.assign(**odd.select_dtypes("float").map(as_stored))
    misses = [
        np.abs(odd[f"{n}_with_cause"] - odd[f"{n}_printed"]) for n in ("markov_wle", "markov_sd")
    ]
    return {
        "notes": valuation.caveats,
        "columns": columns,
        "unfitted": unfitted_columns,
        "appendix_b": {
            "rows": len(printed_years),
            "worst": agreement(yearly[: len(printed_years)], np.array(printed_years))["worst"],
            "rest": round(float(yearly[len(printed_years) :].sum()), 6),
            "rest_printed": published.appendix_b[-1],
        },
        "three_decrement": agreement(
            distribution.mean(three), np.ravel(list(published.three_decrement.values()))
        ),
        "departures": odd.to_dict("records"),
        "departures_worst": round(float(np.max(misses, initial=0)), 6),
        "already_eligible": {
            name: agreement(cells[name][eligible], cells[f"{name}_printed"][eligible])
            for name in ("markov_wle", "markov_sd")
        },
    }


def misprinted(reconciliation: Reconciliation | None) -> list[Alteration]:
    """Where the printed figures that it compared with are not as shipped."""
    return from_json(reconciliation.get("altered_printed_tables", [])) if reconciliation else []
