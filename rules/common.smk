"""What the rules share: the command that runs a script, and the functions that name inputs."""

import atexit
import gc
import sys
from pathlib import Path

gc.freeze()  # Snakemake's own objects stay to the end, and rescanning them slows every start

from worklife.commands import for_cmd
from worklife.valuation.folder import RESERVED
from worklife.workflow import planning
from worklife.workflow.build import Build
from worklife.workflow.console import CONSOLE
from worklife.workflow.planning import case_files, published_files, raw_files, sweep_file

atexit.register(CONSOLE.conclude)  # so that it runs last, even if the settings are refused
BUILD = Build(Path(str(workflow.current_basedir)).resolve().parent, config)

# Runs scripts/<rule>.py. Snakemake's own `script:` breaks when the interpreter's path has a space.
RUN = "{params.python:q} -P -m worklife.workflow {log:q}"
# Tells `--lint` and `--report` what the jobs need. They run in the Python that started Snakemake.
ENVIRONMENT = "../environment.yml"


wildcard_constraints:
    valuation=rf"(?!(?:{'|'.join(RESERVED)})/)[^/]+",
    case="[^/]+",
    pair="[^/]+",
    sweep="[^/]+",
    old="[^/]+",
    new="[^/]+",
    batch=r"\d+",


def interpreter(wildcards, output):
    """Snakemake does not track a parameter that takes `output`, so a move reruns nothing."""
    return sys.executable


def filled(items, wildcards):
    """Patterns and input functions as a flat list of paths."""
    found = (i(wildcards) if callable(i) else str(i).format(**wildcards) for i in items)
    return [path for paths in found for path in ([paths] if isinstance(paths, str) else paths)]


def outputs_of(names, **wildcards):
    return filled([path for name in names for path in getattr(rules, name).output], wildcards)


def cleaned_for(valuation_of):
    """The cleaned tables of the valuation that a job names, or else of the project's."""
    return lambda w: filled(CLEANED, {"valuation": valuation_of(w) or BUILD.config.valuation})


def if_published(path):
    """An input only for the valuation that the 2007 table was computed from."""
    return lambda wildcards: filled([path], wildcards) if published_files(wildcards) else []


def batches(wildcards):
    path = str(rules.sweep_batch.output.rows)
    return [path.format(batch=n, **wildcards) for n in range(planning.sweep_batches(wildcards))]


def valuation_results(wildcards):
    """What a valuation's disclosure package holds."""
    names = ["clean_tables", "competing_risks", "markov", "worklife_table", "sensitivity"]
    names += ["figures", "equations", "monograph", "workbook", "lookup_page", "proof"]
    names += ["reconcile", "difference_map"] if published_files(wildcards) else []
    return outputs_of(names, **wildcards)


def case_results(wildcards):
    """What a case's disclosure package holds."""
    names = ["clean_tables", "competing_risks", "markov", "worklife_table"]
    names += ["case_values", "case_exhibit", "case_workbook", "proof"]
    valuation = planning.case_valuation(wildcards) or BUILD.config.valuation
    return outputs_of(names, valuation=valuation, **wildcards)
