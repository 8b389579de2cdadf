"""Time and memory of whole sweeps, through Snakemake."""

import time
from pathlib import Path

from timing import SNAKEMAKE, project_in, report, run

SCALES = ["disability_scale", "withdrawal_scale", "age_retirement_scale", "mortality_scale"]
TEN_VALUES = [round(0.75 + step / 20, 2) for step in range(10)]


def measure(scratch: Path) -> list[bool]:
    project, peaks = project_in(scratch), []
    run([*SNAKEMAKE, "results/rrb23/settings.json"], project)
    for axes in (3, 4):
        grid = "".join(f"  {scale}: {TEN_VALUES}\n" for scale in SCALES[:axes])
        (project / f"config/sweeps/{axes}.yaml").write_text(
            f"worker: {{age: 40, service: 15}}\ngrid:\n{grid}"
        )
        start = time.perf_counter()
        peaks.append(run([*SNAKEMAKE, f"results/sweeps/{axes}/tornado.pdf"], project))
        seconds = time.perf_counter() - start
        print(f"{10**axes:,} scenarios: {seconds:.1f} s, largest process {peaks[-1]:.0f} MB")
    return [
        report(
            "Memory, 10,000 / 1,000 scenarios",
            "largest process",
            peaks[1] / peaks[0],
            1.2,
            at_most=True,
        )
    ]
