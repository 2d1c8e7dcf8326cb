"""A day's latest screen as CSV."""

from datetime import date

import polars as pl

from mitigation.market.exports import as_dollars, export_kind, hour_beginning
from mitigation.rules.economic_withholding import failing_hours
from mitigation.rules.units import KW_PER_MW
from mitigation.screens.services.runs import latest_run


@export_kind("reference-levels")
def reference_levels(day: date) -> pl.DataFrame:
    levels = latest_run(day).table("levels").drop_nulls("reference")
    from_mw = (pl.col("from_kw") // KW_PER_MW).alias("from_mw")
    return levels.select("resource_id", "market", "component", from_mw, as_dollars("reference"), "method")


@export_kind("conduct")
def conduct(day: date) -> pl.DataFrame:
    failing = failing_hours(latest_run(day).table("conduct"))
    return failing.select("resource_id", "market", hour_beginning(), "component")


@export_kind("postings")
def postings(day: date) -> pl.DataFrame:
    mitigated = latest_run(day).table("guarantee_impact").filter(pl.col("adjustment") > 0)
    return mitigated.select(
        "resource_id",
        pl.lit(day).alias("market_day"),
        as_dollars("as_bid").alias("guarantee_as_bid"),
        as_dollars("mitigated").alias("guarantee_mitigated"),
        as_dollars("adjustment"),
    )
