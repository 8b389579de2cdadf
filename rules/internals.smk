"""The things that we need and that Snakemake's public features cannot do.

The other rule files keep to those features. pyproject.toml pins Snakemake to the version that this
file was tested with, so run tests/pipeline before changing that pin.
"""

import functools
import importlib
import io


# 1. Our own record decides which jobs must run. Snakemake's triggers rest on timestamps and on its
# hidden folder, which a copied project often lacks, and a Snakefile has no public way to force a job.
def review_for(rule):
    """An input function that adds no file, and forces the job if its record is out of date."""
    needs, declared = list(rule.input), getattr(rules, rule.name)

    def review(wildcards):
        outputs, (log,) = filled(declared.output, wildcards), filled(declared.log, wildcards)
        if workflow.is_main_process and BUILD.must_run(log, filled(needs, wildcards), outputs):
            workflow.dag.forcefiles.update(outputs)
        return []

    return review


for each in workflow.rules:
    if each.shellcmd == RUN:
        each.set_input(review_for(each))


# 2. Every job is known before the first one starts, so that a result that is open in Excel stops
# the build before anything is replaced. Snakemake does not tell `onstart` which jobs will run.
def named(files):
    return {n: [str(f)] if isinstance(f, str) else list(map(str, f)) for n, f in files.items()}


onstart:
    jobs = (job for job in workflow.dag.needrun_jobs() if job.rule.shellcmd == RUN)
    BUILD.start((j.name, str(j.log), named(j.input), named(j.output), j.wildcards_dict) for j in jobs)


# 3. A build shows a line for each step, and ends with its warnings. Snakemake calls no handler when
# it has nothing to do, and a logger plugin would have to be named by every project's profile.
def finish():
    if workflow.is_main_process and not workflow.dryrun:
        BUILD.finish()


atexit.register(finish)
if workflow.is_main_process and not (workflow.output_settings.dryrun or workflow.output_settings.verbose):
    CONSOLE.attach(logger)


# 4. A name may hold any letter. Snakemake writes its lock, its log and any pipe in the system's code page.
importlib.import_module("snakemake.persistence.file").open = functools.partial(open, encoding="utf-8")
for stream in (sys.stdout, sys.stderr, *(getattr(handler, "stream", None) for handler in logger.handlers)):
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")


# 5. A name may hold percent signs. Snakemake's quotes for cmd leave %NAME% to be replaced.
importlib.import_module("snakemake.shell").cmd_exe_quote = for_cmd
