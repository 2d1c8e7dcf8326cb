"""A day's latest screen as CSV."""

from datetime import date

import polars as pl

from mitigation.market.exports import as_dollars, export_kind, hour_beginning
from mitigation.rules import start_ups
from mitigation.rules.terms import Market
from mitigation.rules.units import KW_PER_MW
from mitigation.screens.engine import physical_withholding, transmission
from mitigation.screens.engine.dispatch_deviation import OVER, UNDER
from mitigation.screens.engine.fleets import conduct_hours
from mitigation.screens.engine.levels import LEVEL_TABLES, every_level
from mitigation.screens.engine.uneconomic import PRODUCTION, WITHDRAWAL
from mitigation.screens.services.runs import latest_run


@export_kind("reference-levels")
def reference_levels(day: date) -> pl.DataFrame:
    run = latest_run(day)
    levels = every_level({name: run.table(name) for name in LEVEL_TABLES}).drop_nulls("reference")
    from_mw = (pl.col("from_kw") // KW_PER_MW).alias("from_mw")
    # A start-up level names its band of down times in its component, so that every row has its own key.
    bands = {span.start: f"_{warmth}" for warmth, span in start_ups.bands(run.parameters).items()}
    component = pl.col("component") + pl.col("down_hours").replace_strict(bands, default="")
    return levels.select("resource_id", "market", component, from_mw, as_dollars("reference"), "method")


@export_kind("conduct")
def conduct(day: date) -> pl.DataFrame:
    failing = latest_run(day).table("failing_bids")
    return failing.select("resource_id", "market", hour_beginning(), "component")


@export_kind("output-conduct")
def output_conduct(day: date) -> pl.DataFrame:
    run = latest_run(day)
    of_resources = [
        run.table(conduct_hours(kind)).with_columns(kind=pl.lit(kind))
        for kind in (physical_withholding.KIND, UNDER, OVER, PRODUCTION, WITHDRAWAL)
    ]
    of_facilities = (
        run.table(transmission.KIND)
        .filter("fails")
        .group_by("facility", "hour", maintain_order=True)
        .agg(pl.col("kw").max(), kind=pl.lit(transmission.KIND), market=pl.lit(Market.RT.value))
    )
    mw = (pl.col("kw").cast(pl.Decimal(scale=3)) / KW_PER_MW).alias("mw")
    failing = pl.concat([*of_resources, of_facilities], how="diagonal")
    return failing.select("kind", "resource_id", "facility", "market", hour_beginning(), mw)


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
