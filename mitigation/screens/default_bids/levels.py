"""The reference levels that a default bid holds a resource to."""

import polars as pl

from mitigation.rules import components, remedies
from mitigation.screens.engine.levels import LEVEL_TABLES, every_level
from mitigation.screens.models import DefaultBid, Run


def among(levels: pl.DataFrame, default_bid: DefaultBid) -> pl.DataFrame:
    behind = components.is_one_of(*remedies.levels_behind(default_bid.component))
    own = levels.filter(behind, resource_id=default_bid.resource_id, market=default_bid.market)
    return own.sort("from_kw", "down_hours")


def levels_of(default_bid: DefaultBid, run: Run) -> pl.DataFrame:
    return among(every_level({name: run.table(name) for name in LEVEL_TABLES}), default_bid)
