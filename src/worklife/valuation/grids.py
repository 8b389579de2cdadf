"""Results for every age and length of service, as named columns, and their files.

Nothing here loads pandas, which takes longer to import than a grid takes to compute.
"""

import json
import math
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import NDArray

from worklife.files import csv_text
from worklife.models import distribution
from worklife.models.arrays import Array
from worklife.valuation import engines
from worklife.valuation.valuation import Valuation

KEY = ["age", "service"]
LABELS = b"PANDAS_ATTRS"  # pandas reads these as a frame's `attrs`

Columns = Mapping[str, NDArray[Any]]


def model_grids(valuation: Valuation, model: str) -> tuple[Columns, Columns]:
    """Means and SDs, and the pmfs behind them with one row for each possible length of worklife."""
    age, service = valuation.cells()
    pmf = engines.pmf(valuation, model, age, service)
    cell, year = np.nonzero(pmf)
    mean, sd, mass = distribution.mean(pmf), distribution.sd(pmf), pmf[cell, year]
    moments = {"age": age, "service": service, "wle": mean, "sd": sd}
    masses = {"age": age[cell], "service": service[cell], "years": year + 0.5, "probability": mass}
    return moments, masses


def write_grid(path: Path, grid: Columns, valuation: Valuation) -> None:
    """The valuation's title and caveats are kept with the figures."""
    # pyarrow's other ways from and to numpy all import pandas.
    arrays = [
        pa.Array.from_buffers(
            pa.from_numpy_dtype(each.dtype), len(each), [None, pa.py_buffer(each)]
        )
        for each in (np.ascontiguousarray(grid[name]) for name in grid)
    ]
    labels = json.dumps({"valuation": valuation.title, "notes": valuation.caveats})
    pq.write_table(pa.Table.from_arrays(arrays, list(grid), metadata={LABELS: labels}), path)


def read_grid(path: Path) -> Columns:
    table = pq.ParquetFile(path).read()
    return {name: np.from_dlpack(table[name].combine_chunks()) for name in table.column_names}


def read_labels(path: Path) -> tuple[str, list[str]]:
    """The valuation's title and caveats."""
    labels = json.loads(pq.read_schema(path).metadata[LABELS])
    return labels["valuation"], labels["notes"]


def read_pmf(path: Path, cells: list[tuple[int, int]]) -> list[Array]:
    """Each cell's chances of 0.5, 1.5, 2.5 … years, with a zero at the end."""
    masses, found = read_grid(path), []
    for age, service in cells:
        rows = (masses["age"] == age) & (masses["service"] == service)
        years = masses["years"][rows].astype(int)
        pmf = np.zeros(years.max() + 2)
        pmf[years] = masses["probability"][rows]
        found.append(pmf)
    return found


def extended_table(competing: Columns, markov: Columns) -> Columns:
    models = {"cr": competing, "markov": markov}
    figures = {f"{m}_{name}": grid[name] for m, grid in models.items() for name in ("wle", "sd")}
    return {name: competing[name] for name in KEY} | figures


def table_text(table: Columns) -> str:
    """As CSV, to six decimals. A figure that is missing is left blank."""

    def entries(column: NDArray[Any]) -> Iterable[object]:
        if column.dtype != float:
            return list(column.tolist())
        return ["" if math.isnan(value) else f"{value:z.6f}" for value in column.round(6).tolist()]

    return csv_text([list(table), *zip(*map(entries, table.values()), strict=True)])


def read_table(path: Path) -> Columns:
    heads, *lines = path.read_text(encoding="utf-8").splitlines()
    columns = zip(heads.split(","), np.loadtxt(lines, delimiter=",", ndmin=2).T, strict=True)
    return {name: column.astype(np.int64) if name in KEY else column for name, column in columns}
