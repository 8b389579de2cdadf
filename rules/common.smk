"""The plumbing, said once. Every other rule says only what it needs and what it makes."""

import atexit
import gc
import sys
from pathlib import Path

gc.freeze()  # Snakemake's own objects stay to the end, and rescanning them slows every start

from worklife.audit.records import folder_of
from worklife.valuation.folder import RESERVED
from worklife.workflow import planning
from worklife.workflow.build import Build
from worklife.workflow.console import CONSOLE
from worklife.workflow.planning import case_files, published_files, raw_files, sweep_file

DRY_RUN = workflow.output_settings.dryrun
atexit.register(CONSOLE.conclude)
if workflow.is_main_process and not (DRY_RUN or workflow.output_settings.verbose):
    CONSOLE.attach(logger)

BUILD = Build(Path(str(workflow.current_basedir)).resolve().parent, config)

# Runs scripts/<rule>.py. Snakemake's own `script:` breaks when the interpreter's path has a space.
PYTHON = sys.executable
RUN = "{PYTHON:q} -P -m worklife.workflow {log:q}"


wildcard_constraints:
    valuation=rf"(?!(?:{'|'.join(RESERVED)})/)[^/]+",
    case="[^/]+",
    pair="[^/]+",
    sweep="[^/]+",
    old="[^/]+",
    new="[^/]+",
    batch=r"\d+",


def filled(items, wildcards):
    """Patterns and input functions as a flat list of paths."""
    found = (i(wildcards) if callable(i) else str(i).format(**wildcards) for i in items)
    return [path for paths in found for path in ([paths] if isinstance(paths, str) else paths)]


def named(files):
    return {n: [str(f)] if isinstance(f, str) else list(map(str, f)) for n, f in files.items()}


def connect(step):
    """Give a rule its log, and have our own record decide whether its jobs must run."""
    needs, makes = list(step.input), list(getattr(rules, step.name).output)
    batch = "_{batch}" if "batch" in step.wildcard_names else ""
    log = f"{folder_of(makes[0])}/logs/{step.name}{batch}.log"

    def review(wildcards):
        outputs, (own_log,) = filled(makes, wildcards), filled([log], wildcards)
        if workflow.is_main_process and BUILD.must_run(own_log, filled(needs, wildcards), outputs):
            workflow.dag.forcefiles.update(outputs)
        return []

    step.log_modifier = step.output_modifier
    step.set_log(log)
    step.set_input(review)


onstart:
    jobs = (job for job in workflow.dag.needrun_jobs() if job.rule.shellcmd == RUN)
    BUILD.start((j.name, str(j.log), named(j.input), named(j.output), j.wildcards_dict) for j in jobs)


# Snakemake calls no handler when it has nothing to do.
if workflow.is_main_process and not DRY_RUN:
    atexit.register(BUILD.finish)
