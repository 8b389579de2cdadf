"""How far each setting of a sweep moves one worker's figures: the bars of the tornado plot."""

from pathlib import Path

import pandas as pd

from worklife.models.arrays import Array
from worklife.studies.scenarios import Sweep, shown
from worklife.studies.sweep import run_scenarios, workers_of
from worklife.valuation.engines import MEASURES
from worklife.valuation.method import PROJECTION, Changes
from worklife.valuation.valuation import Valuation
from worklife.valuation.wording import spoken


def companions(sweep: Sweep, key: str) -> Changes:
    """A projection setting means nothing alone, so the grid's first projection goes with it."""
    return {
        other: next((value for value in values if value != "none"), "none")
        for other, values in sweep.grid.items()
        if key in PROJECTION and other in {*PROJECTION, "mortality_basis", "mortality_tail"} - {key}
    }


def swings(
    sweep: Sweep, valuation: Valuation, table: Path
) -> tuple[Array, dict[str, list[tuple[str, Array]]]]:
    """The chosen worker's base figures, and each bar's labeled outcomes.

    A grid gives a bar for each setting, moved alone. A list gives one for each scenario.
    """
    worker = workers_of(sweep, valuation)[0]
    alone = [(key, value) for key, values in sweep.grid.items() for value in values]
    held = {key: companions(sweep, key) for key in sweep.grid}
    scenarios = [(f"{key}={shown(value)}", held[key] | {key: value}) for key, value in alone]
    base, *moved = (
        f[0] for _, f in run_scenarios(sweep, valuation, [("base", {}), *scenarios], [worker])
    )
    bars: dict[str, list[tuple[str, Array]]] = {}
    for (key, value), outcome in zip(alone, moved, strict=True):
        remark = ", other mortality settings at their first values" if held[key] else ""
        bars.setdefault(spoken(key) + remark, []).append((shown(value), outcome))
    if sweep.listed:
        chosen = [("age", "==", worker.age), ("service", "==", worker.service)]
        rows = pd.read_parquet(table, columns=["name", *MEASURES], filters=chosen)
        for name, outcome in zip(rows["name"], rows[list(MEASURES)].to_numpy(), strict=True):
            bars.setdefault(name, []).append(("", outcome))
    return base, bars
