"""Validated tables to parquet and back, one row a cell."""

from collections.abc import Mapping
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from worklife.tables.bands import Band
from worklife.tables.rate_table import Cell, RateTable

BAND = [("from", pa.int64()), ("to", pa.int64()), ("label", pa.string())]
SCHEMA = pa.schema(
    [
        *((name, pa.string()) for name in ("table", "file", "rows_are")),
        *((f"{axis}_{part}", kind) for axis in ("age", "service") for part, kind in BAND),
        ("rate", pa.float64()),
        ("printed", pa.string()),
        ("row", pa.int64()),
        ("column", pa.string()),
        ("page", pa.int64()),
    ]
)


def write_tables(path: Path, tables: Mapping[str, RateTable]) -> None:
    rows = [
        (
            *(name, table.file, table.rows_are),
            *(cell.age.low, cell.age.high, cell.age.label),
            *(cell.service.low, cell.service.high, cell.service.label),
            *(cell.rate, cell.printed, cell.row, cell.column, cell.page),
        )
        for name, table in tables.items()
        for cell in table.cells
    ]
    records = [dict(zip(SCHEMA.names, row, strict=True)) for row in rows]
    pq.write_table(pa.Table.from_pylist(records, SCHEMA), path)


def read_tables(path: Path) -> dict[str, RateTable]:
    cells: dict[tuple[str, str, str], list[Cell]] = {}
    for row in zip(*pq.ParquetFile(path).read().to_pydict().values(), strict=True):
        cells.setdefault(row[:3], []).append(Cell(Band(*row[3:6]), Band(*row[6:9]), *row[9:]))
    return {
        name: RateTable(file, rows_are, tuple(found))
        for (name, file, rows_are), found in cells.items()
    }
