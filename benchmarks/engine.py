"""The competing-risks engine against the same model, vectorized over the grid, in heavylight."""

from pathlib import Path

import heavylight
import numpy as np
from timing import medians, report

from worklife import shipped
from worklife.models.arrays import Array
from worklife.models.competing_risks import mean_and_sd
from worklife.valuation.assumptions import exits
from worklife.valuation.load import load_valuation

SCENARIOS = 1000
STARTS = (0, 1)


class CompetingRisks(heavylight.Model):
    """`age` and `service` are [curve, cell], and `rates` is the chance of staying."""

    def staying(self, t: int) -> Array:
        oldest, longest = (size - 1 for size in self.rates.shape)
        return self.rates[np.minimum(self.age + t, oldest), np.minimum(self.service + t, longest)]

    def curves(self, t: int) -> Array:
        return np.ones(self.age.shape) if t == 0 else self.curves(t - 1) * self.staying(t - 1)

    def in_service(self, t: int) -> Array:
        return (self.curves(t)[0] + self.curves(t)[1]) / 2

    def weighted(self, t: int) -> Array:
        return t * self.in_service(t)


def measure(scratch: Path) -> list[bool]:
    valuation = load_valuation(shipped.ROOT, "rrb23")
    age, service = valuation.cells()
    scales = np.linspace(0.5, 1.5, SCENARIOS)
    prepared = [exits(valuation.changed(disability_scale=scale)).stay for scale in scales]
    stacked = np.stack(prepared, axis=-1)
    points = {"age": np.add.outer(STARTS, age), "service": np.add.outer(STARTS, service)}
    years = valuation.ages.service_ends - valuation.ages.first

    def theirs(stay: Array) -> tuple[Array, Array]:
        model = CompetingRisks(proj_len=years, rates=stay[..., 0], **points)
        mean = model.in_service.sum() - 0.5
        return mean, np.sqrt(2 * model.weighted.sum() + 0.25 - mean**2)

    def ours(stay: Array) -> tuple[Array, Array]:
        return mean_and_sd(stay, age, service, STARTS)

    for n in (0, SCENARIOS - 1):
        np.testing.assert_allclose(ours(prepared[n]), theirs(prepared[n]), atol=1e-9)
        np.testing.assert_allclose(np.array(ours(stacked))[..., n], theirs(prepared[n]), atol=1e-9)
    one, heavy = medians(200, lambda: ours(prepared[0]), lambda: theirs(prepared[0]))
    many, heavies = medians(3, lambda: ours(stacked), lambda: [theirs(stay) for stay in prepared])
    return [
        report(
            "heavylight / one grid",
            f"{heavy * 1e3:.2f} ms / {one * 1e3:.2f} ms",
            heavy / one,
            5,
            at_most=False,
        ),
        report(
            "heavylight / 1,000 grids",
            f"{heavies:.2f} s / {many:.3f} s",
            heavies / many,
            30,
            at_most=False,
        ),
    ]
