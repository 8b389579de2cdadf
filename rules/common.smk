"""What every rule shares: the settings, how a script is started, and what makes it rerun."""

import gc
import os
import sys
from functools import partial
from pathlib import Path

gc.freeze()  # Snakemake's own objects stay to the end, and rescanning them slows every start

import worklife.audit.manifest
from worklife.valuation.folder import RESERVED
from worklife.workflow import planning
from worklife.workflow.planning import files, published_files, raw_files

WORKFLOW = Path(str(workflow.current_basedir)).resolve().parent
SETTINGS = planning.project_settings(config)
DATE = SETTINGS["document_date"]

# Snakemake's own `script:` breaks when the interpreter's path has a space, so rules use `shell:`.
PYTHON = sys.executable
SCRIPTS = f"{WORKFLOW / 'scripts'}{os.sep}"
RUN = "{PYTHON:q} {SCRIPTS:q}{rule}.py {params.files:q} log={log:q} {params.settings:q}"

# Snakemake misses a changed module, and a table swapped for an older file. Digests do not.
digest = partial(planning.digest, WORKFLOW)
refresh_manifests = partial(worklife.audit.manifest.refresh_manifests, Path(), WORKFLOW)


wildcard_constraints:
    valuation=rf"(?!(?:{'|'.join(RESERVED)})/)[^/]+",
    case="[^/]+",
    sweep="[^/]+",
    old="[^/]+",
    new="[^/]+",
    batch=r"\d+",
