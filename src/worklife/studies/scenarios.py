"""Reading a sweep's file of scenarios. The Snakefile uses this, so it imports nothing slow."""

from dataclasses import dataclass, field
from math import prod
from pathlib import Path
from typing import Any

from worklife.errors import refuse
from worklife.settings.loader import SettingsFile, load_settings
from worklife.settings.schema import schema_named
from worklife.valuation.method import Changes
from worklife.workers.worker import Worker

BATCH = 500  # scenarios in one job: enough to repay its start-up, few enough to lose little
MOST_SCENARIOS = 100_000

Scenario = tuple[str, Changes]  # its name, and the settings that it changes


def sweep_schema() -> dict[str, Any]:
    method, schema = schema_named("method"), schema_named("sweep")
    settings = method["properties"]
    array = {"type": "array", "maxItems": MOST_SCENARIOS}
    lists = {key: array | {"minItems": 1, "items": rule} for key, rule in settings.items()}
    scenario = method | {"properties": {"name": schema_named("label"), **settings}}
    more = {
        "grid": method | {"properties": lists},
        "scenarios": array | {"items": scenario},
    }
    return schema | {"properties": schema["properties"] | more}


def setting_text(value: Any) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{name}: {setting_text(part)}" for name, part in value.items())
    return f"{value:g}" if isinstance(value, float) else str(value)


def scenario_of(settings: Changes) -> Scenario:
    changed = {key: value for key, value in settings.items() if key != "name"}
    listed = ", ".join(f"{k}={setting_text(v)}" for k, v in changed.items())
    return settings.get("name") or listed or "unchanged", changed


@dataclass(frozen=True)
class SweepSettings:
    worker: Worker
    other_workers: list[Worker] | str  # or "all"
    valuation: str | None = None
    labor_force: dict[str, str] | None = None
    grid: dict[str, list[Any]] = field(default_factory=dict)
    scenarios: list[Changes] = field(default_factory=list)


@dataclass(frozen=True)
class Sweep:
    file: SettingsFile[SweepSettings]
    grid: dict[str, list[Any]]
    listed: list[Changes]

    @property
    def count(self) -> int:
        return len(self.listed) or prod(map(len, self.grid.values()))

    @property
    def batches(self) -> int:
        return -(-self.count // BATCH)

    @property
    def varied(self) -> list[str]:
        used = {key for settings in (self.grid, *self.listed) for key in settings}
        return [key for key in schema_named("method")["properties"] if key in used]

    def batch(self, number: int) -> range:
        return range(number * BATCH, min((number + 1) * BATCH, self.count))

    def scenario(self, number: int) -> Scenario:
        """Worked out from its number, so that a large grid is never held in memory."""
        if self.listed:
            return scenario_of(self.listed[number])
        settings = {}
        for key, values in reversed(self.grid.items()):
            number, position = divmod(number, len(values))
            settings[key] = values[position]
        return scenario_of(dict(reversed(settings.items())))


def read_sweep(path: Path) -> Sweep:
    file = load_settings(path, sweep_schema(), SweepSettings)
    sweep = Sweep(file, file.values.grid, file.values.scenarios)
    if bool(sweep.grid) == bool(sweep.listed):
        refuse([file.problem((), "give either a `grid` or a list of `scenarios`.")])
    if sweep.count > MOST_SCENARIOS:
        limit = f"{sweep.count:,} scenarios are over the limit of {MOST_SCENARIOS:,}."
        refuse([file.problem(("grid",), f"{limit} Split the sweep.")])
    return sweep
