"""A day's screen: inputs in, tables out. Nothing here touches the database, so a run can be replayed."""

from dataclasses import dataclass

import polars as pl

from mitigation.rules import economic_withholding
from mitigation.screens.engine import not_tested
from mitigation.screens.engine.guarantee import guarantee_test
from mitigation.screens.engine.levels import History, levels_for
from mitigation.screens.engine.readiness import Lack, lacks, require_screenable
from mitigation.screens.inputs import Inputs

__all__ = ["History", "Screened", "screen"]


@dataclass(frozen=True)
class Screened:
    tables: dict[str, pl.DataFrame]
    lacks: list[Lack]


def screen(inputs: Inputs, history: History | None = None) -> Screened:
    require_screenable(inputs)
    levels = levels_for(inputs, history or History())
    conduct = economic_withholding.conduct(inputs.bids, levels, inputs.constrained_hours, inputs.parameters)
    guarantee = guarantee_test(inputs, levels)
    tables = {
        "levels": levels,
        "conduct": conduct,
        **guarantee.tables(),
        "not_tested": not_tested.table(inputs, levels, conduct, guarantee.costs),
    }
    return Screened(tables, lacks(inputs))
