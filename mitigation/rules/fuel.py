"""Adjusting past prices for changes in fuel prices (23.3.1.4.1)."""

from datetime import UTC, date, datetime, time, timedelta

import polars as pl

from mitigation.rules import components
from mitigation.rules.market_time import EASTERN, days_from
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Market
from mitigation.rules.units import scaled

# The price that a Market Party said it would pay on a day.
SUBMISSIONS = pl.Schema(
    {"resource_id": pl.String(), "market": pl.String(), "day": pl.Date(), "submitted": pl.Int64()}
)
KEY = ["resource_id", "market", "day"]


def day_ahead_close(day: date, parameters: Parameters) -> datetime:
    """A submission made from then on is too late for the day's day-ahead levels."""
    return datetime.combine(
        day - timedelta(days=1), time(parameters.day_ahead_close_hour), EASTERN
    ).astimezone(UTC)


def fuel_prices_by_day(
    resources: pl.DataFrame, fuel_prices: pl.DataFrame, submissions: pl.DataFrame, first: date, last: date
) -> pl.DataFrame:
    """Each resource's index (`microdollars`, null unless above zero) and `submitted` price, by market and day."""
    return (
        pl.DataFrame({"day": days_from(first, last)})
        .join(resources.select("resource_id", "fuel_index"), how="cross", maintain_order="left")
        .join_asof(fuel_prices.sort("day"), on="day", by="fuel_index", check_sortedness=False)
        .with_columns(pl.when(pl.col("microdollars") > 0).then("microdollars"))
        .join(pl.DataFrame({"market": list(map(str, Market))}), how="cross")
        .join(submissions, on=KEY, how="left")
    )


def fuel_indices(
    resources: pl.DataFrame,
    fuel_prices: pl.DataFrame,
    first: date,
    day: date,
    submissions: pl.DataFrame | None = None,
) -> pl.DataFrame:
    """Each resource's fuel price on each past day (`index_then`) and on the day (`index_now`).

    A submitted price takes the index's place. Both are 1 for a resource with no index, and null with no price.
    """
    submissions = SUBMISSIONS.to_frame() if submissions is None else submissions
    by_day = fuel_prices_by_day(resources, fuel_prices, submissions, first, day)
    price = (
        pl.when(pl.col("fuel_index").is_null()).then(1).otherwise(pl.coalesce("submitted", "microdollars"))
    )
    in_force = by_day.select(*KEY, index_then=price)
    now = in_force.filter(pl.col("day") == day).select("resource_id", "market", index_now="index_then")
    return in_force.filter(pl.col("day") < day).join(now, on=["resource_id", "market"])


def fuel_adjusted(observations: pl.LazyFrame, indices: pl.DataFrame) -> pl.LazyFrame:
    """Add `adjusted`, which is null where the index is missing. Days outside the window drop out."""
    return observations.join(indices.lazy(), on=KEY).with_columns(
        adjusted=scaled(pl.col("price"), pl.col("index_now"), pl.col("index_then"))
    )


def adjusted_if_in_dollars(observations: pl.LazyFrame, indices: pl.DataFrame) -> pl.LazyFrame:
    as_bid = components.is_one_of(*components.NOT_IN_DOLLARS)
    return fuel_adjusted(observations, indices).with_columns(
        adjusted=pl.when(as_bid).then("price").otherwise("adjusted")
    )
