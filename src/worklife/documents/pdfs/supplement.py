"""Every figure that the supplement prints: the other models, and the other papers recomputed."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from worklife.cases.lpe import LpeTable
from worklife.documents.examples import pmf_cells
from worklife.documents.pdfs import (
    by_group,
    paper_1998,
    paper_2004,
    paper_2006,
    rp2000,
    synthetic_events,
)
from worklife.documents.plots.models import population_plot
from worklife.models.arrays import Array
from worklife.reconciliation.agreement import Reconciliation, departing_cells, misprinted
from worklife.reconciliation.other_papers import OtherPapers
from worklife.valuation import assumptions, wording
from worklife.valuation.grids import KEY, full_career
from worklife.valuation.groups import GROUPS
from worklife.valuation.known import Alteration
from worklife.valuation.method import LIFE_TABLES, TRANSITIONS, tables_behind
from worklife.valuation.notice import for_template
from worklife.valuation.valuation import Valuation


class Numbers(dict[str, int]):
    """Numbers by name, given in order of first mention, since some parts are optional."""

    def __missing__(self, name: str) -> int:
        return self.setdefault(name, len(self) + 1)


def has_exits(valuation: Valuation, name: str) -> bool:
    return bool(assumptions.scaled_rates(valuation, name).any())


def pension_on_time(valuation: Valuation, grid: pd.DataFrame) -> tuple[int, int] | None:
    """The longest-service band, if it asks for both age and service and every age meets it."""
    band = assumptions.full_pension_band(valuation)
    every_age = len(full_career(valuation, grid)) == grid.age.nunique()
    return band if band and all(band) and every_age else None


def values_of_1998(
    valuation: Valuation, grid: pd.DataFrame, papers: OtherPapers
) -> dict[str, object]:
    rows = paper_1998.longest_service(valuation, grid)
    printed = paper_1998.printed_rows(papers.expectancies) if papers.expectancies else None
    printed_gaps = None if printed is None else paper_1998.gaps(printed)
    return {
        "longest": rows.reset_index().to_dict("records"),
        "on_time": pension_on_time(valuation, grid),
        "national_mortality": paper_1998.national_mortality(valuation),
        "peaks": paper_1998.peaks(rows),
        "peaks_1998": None if printed is None else paper_1998.peaks(printed),
        "population_gaps": population_plot(paper_1998.gaps(rows), printed_gaps),
        "shortest": paper_1998.shortest_at_longest_service(grid),
        "deaths": paper_1998.death_rates(valuation),
        "life_tables": {name: LIFE_TABLES[name] for name in paper_1998.life_tables(valuation)},
        "deaths_1998": {row.age: row.percent for row in papers.mortality},
        "retired": paper_1998.retired_here(valuation),
        "retired_1998": paper_1998.retired_in_1998(papers.retirement),
    }


def altered_tables(valuation: Valuation) -> list[Alteration]:
    """Several sections read tables that the valuation itself may not."""
    keys = rp2000.tables_read()
    names = paper_1998.life_tables(valuation)
    if paper_1998.national_mortality(valuation) and paper_1998.NATIONAL not in names:
        names.append(paper_1998.NATIONAL)
    keys += [key for name in names for key in tables_behind(name)]
    keys += [group.key(name) for group in GROUPS for name in TRANSITIONS]
    return [*valuation.altered_for(), *valuation.altered_among(keys)]


def supplement_values(
    valuation: Valuation,
    grid: pd.DataFrame,
    pmfs: list[Array],
    reconciliation: Reconciliation | None,
    papers: OtherPapers,
    altered_papers: Sequence[Alteration] = (),
    lpe: LpeTable | None = None,
) -> dict[str, object]:
    altered = [*altered_tables(valuation), *misprinted(reconciliation), *altered_papers]
    by_cell = dict(zip(pmf_cells(valuation), pmfs, strict=True))
    rows, cells = paper_2006.five_year_rows(grid), grid.set_index(KEY)
    exact = cells.markov_exact_wle - cells.markov_wle
    shown = slice(1, paper_2006.SURVIVAL_YEARS + 1)
    return {
        "valuation": valuation,
        "reconciliation": reconciliation,
        "altered": for_template(altered),
        "adjustments": [wording.mortality_rule(valuation), *wording.adjustments(valuation)],
        "withdrawals": has_exits(valuation, "withdrawal"),
        "disabilities": has_exits(valuation, "disability"),
        "pensions": bool(assumptions.retirement_bands(valuation)),
        "exact_extreme": paper_2006.largest(exact),
        "marked": departing_cells(reconciliation),
        "rows": rows.reset_index().to_dict("records"),
        "findings": paper_2006.findings(rows),
        "shapes": [paper_2006.shape(cell, pmf) for cell, pmf in by_cell.items()],
        "survival": np.transpose([paper_2006.staying(pmf)[shown] for pmf in by_cell.values()]),
        # The paper's chances belong to the valuation that the reconciliation does.
        "quoted": paper_2006.quoted_misses(by_cell, papers.chances if reconciliation else []),
        "table_2": paper_2006.against_table_2(by_cell, papers.table_2 if reconciliation else []),
        "trial": synthetic_events.trial(valuation, pmf_cells(valuation)[-1]),
        **paper_2004.values(lpe, grid, papers.present_values),
        **values_of_1998(valuation, grid, papers),
        **by_group.values(valuation),
        **rp2000.values(valuation, papers),
        **{kind: Numbers() for kind in ("sections", "tables", "figures")},
    }
