"""Start-up bids by down time (23.3.1.4.4)."""

from collections.abc import Collection
from datetime import date, timedelta

import polars as pl

from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.market_time import HOUR, INSTANT, in_eastern, market_day_of, start_of
from mitigation.rules.parameter_conduct import HUNDREDTHS
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component, Term
from mitigation.rules.units import whole

FOR_EVER = 10**9


class Warmth(Term):
    """The bands of similar down times."""

    HOT = "hot", "Hot start"
    WARM = "warm", "Warm start"
    COLD = "cold", "Cold start"


def bands(parameters: Parameters) -> dict[Warmth, range]:
    """The whole hours off line that each band covers. One that the parameters leave empty is left out."""
    warm, cold = sorted([parameters.start_up_warm_hours, parameters.start_up_cold_hours])
    spans = {Warmth.HOT: range(warm), Warmth.WARM: range(warm, cold), Warmth.COLD: range(cold, FOR_EVER)}
    return {warmth: span for warmth, span in spans.items() if span}


def offers(start_ups: pl.DataFrame, parameters: Parameters) -> pl.LazyFrame:
    """Each point of a curve in each band that it reaches: from `down_from` up to, not including, `down_to`."""
    point = pl.col("down_hours")
    edges = [(span.start, span.stop) for span in bands(parameters).values()]
    return (
        start_ups.lazy()
        .sort("down_hours")
        .select(
            *RESOURCE_HOUR,
            "includes_next_day",
            price="cost",
            down_from=pl.when(point > point.min().over(RESOURCE_HOUR)).then(point).otherwise(0),
            down_to=point.shift(-1, fill_value=FOR_EVER).over(RESOURCE_HOUR),
        )
        .join(pl.LazyFrame(edges, ["down_hours", "band_end"], orient="row"), how="cross")
        .with_columns(
            component=pl.lit(Component.START_UP.value),
            from_kw=whole(None),
            down_from=pl.max_horizontal("down_from", "down_hours"),
            down_to=pl.min_horizontal("down_to", "band_end"),
        )
        .filter(pl.col("down_to") > pl.col("down_from"))
        .drop("band_end")
    )


def applies() -> pl.Expr:
    """Whether an offer is the one for the hour's `down_time`."""
    return pl.col("down_time").is_between("down_from", "down_to", closed="left")


def with_down_time(
    hours: pl.DataFrame, schedules: pl.DataFrame, days_held: Collection[date], parameters: Parameters
) -> pl.DataFrame:
    """Add `down_time`, the hours since the last schedule above zero in that market, and `down_time_known`.

    It is counted no further back than schedules are held without a break, so it may be only the least possible.
    """
    held_since: dict[date, date] = {}
    for day in sorted(days_held):
        held_since[day] = held_since.get(day - timedelta(days=1), day)
    starts = {day: start_of(first) for day, first in held_since.items()}
    since = market_day_of(pl.col("hour")).replace_strict(starts, default=None, return_dtype=INSTANT)
    ran = schedules.filter(pl.col("scheduled_kw") > 0).select(
        "resource_id", "market", stopped=pl.col("hour") + HOUR
    )
    return (
        hours.sort("hour")
        .join_asof(
            ran.sort("stopped"),
            left_on="hour",
            right_on="stopped",
            by=["resource_id", "market"],
            check_sortedness=False,
        )
        .with_columns(down_time=(pl.col("hour") - pl.max_horizontal("stopped", since)).dt.total_hours())
        .with_columns(
            down_time_known=(pl.col("stopped") > since).fill_null(False)
            | (pl.col("down_time") >= bands(parameters)[Warmth.COLD].start)
        )
        .drop("stopped")
    )


def ends_of_runs(schedules: pl.DataFrame) -> pl.DataFrame:
    """All that down times rest on: each hour that `may_start` a run, and each that may be the last of one.

    Runs are cut at midnight, so that each day's rows stand without the others'.
    """
    hour = pl.col("hour")
    goes_on = pl.all_horizontal(
        *(pl.col(name) == pl.col(name).shift() for name in ("resource_id", "market")),
        hour.diff() == HOUR,
        in_eastern(hour).dt.hour() > 0,
        pl.col("starts").fill_null(0) == 0,
    )
    return (
        schedules.filter(pl.col("scheduled_kw") > 0)
        .with_columns(may_start=~goes_on.fill_null(False))
        .filter(pl.col("may_start") | pl.col("may_start").shift(-1, fill_value=True))
    )


def hours_into_next_day() -> pl.Expr:
    """Of a minimum run that starts in the `hour`. Null where no `min_run_time` was bid."""
    midnight = in_eastern(pl.col("hour")).dt.truncate("1d").dt.offset_by("1d").dt.convert_time_zone("UTC")
    whole_hours = -(-pl.col("min_run_time") // HUNDREDTHS)
    return (whole_hours - (midnight - pl.col("hour")).dt.total_hours()).clip(lower_bound=0)
