"""Data flows one way, so no package imports one that comes after it."""

import ast

import pytest
from helpers import ROOT

LAYERS = [
    {"settings", "models"},
    {"tables"},
    {"valuation"},
    {"workers", "reconciliation"},
    {"cases"},
    {"studies"},
    {"documents"},
    {"audit", "workflow", "desk", "cli"},
]
RANK = {package: rank for rank, layer in enumerate(LAYERS) for package in layer}


@pytest.mark.parametrize("package", sorted(RANK))
def test_a_package_imports_none_that_comes_after_it(package):
    files = list((ROOT / "src/worklife" / package).rglob("*.py"))
    assert files
    for path in files:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("worklife."):
                assert RANK.get(node.module.split(".")[1], 0) <= RANK[package], (path, node.module)
