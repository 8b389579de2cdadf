"""What goes into lookup.html."""

import base64
import hashlib
import json
from pathlib import Path

import numpy as np

from worklife.documents.page.choices import AlteredLists, choices, life_tables
from worklife.documents.page.rates import shared_rates
from worklife.documents.page.series import Series, packed
from worklife.documents.templates import fill
from worklife.models.interpolation import as_printed
from worklife.reconciliation.agreement import Reconciliation, departing_cells, is_reproduced
from worklife.valuation import assumptions, engines
from worklife.valuation.general import STATES
from worklife.valuation.groups import EDUCATIONS, PEOPLE
from worklife.valuation.method import MODELS
from worklife.valuation.notice import for_template
from worklife.valuation.valuation import Valuation
from worklife.workers import figures, general, pension
from worklife.workers.figures import CHANCE_DECIMALS
from worklife.workers.look_up import CAUSES, KEY, PERCENTILES, ROUGH, Basis

FOLDERS = ["report/lookup", "report/common"]
SCRIPTS = ["numbers", "worker", "groups", "markov", "figures", "words", "plots", "sheets", "page"]
STORED = ("competing_risks", "three_decrement")  # the page works out the Markov models itself
STEP = 5  # years between the ages, and the lengths of service, that show without scripts


def every_series(basis: Basis) -> dict[str, Series]:
    valuation = basis.valuation
    age, service = valuation.cells(corners=True)
    pmfs = {model: engines.pmf(valuation, model, age, service) for model in STORED}
    tables = {
        "table": figures.cell_figures(pmfs),
        "2007": figures.printed_cell_figures(basis.published, age, service),
    }
    series = {
        f"{model} {name}": packed(service, as_printed(np.array([*columns.values()]).T), 2)
        for name, table in tables.items()
        for model, columns in table.items()
    }
    for model, pmf in pmfs.items():
        # Cut by age, and not at the last chance above zero, which a platform's rounding can move.
        lengths = pmf.shape[1] - (age - valuation.ages.first)
        rows = (row[:length] for row, length in zip(pmf, lengths, strict=True))
        series[f"{model} distribution"] = packed(service, rows, CHANCE_DECIMALS)
    series["exits"] = packed(service, figures.exits_at(valuation, age, service), CHANCE_DECIMALS)
    if band := assumptions.full_pension_band(valuation):
        chances = pension.chances_at(valuation, band, age, service)
        series["pension"] = packed(service, chances, CHANCE_DECIMALS)
    return series


def page_data(basis: Basis, reconciliation: Reconciliation | None, altered: AlteredLists) -> str:
    valuation = basis.valuation
    retiring = valuation.method.factor("age_retirement")
    has_daggers = basis.published and is_reproduced(reconciliation)  # as in the monograph
    data = {
        "format": 2,
        "first": valuation.ages.first,
        "last": valuation.ages.last,
        "models": list(MODELS.items()),
        "causes": list(CAUSES.values()),
        "bands": assumptions.retirement_bands(valuation) if retiring else [],
        "marked": departing_cells(reconciliation) if has_daggers else [],
        "rough": ROUGH,
        "states": STATES,
        "percentiles": PERCENTILES,
        "markov": shared_rates(valuation),
        "choices": choices(basis, altered),
        "life_tables": life_tables(valuation),
        "series": every_series(basis),
    }
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")


def excerpt(valuation: Valuation) -> dict[int, dict[int, list[float]]]:
    """By age and service, the competing-risks and Markov means of a few cells."""
    age, service = valuation.cells()
    round_age = (age % STEP == 0) | (age == valuation.ages.last)
    chosen = round_age & (service % STEP == 0) & (service <= 6 * STEP)
    age, service = age[chosen], service[chosen]
    means = engines.measures(valuation, age, service)[::2].T
    rows: dict[int, dict[int, list[float]]] = {}
    for x, s, both in zip(age.tolist(), service.tolist(), means.tolist(), strict=True):
        rows.setdefault(x, {})[s] = both
    return rows


def allowed(source: str) -> str:
    """A Content-Security-Policy's name for one script or style sheet."""
    return "sha256-" + base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()


def lookup_page(
    workflow: Path, basis: Basis, reconciliation: Reconciliation | None, date: str, digest: str
) -> str:
    parts = (fill(workflow, FOLDERS, f"{name}.js") for name in SCRIPTS)
    script = "\n".join(['"use strict";', *parts])
    style = fill(workflow, FOLDERS, "page.css")
    altered = AlteredLists()
    data = page_data(basis, reconciliation, altered)
    return fill(
        workflow,
        FOLDERS,
        "page.html",
        valuation=basis.valuation,
        notes=basis.notes,
        altered=for_template(basis.altered),
        altered_lists=altered.lists,
        key=KEY,
        general_key=general.KEY,
        percentiles=PERCENTILES,
        sexes=PEOPLE,
        educations={level: words.partition(" ")[2] for level, words in EDUCATIONS.items()},
        states=STATES,
        models=MODELS,
        date=date,
        inputs_digest=digest,
        excerpt=excerpt(basis.valuation),
        data=data,
        script=script,
        style=style,
        allowed=allowed,
    )
