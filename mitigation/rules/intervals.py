"""Rows that hold from a `start` up to an `end`."""

from datetime import datetime

import polars as pl

from mitigation.rules.shortcuts import once_when_empty

START, END = pl.col("start"), pl.col("end")


@once_when_empty
def by_hour(intervals: pl.DataFrame) -> pl.DataFrame:
    """A row for each `hour` that an interval touches."""
    hours = pl.datetime_ranges(START.dt.truncate("1h"), END, "1h", closed="left")
    return intervals.filter(END > START).with_columns(hour=hours).explode("hour")


def clipped(intervals: pl.DataFrame, start: datetime, end: datetime) -> pl.DataFrame:
    return intervals.with_columns(START.clip(lower_bound=start), END.clip(upper_bound=end)).filter(
        END > START
    )


def seconds_covered(intervals: pl.DataFrame) -> int:
    """Time in which intervals overlap counts once."""
    not_yet_counted = END - pl.max_horizontal(START, END.cum_max().shift())
    seconds = not_yet_counted.dt.total_seconds().clip(lower_bound=0)
    return int(intervals.sort("start").select(seconds.sum()).item())
