"""How the page stores some numbers for every cell, in few enough bytes to email.

A cell is a run of whole numbers in base 36, in units of the last decimal. A cell that repeats
another of the same age holds that one's years of service instead.
"""

import re
from collections.abc import Iterable, Iterator
from typing import TypedDict

import numpy as np

from worklife.models.arrays import Array, Whole

# Strict, so that nothing is read here in one way and by a browser in another.
CELL = re.compile(r"(?:-?[0-9a-z]{1,10}(?: (?!\Z)|\Z)){0,130}")


class Series(TypedDict):
    decimals: int
    cells: list[list[str | int]]  # by age from the first, then by service


def packed(service: Whole, rows: Iterable[Array], decimals: int) -> Series:
    """The rows are in the table's order. A row with a NaN is left empty."""
    cells: list[list[str | int]] = []
    for years, row in zip(service.tolist(), rows, strict=True):
        if not years:
            cells.append([])
        units = [] if np.isnan(row).any() else np.rint(row * 10**decimals).astype(np.int64).tolist()
        text = " ".join(np.base_repr(unit, 36) for unit in units).lower()
        cells[-1].append(cells[-1].index(text) if text in cells[-1] else text)
    return {"decimals": decimals, "cells": cells}


def unpacked(series: Series) -> Iterator[tuple[int, int, list[float]]]:
    """Years past the first age, service, and the numbers. Raises on any other form."""
    if type(series["decimals"]) is not int:
        raise ValueError("not a series")
    scale = 10.0 ** series["decimals"]
    for years, cells in enumerate(series["cells"]):
        for service, cell in zip(range(years + 2), cells, strict=True):
            text = cells[cell] if type(cell) is int and cell >= 0 else cell
            if not (isinstance(text, str) and CELL.fullmatch(text)):
                raise ValueError("not a cell")
            yield years, service, [int(unit, 36) / scale for unit in text.split()]
