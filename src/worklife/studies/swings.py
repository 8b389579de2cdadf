"""How far each setting of a sweep moves one worker's figures: the bars of the tornado plot."""

from pathlib import Path

import pandas as pd

from worklife.models.arrays import Array
from worklife.studies.scenarios import Sweep, setting_text
from worklife.studies.sweep import run_scenarios, workers_of
from worklife.valuation.engines import MEASURES
from worklife.valuation.groups import SOLVED
from worklife.valuation.method import PROJECTION, Changes
from worklife.valuation.notice import full_paragraphs
from worklife.valuation.valuation import Valuation
from worklife.valuation.wording import setting_in_words

OTHER_GROUPS = (
    "The Markov figures use the labor-force transitions for 2012–17 of the sex and education that "
    f"the scenario sets, and no other rate is split by either. Their source: {SOLVED}"
)


def accompanying_settings(sweep: Sweep, key: str) -> Changes:
    """A projection setting means nothing alone, so the grid's first projection goes with it."""
    return {
        other: next((value for value in values if value != "none"), "none")
        for other, values in sweep.grid.items()
        if key in PROJECTION and other in {*PROJECTION, "mortality_basis", "mortality_tail"} - {key}
    }


def scenario_in_words(settings: Changes) -> str:
    said = (": ".join(setting_in_words(k, v)) for k, v in settings.items() if k != "name")
    return settings.get("name") or "; ".join(said) or "No change"


def rates_tried(sweep: Sweep, valuation: Valuation) -> list[Valuation]:
    """The valuation under each choice of mortality and of transitions that a bar can show."""
    keys = ("mortality_basis", "mortality_tail", *PROJECTION, "labor_force")
    alone = [(key, value) for key in keys for value in sweep.grid.get(key, [])]
    tried = [accompanying_settings(sweep, key) | {key: value} for key, value in alone]
    tried += [{key: one[key] for key in keys if key in one} for one in sweep.listed]
    return [valuation.changed(**one) for one in {repr(one): one for one in tried}.values()]


def caveats_of(sweep: Sweep, valuation: Valuation) -> list[str]:
    """The base's caveats, and those that a scenario's rates add."""
    others = rates_tried(sweep, valuation)
    altered = [one for v in (valuation, *others) for one in v.altered_for()]
    base = valuation.caveats_for(["markov"], altered)
    group = valuation.method.labor_force
    # One sentence serves for every group, of which there can be twenty.
    more = [OTHER_GROUPS] if any(v.method.labor_force != group for v in others) else []
    same_group = (v.changed(labor_force=group) for v in others)
    more += (text for v in same_group for text in v.other_caveats if text not in base)
    return [
        *base,
        *(f"In some scenarios: {text}" for text in dict.fromkeys(more)),
        *full_paragraphs(altered),
    ]


def swings(
    sweep: Sweep, valuation: Valuation, table: Path
) -> tuple[Array, dict[str, list[tuple[str, Array]]]]:
    """The chosen worker's base figures, and each bar's labeled outcomes.

    A grid gives a bar for each setting, moved alone. A list gives one for each scenario.
    """
    worker = workers_of(sweep, valuation)[0]
    alone = [(key, value) for key, values in sweep.grid.items() for value in values]
    held = {key: accompanying_settings(sweep, key) for key in sweep.grid}
    scenarios = [(f"{key}={setting_text(value)}", held[key] | {key: value}) for key, value in alone]
    base, *moved = (
        f[0] for _, f in run_scenarios(sweep, valuation, [("base", {}), *scenarios], [worker])
    )
    bars: dict[str, list[tuple[str, Array]]] = {}
    for (key, value), outcome in zip(alone, moved, strict=True):
        name, label = setting_in_words(key, value)
        remark = ", other mortality assumptions at their first values" if held[key] else ""
        bars.setdefault(name + remark, []).append((label, outcome))
    if sweep.listed:
        chosen = [("age", "==", worker.age), ("service", "==", worker.service)]
        rows = pd.read_parquet(table, columns=list(MEASURES), filters=chosen)
        for settings, outcome in zip(sweep.listed, rows.to_numpy(), strict=True):
            bars.setdefault(scenario_in_words(settings), []).append(("", outcome))
    return base, bars
