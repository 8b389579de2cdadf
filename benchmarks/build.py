"""A clean build, a build with nothing to do, and the memory that a build needs."""

import shutil
import sys
from pathlib import Path

from timing import SNAKEMAKE, medians, project_in, report, run

ONE_RULE = (
    'rule all:\n    output:\n        "done.txt",\n    shell:\n        "echo done > {output}"\n'
)


def measure(scratch: Path) -> list[bool]:
    project, peaks = project_in(scratch), []

    def clean_build() -> None:
        for made in ("results", ".snakemake"):
            shutil.rmtree(project / made, ignore_errors=True)
        peaks.append(run(SNAKEMAKE, project))

    plain = [
        sys.executable,
        str(Path(__file__).resolve().with_name("plain_table.py")),
        "results/rrb23/worklife_table.csv",
    ]
    build, table = medians(3, clean_build, lambda: run(plain, project))
    (scratch / "Snakefile").write_text(ONE_RULE)
    idle, one_rule = medians(9, lambda: run(SNAKEMAKE, project), lambda: run(SNAKEMAKE, scratch))
    return [
        report(
            "Clean build / plain table",
            f"{build:.1f} s / {table:.1f} s",
            build / table,
            2,
            at_most=True,
        ),
        report(
            "Idle build / one rule",
            f"{idle:.2f} s / {one_rule:.2f} s",
            idle / one_rule,
            1.3,
            at_most=True,
        ),
        report("Largest process, MB", "clean build", max(peaks), 500, at_most=True),
    ]
