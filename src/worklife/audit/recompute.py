"""Recalculating stored results from their inputs, with the installed code."""

import io
import json
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path, PurePosixPath

import numpy as np
import pandas as pd

from worklife.cases.case import prepare_case
from worklife.cases.case_file import read_case
from worklife.cases.values import CaseValues, case_values
from worklife.errors import InputError
from worklife.valuation import grids
from worklife.valuation.load import load_valuation

# Platforms differ in the last binary digit, which can tip the last printed one.
TOLERANCE = {".parquet": 1e-9, ".csv": 1.001e-6, ".json": 0.02}


def amounts(values: CaseValues) -> pd.DataFrame:
    found = values["present_values"].items()
    return pd.DataFrame({m: [v["past"], v["future"], v["total"]] for m, v in found})


def recompute(root: Path, outputs: Mapping[str, bytes]) -> dict[str, bool]:
    """Whether each stored grid, table and case agrees."""
    valuation_of = cache(lambda name: load_valuation(root, name))
    grids_of = cache(lambda name, model: grids.model_grids(valuation_of(name), model))
    makers: dict[str, Callable[[str], pd.DataFrame]] = {
        "competing_risks.parquet": lambda name: grids_of(name, "competing_risks")[0],
        "competing_risks_pmf.parquet": lambda name: grids_of(name, "competing_risks")[1],
        "markov.parquet": lambda name: grids_of(name, "markov")[0],
        "markov_pmf.parquet": lambda name: grids_of(name, "markov")[1],
        "other_models.parquet": lambda name: grids.other_models(valuation_of(name)),
        "worklife_table.csv": lambda name: grids.extended_table(
            grids_of(name, "competing_risks")[0], grids_of(name, "markov")[0]
        ),
    }

    def agrees(path: PurePosixPath, content: bytes) -> bool:
        if path.suffix == ".json":
            values = json.loads(content)
            file = read_case(root / "config" / "cases" / f"{path.parent.name}.yaml")
            case = prepare_case(file, valuation_of(values["valuation"]["id"]), root)
            stored, fresh = amounts(values), amounts(case_values(case))
        else:
            stored = (pd.read_csv if path.suffix == ".csv" else pd.read_parquet)(
                io.BytesIO(content)
            )
            fresh = makers[path.name](path.parts[1])
        if path.stem.endswith("_pmf"):  # a mass that underflows on one platform may not on another
            stored, fresh = (frame[frame.probability > 1e-200] for frame in (stored, fresh))
        return stored.shape == fresh.shape and np.allclose(
            stored[fresh.columns], fresh, 0, TOLERANCE[path.suffix]
        )

    results = {}
    for name, content in outputs.items():
        try:
            results[name] = bool(agrees(PurePosixPath(name), content))
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError):  # not the file that its name says
            results[name] = False
    return results
