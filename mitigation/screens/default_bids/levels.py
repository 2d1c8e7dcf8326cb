"""The reference levels that a default bid holds a resource to."""

from itertools import groupby

import polars as pl

from mitigation.rules import components, remedies, start_ups, wording
from mitigation.rules.bid_curves import block_kw
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component
from mitigation.screens.engine.levels import LEVEL_TABLES, every_level
from mitigation.screens.models import DefaultBid, Run


def among(levels: pl.DataFrame, default_bid: DefaultBid) -> pl.DataFrame:
    behind = components.is_one_of(*remedies.levels_behind(default_bid.component))
    own = levels.filter(behind, resource_id=default_bid.resource_id, market=default_bid.market)
    return own.sort("from_kw", "down_hours")


def levels_of(default_bid: DefaultBid, run: Run) -> pl.DataFrame:
    return among(every_level({name: run.table(name) for name in LEVEL_TABLES}), default_bid)


def in_words(levels: pl.DataFrame, parameters: Parameters) -> list[tuple[str, str]]:
    """What each level is for, and its value. Neighbouring blocks that are alike make one row."""
    rows = []
    for (component, down_hours, level), alike in groupby(
        levels.iter_rows(named=True), key=lambda row: (row["component"], row["down_hours"], row["reference"])
    ):
        edges = [row["from_kw"] for row in alike]
        if edges[0] is not None:
            label = (
                f"{wording.megawatts(edges[0])} to {wording.megawatts(edges[-1] + block_kw(parameters))} MW"
            )
        elif down_hours is not None:
            label = start_ups.band_in_words(down_hours, parameters)
        else:
            label = Component(component).label
        rows.append((label, "No level" if level is None else components.written(level, component)))
    return rows
