"""The project's files agree with one another."""

import ast
import re
import shutil
import sys
import tomllib
from dataclasses import fields
from graphlib import TopologicalSorter

import pytest
import yaml
from helpers import ROOT, execute
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import worklife
from worklife import shipped
from worklife.settings.schema import schema_named
from worklife.valuation.method import Method

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
LOCK = (ROOT / "uv.lock").read_text(encoding="utf-8")
DOCS = [ROOT / "README.md", ROOT / "data/README.md", *ROOT.glob("docs/*.md")]


def test_the_conda_environment_pins_what_the_lock_file_does():
    locked = {}
    for package in tomllib.loads(LOCK)["package"]:
        locked.setdefault(package["name"], set()).add(package["version"])
    *_, pip = yaml.safe_load((ROOT / "environment.yml").read_bytes())["dependencies"]
    pins = dict(line.split("==") for line in pip["pip"] if "==" in line)
    required = {
        (need := Requirement(line)).name: need.specifier for line in PROJECT["dependencies"]
    }
    assert set(pins) == set(required)
    for name, version in pins.items():
        assert version in locked[canonicalize_name(name)]
        assert version in required[name]


def test_the_lock_file_names_only_public_hosts():
    assert set(re.findall(r'"\w+://([^/"]*)', LOCK)) == {"pypi.org", "files.pythonhosted.org"}


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_the_list_of_the_programs_files_is_whole():
    """If this fails, run src/worklife/shipped.py."""
    folders = ["src", "rules", "scripts", "report", "docs/*.md"]
    tracked = execute(["git", "ls-files", *folders], ROOT).succeeded().out.split()
    assert len(tracked) > 100
    assert set(tracked) <= set(shipped.program_files())
    assert list(shipped.shipped_files()) == shipped.LIST.read_text().splitlines()


def test_the_library_has_no_import_cycle():
    imports = {}
    for path in ROOT.glob("src/worklife/**/*.py"):
        module = ".".join(path.relative_to(ROOT / "src").with_suffix("").parts)
        imports[module] = {
            name
            for node in ast.walk(ast.parse(path.read_bytes()))
            if isinstance(node, ast.ImportFrom)
            for name in (node.module, *(f"{node.module}.{each.name}" for each in node.names))
        }
    assert "worklife.tables.excel" in TopologicalSorter(imports).static_order()


def test_one_version():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_bytes())
    assert PROJECT["version"] == worklife.__version__ == citation["version"]


def test_models_import_nothing_but_numpy_and_each_other():
    for path in ROOT.glob("src/worklife/models/*.py"):
        for module in re.findall(
            r"^(?:from|import) ([\w.]+)", path.read_text(encoding="utf-8"), re.M
        ):
            top = module.split(".")[0]
            assert top in {*sys.stdlib_module_names, "numpy"} or module.startswith(
                "worklife.models"
            )


def test_help_loads_no_library():
    code = "import sys, worklife.cli.main as m; m.parser().format_help(); print(*sys.modules)"
    loaded = set(execute([sys.executable, "-c", code], ROOT).out.split())
    assert "argparse" in loaded
    assert not loaded & {"numpy", "yaml", "jsonschema"}


def test_every_method_setting_has_a_schema_and_is_documented():
    names = [field.name for field in fields(Method)]
    assert list(schema_named("method")["properties"]) == names
    manual = (ROOT / "docs/settings.md").read_text(encoding="utf-8")
    assert [name for name in names if f"`{name}`" not in manual] == []


def test_the_documented_rule_graph_is_the_real_one(project):
    graph = execute(
        [sys.executable, "-m", "snakemake", "--rulegraph", "dot", "results/rrb23/monograph.pdf"],
        project,
    ).out
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', graph))
    edges = {(names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", graph)}
    drawn = re.findall(
        r"^ +(\w+) --> (.+)$", (ROOT / "docs/pipeline.md").read_text(encoding="utf-8"), re.M
    )
    assert len(edges) > 10
    assert {(start, end) for start, ends in drawn for end in ends.split(" & ")} == edges


@pytest.mark.parametrize("page", DOCS, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
