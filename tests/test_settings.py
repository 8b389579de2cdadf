"""Each record has a field for each setting of its schema, so that none is read and then dropped."""

from dataclasses import fields

import pytest
from helpers import ROOT

from worklife.cases.format_1 import FirstTerms, LaterPay, Pay
from worklife.errors import InputError
from worklife.project import Config, load_config
from worklife.reconciliation.published import Monograph, load_published
from worklife.settings.schema import schema_named
from worklife.studies.scenarios import SweepSettings, sweep_schema
from worklife.tables.declared import Declared
from worklife.valuation.about import Ages, Transitions, ValuationSettings
from worklife.valuation.load import Curve
from worklife.valuation.method import Method
from worklife.workers.worker import Worker

CASE, VALUATION = schema_named("case_1"), schema_named("valuation")
# The record, its schema, and the names that only one of them has on purpose.
RECORDS = [
    (Config, schema_named("config"), set()),
    (FirstTerms, CASE, {"format"}),
    (LaterPay, CASE["properties"]["after_injury"], set()),
    (Pay, CASE["properties"]["non_railroad"], set()),
    (ValuationSettings, VALUATION, {"fitted", "guessed", "labor_force"}),
    (Transitions, VALUATION["properties"]["transitions"], {"reconstructed"}),
    (Ages, VALUATION["properties"]["ages"], set()),
    (Declared, schema_named("table"), {"guessed", "column_as"}),
    (Method, schema_named("method"), set()),
    (SweepSettings, sweep_schema(), {"format"}),
    (Worker, schema_named("worker"), set()),
    (Curve, schema_named("mortality_curve"), {"format", "source"}),
    (Monograph, schema_named("published"), set()),
]


@pytest.mark.parametrize(("record", "schema", "one_sided"), RECORDS)
def test_a_record_matches_its_schema(record, schema, one_sided):
    names = [field.name for field in fields(record)]
    assert set(names) ^ set(schema["properties"]) == one_sided


def test_an_override_is_read_and_checked_like_the_file():
    overrides = {"valuation": "synthetic", "document_date": "March 4, 2030"}
    assert load_config(ROOT, overrides) == Config(1, "synthetic", "2030-03-04", False)
    with pytest.raises(InputError, match='"cases" cannot name a valuation'):
        load_config(ROOT, {"valuation": "cases"})


def test_a_departure_without_its_cells_is_refused(project):
    path = project / "data/published/monograph_2007.yaml"
    path.write_text("valuation: rrb23\ndepartures:\n  - {kind: next_row, cause: A slip.}\n")
    with pytest.raises(InputError, match=r"monograph_2007\.yaml: .*`cells`"):
        load_published(project, "rrb23")
