"""Reading valuation.yaml, where a mortality table or a scale may be written inline.

Each such table gets a name that spells out its options, like "general.csv (column Male)". From
then on the method holds only names, as it does in a case or a sweep.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import msgspec
import yaml

from worklife.errors import refuse
from worklife.settings.loader import SettingsFile, load_settings, parse
from worklife.settings.schema import schema_named
from worklife.tables.declared import Declared
from worklife.valuation.about import ValuationSettings
from worklife.valuation.method import SEXES

IN_BLEND_TWICE = "this table is in the blend twice. Keep one."
BLENDS = ("mortality_basis", "mortality_tail")
Options = dict[str, Any]  # as a schema passed them


@dataclass(frozen=True)
class Written:
    settings: SettingsFile[ValuationSettings]
    inline: dict[str, Declared]  # by the name that the method now has for each
    answered: frozenset[str]  # the method settings that were given a value


def entries(node: yaml.Node | None) -> dict[str, yaml.Node]:
    pairs = node.value if isinstance(node, yaml.MappingNode) else []
    return {str(name.value).strip(): value for name, value in pairs}


def is_source(node: yaml.Node | None) -> bool:
    return bool(entries(node).keys() & schema_named("source")["properties"].keys())


def schema_for(path: Path) -> dict[str, Any]:
    """Each setting is held to the form that it was written in, so that a message fits the slip."""
    written = entries(entries(parse(path)).get("method"))
    forms = {}
    for key in BLENDS:
        if isinstance(written.get(key), yaml.SequenceNode):
            forms[key] = schema_named("mortality_blend")
        elif is_source(written.get(key)):
            forms[key] = schema_named("mortality_source")
    scale = schema_named("source") | {"required": ["file"]}
    if is_source(written.get("improvement")):
        forms["improvement"] = scale
    else:
        by_sex, schema = entries(written.get("improvement")), schema_named("improvement")
        own = {sex: scale for sex in SEXES if is_source(by_sex.get(sex))}
        forms["improvement"] = schema | {"properties": schema["properties"] | own}
    schema = schema_named("valuation")
    method = schema["properties"]["method"]
    method = method | {"properties": method["properties"] | forms}
    return schema | {"properties": schema["properties"] | {"method": method}}


def spelled(value: object) -> str:
    if isinstance(value, dict):
        return " and ".join(f"{key} = {spelled(part)}" for key, part in value.items())
    return " and ".join(map(spelled, value)) if isinstance(value, list) else str(value)


def name_for(options: Options) -> str:
    order = schema_named("mortality_source")["properties"]
    given = [key for key in order if key != "file" and options.get(key) not in (None, [], {})]
    said = ", ".join(f"{key.replace('_', ' ')} {spelled(options[key])}" for key in given)
    return f"{options['file']} ({said})" if said else str(options["file"])


def share_columns(file: SettingsFile[Options]) -> list[str]:
    """Give each table with `column_as` the other table's column. Returns the problems."""
    tables, problems = file.values["tables"], []
    for name, table in tables.items():
        if other := table.get("column_as"):
            given = ("tables", other, "column") in file.lines and not tables[other].get("column_as")
            if table.get("column") or not given:
                fix = f"this needs a `column` under {other}, and none here. Correct or remove it."
                problems.append(file.problem(("tables", name, "column_as"), fix))
            table["column"] = tables[other].get("column")
    return problems


def read_settings(path: Path) -> Written:
    file = load_settings(path, schema_for(path), Options)
    method = file.values["method"]
    inline: dict[str, Declared] = {}
    problems = []

    chosen = file.values.pop("labor_force", None)
    if chosen and method.setdefault("labor_force", chosen) != chosen:
        fix = "`method` chooses another group. Keep one of the two."
        problems.append(file.problem(("labor_force",), fix))

    def named(options: Options) -> str:
        inline[name_for(options)] = msgspec.convert(options, Declared)
        return name_for(options)

    for key in BLENDS:
        value = method.get(key)
        if isinstance(value, dict) and "file" in value:
            method[key] = named(value)
        elif isinstance(value, list):
            method[key] = {}
            for number, member in enumerate(value):
                options = {k: v for k, v in member.items() if k != "weight" and v is not None}
                if options.keys() == {"table"} or ("file" in options and "table" not in options):
                    name = options.get("table") or named(options)
                    fix = IN_BLEND_TWICE if name in method[key] else ""
                    method[key][name] = member["weight"]
                else:
                    fix = "give either `file` with its options, or `table` with a table's name."
                if fix:
                    problems.append(file.problem(("method", key, number), fix))
    if isinstance(scale := method.get("improvement"), dict):
        method["improvement"] = (
            named(scale)
            if "file" in scale
            else {sex: one if isinstance(one, str) else named(one) for sex, one in scale.items()}
        )
    problems += share_columns(file)
    refuse(problems)
    values = msgspec.convert(file.values, ValuationSettings)
    return Written(SettingsFile(path, values, file.lines), inline, frozenset(method))
