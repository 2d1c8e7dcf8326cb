"""Hourly real-time prices from the prices of dispatch intervals."""

import polars as pl

from mitigation.rules.market_time import HOUR
from mitigation.rules.units import divide_rounded

PRICE_PARTS = ["lbmp", "losses", "congestion"]
SECONDS_PER_HOUR = 3600


def hourly_means(intervals: pl.DataFrame) -> pl.DataFrame:
    """Each PTID's mean by the hour, weighted by seconds. An hour that is not wholly covered has none.

    An interval has a `ptid`, a `start`, an `end` and the price parts. Those of one PTID do not overlap.
    """
    start, end, hour, seconds = pl.col("start"), pl.col("end"), pl.col("hour"), pl.col("seconds")
    overlap = pl.min_horizontal(end, hour + HOUR) - pl.max_horizontal(start, hour)
    return (
        intervals.with_columns(hour=pl.datetime_ranges(start.dt.truncate("1h"), end, "1h", closed="left"))
        .explode("hour")
        .with_columns(seconds=overlap.dt.total_seconds())
        .group_by("ptid", "hour")
        .agg(seconds.sum(), *((pl.col(part) * seconds).sum() for part in PRICE_PARTS))
        .filter(seconds == SECONDS_PER_HOUR)
        .select("ptid", "hour", *(divide_rounded(pl.col(p), SECONDS_PER_HOUR).alias(p) for p in PRICE_PARTS))
        .sort("ptid", "hour")
    )
