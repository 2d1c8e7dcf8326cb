"""What each hour's start-up bid is tested with: the unit's down time, and the late-day adjustment."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta
from typing import Any

import polars as pl

from mitigation.market import store
from mitigation.market.models import DataKind
from mitigation.rules import fuel, late_day, start_ups
from mitigation.rules.bidding import Bidding
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.locations import with_lbmp
from mitigation.rules.market_time import EASTERN, INSTANT, days_from, hours_of
from mitigation.rules.terms import Commitment, Component, Market
from mitigation.rules.units import scaled
from mitigation.screens.engine.history import Past, days_with_schedules
from mitigation.screens.inputs import Inputs

# `late_day` is the cents added to the level. It is null where some are due and cannot be worked out.
START_HOURS = pl.Schema(
    {
        "resource_id": pl.String(),
        "market": pl.String(),
        "hour": INSTANT,
        "down_time": pl.Int64(),
        "next_day_hours": pl.Int64(),
        "late_day": pl.Int64(),
    }
)
# For each hour of the next day in turn, the same hour on the days before. None where a figure is missing.
PastDays = list[list[late_day.PastDay] | None]


def start_hours(
    inputs: Inputs, past: Past, today: Bidding, levels: pl.DataFrame, indices: pl.DataFrame
) -> pl.DataFrame:
    if today.start_ups.is_empty():
        return START_HOURS.to_frame()
    min_gen = levels.filter(component=Component.MIN_GEN.value).select("resource_id", "market", "reference")
    hours = start_ups.with_down_time(
        _with_next_day_hours(today).join(min_gen, on=["resource_id", "market"], how="left"),
        pl.concat([past.schedules.drop("day"), today.schedules]),
        days_with_schedules(inputs) | {inputs.day},
        inputs.parameters,
    )
    late = hours.filter(pl.col("next_day_hours") > 0)["resource_id"].unique()
    before = dict(_past_days(inputs, late, min_gen, indices)) if len(late) else {}
    added = [_added(row, before.get(row["resource_id"], []), inputs) for row in hours.iter_rows(named=True)]
    return (
        hours.with_columns(late_day=pl.Series(added, dtype=pl.Int64)).select(*START_HOURS).sort(RESOURCE_HOUR)
    )


def _with_next_day_hours(today: Bidding) -> pl.DataFrame:
    """Only a day-ahead or SRE commitment may carry the next day's costs (23.3.1.4.4.3)."""
    bid = today.bids.select(*RESOURCE_HOUR, "min_gen_kw")
    day_ahead = bid.filter(market=Market.DA.value).select("resource_id", "hour", day_ahead_kw="min_gen_kw")
    is_eligible = (pl.col("market") == Market.DA.value) | (pl.col("commitment") == Commitment.SRE.value)
    # With no minimum run time, a bid that says it has such costs has them for an unknown number of hours.
    hours = pl.coalesce(start_ups.hours_into_next_day(), pl.when(~pl.col("includes_next_day")).then(0))
    return (
        today.start_ups.group_by(RESOURCE_HOUR)
        .agg(pl.col("includes_next_day").any())
        .join(today.bid_parameters, on=RESOURCE_HOUR, how="left")
        .join(today.schedules, on=RESOURCE_HOUR, how="left")
        .join(bid, on=RESOURCE_HOUR, how="left")
        .join(day_ahead, on=["resource_id", "hour"], how="left")
        .select(
            *RESOURCE_HOUR,
            min_gen_kw=pl.coalesce("day_ahead_kw", "min_gen_kw"),
            next_day_hours=pl.when(is_eligible).then(hours).otherwise(0),
        )
    )


def _past_days(
    inputs: Inputs, resource_ids: pl.Series, min_gen: pl.DataFrame, indices: pl.DataFrame
) -> Iterator[tuple[str, PastDays]]:
    days = days_from(inputs.day - timedelta(days=inputs.parameters.late_day_days), inputs.day)[:-1]
    rows = [
        (place, day, _same_hour(hour, day), Market.DA.value)
        for place, hour in enumerate(hours_of(inputs.day + timedelta(days=1)))
        for day in days
    ]
    hours = pl.LazyFrame(rows, ["place", "day", "hour", "market"], orient="row")
    day_files = [file for file in inputs.day_files if file.market_day in days]
    prices = store.read_prices(day_files)
    operating_levels = store.read(day_files, DataKind.BIDS).select(*RESOURCE_HOUR, "min_gen_kw")
    # A day that was never screened takes today's level, moved back to that day's fuel price.
    moved_back = scaled(pl.col("reference"), pl.col("index_then"), pl.col("index_now"))
    figures = (
        with_lbmp(hours.join(resource_ids.to_frame().lazy(), how="cross"), inputs.resources, prices)
        .collect()
        .join(operating_levels, on=RESOURCE_HOUR, how="left")
        .join(inputs.records["past_min_gen_levels"], on=["resource_id", "day"], how="left")
        .join(min_gen, on=["resource_id", "market"], how="left")
        .join(indices, on=fuel.KEY, how="left")
        .with_columns(level=pl.coalesce("level", moved_back))
        .sort("resource_id", "place", "day")
    )
    for (resource_id,), own in figures.group_by("resource_id"):
        by_hour = (hour.select("lbmp", "level", "min_gen_kw").rows() for hour in own.partition_by("place"))
        yield (
            resource_id,
            [
                None if any(None in day[:2] for day in hour) else [late_day.PastDay(*day) for day in hour]
                for hour in by_hour
            ],
        )


def _same_hour(hour: datetime, day: date) -> datetime:
    return datetime.combine(day, time(hour.astimezone(EASTERN).hour), EASTERN).astimezone(UTC)


def _added(row: dict[str, Any], before: PastDays, inputs: Inputs) -> int | None:
    if not row["next_day_hours"]:
        return row["next_day_hours"]
    needed, level = before[: row["next_day_hours"]], row["reference"]
    if None in (level, row["min_gen_kw"], *needed):
        return None
    # RefRate2 / RefRate1 takes out what a change of MW did to the level. Ours does not vary with MW, so it is 1.
    hours = [late_day.NextDayHour(days, level) for days in needed if days]
    return late_day.next_day_cost(late_day.Start(level, row["min_gen_kw"], hours), inputs.parameters)
