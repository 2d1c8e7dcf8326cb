"""Adjusting past prices for changes in fuel prices (23.3.1.4.1)."""

from datetime import date

import polars as pl

from mitigation.rules.market_time import days_from
from mitigation.rules.units import divide_rounded


def fuel_indices(resources: pl.DataFrame, fuel_prices: pl.DataFrame, first: date, day: date) -> pl.DataFrame:
    """Each resource's index on each past day (`index_then`) and on the day (`index_now`).

    Both are 1 for a resource with no index. Either is null where its index has no price above zero.
    """
    days = pl.DataFrame({"day": days_from(first, day)})
    in_force = (
        days.join(resources.select("resource_id", "fuel_index"), how="cross", maintain_order="left")
        .join_asof(fuel_prices.sort("day"), on="day", by="fuel_index", check_sortedness=False)
        .select(
            "resource_id",
            "day",
            index_then=pl.when(pl.col("fuel_index").is_null())
            .then(1)
            .when(pl.col("microdollars") > 0)
            .then("microdollars"),
        )
    )
    now = in_force.filter(pl.col("day") == day).select("resource_id", index_now="index_then")
    return in_force.filter(pl.col("day") < day).join(now, on="resource_id")


def fuel_adjusted(observations: pl.LazyFrame, indices: pl.DataFrame) -> pl.LazyFrame:
    """Add `adjusted`, which is null where the index is missing. Days outside the window drop out."""
    return observations.join(indices.lazy(), on=["resource_id", "day"]).with_columns(
        adjusted=divide_rounded(pl.col("price") * pl.col("index_now"), pl.col("index_then"))
    )
