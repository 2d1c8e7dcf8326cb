"""The rolling deviation of real-time from day-ahead zonal LBMPs (23.4.4.2.1 and 23.4.6.2.1)."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any

import polars as pl

from mitigation.rules import wording
from mitigation.rules.market_time import days_from, hours_of, market_day_of
from mitigation.rules.parameters import Parameters
from mitigation.rules.percentages import hundredths_of_percent, percent_written
from mitigation.rules.terms import LOAD_ZONES, Market
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import divide_rounded

SECTION = "23.4.4.2.1"
# `hours` have both prices, and only those are in the sums of cents. `priced_hours` have at least one.
DAILY_TOTALS = pl.Schema(
    {
        "zone": pl.String(),
        "day": pl.Date(),
        "priced_hours": pl.Int64(),
        "hours": pl.Int64(),
        "deviation_sum": pl.Int64(),
        "da_sum": pl.Int64(),
    }
)
_SUMMED = ["priced_hours", "hours", "deviation_sum", "da_sum", "period_hours"]


def first_day_averaged(day: date, parameters: Parameters) -> date:
    return day - timedelta(days=parameters.convergence_days - 1)


def zonal_hours(prices: pl.DataFrame) -> pl.DataFrame:
    """Each load zone's `da` and `rt` price by hour. Either may be null."""
    zones = pl.DataFrame({"zone": list(LOAD_ZONES), "ptid": list(LOAD_ZONES.values())})
    zonal = prices.join(zones.cast({"ptid": prices.schema["ptid"]}), on="ptid")
    da, rt = (
        zonal.filter(market=market.value).select("zone", "hour", pl.col("lbmp").alias(market.lower()))
        for market in (Market.DA, Market.RT)
    )
    return da.join(rt, on=["zone", "hour"], how="full", coalesce=True)


def daily_totals(prices: pl.DataFrame) -> pl.DataFrame:
    deviation = pl.col("rt") - pl.col("da")
    return (
        zonal_hours(prices)
        .group_by("zone", day=market_day_of(pl.col("hour")))
        .agg(
            priced_hours=pl.len(),
            hours=deviation.count(),
            deviation_sum=deviation.sum(),
            da_sum=pl.col("da").filter(deviation.is_not_null()).sum(),
        )
        .cast(DAILY_TOTALS)
    )


def rolling(totals: pl.DataFrame, first: date, last: date, parameters: Parameters) -> pl.DataFrame:
    """For each load zone and day, the averages over the period that ends with the day.

    `mean_deviation` is in cents and `percent_deviation` in hundredths. Both are null without an hour to average.
    """
    days = days_from(first_day_averaged(first, parameters), last)
    calendar = pl.DataFrame({"day": days, "period_hours": [len(hours_of(day)) for day in days]})
    hours, size = pl.col("hours"), pl.col("da_sum").abs()
    level, parts = parameters.convergence_alert_percent.as_integer_ratio()
    # Tested unrounded, so that a figure just over the level is not rounded down onto it.
    exceeds = pl.col("deviation_sum").abs() * 100 * parts > size * level
    return (
        pl.DataFrame({"zone": list(LOAD_ZONES)})
        .join(calendar, how="cross", maintain_order="left_right")
        .join(totals, on=["zone", "day"], how="left", maintain_order="left")
        .with_columns(pl.col(_SUMMED).fill_null(0).rolling_sum(parameters.convergence_days).over("zone"))
        .filter(pl.col("day") >= first)
        .with_columns(
            missing_hours=pl.col("period_hours") - hours,
            mean_deviation=pl.when(hours > 0).then(divide_rounded(pl.col("deviation_sum"), hours)),
            mean_da=pl.when(hours > 0).then(divide_rounded(pl.col("da_sum"), hours)),
            percent_deviation=hundredths_of_percent(pl.col("deviation_sum"), size),
            on_alert=pl.when(hours > 0).then(exceeds),
        )
    )


def gaps(prices: pl.DataFrame, zone: str, first: date, last: date) -> list[dict[str, Any]]:
    """Each unbroken run of hours that lacks the same price: `first`, `last`, `hours` and `lacks`."""
    every = [hour for day in days_from(first, last) for hour in hours_of(day)]
    no_da, no_rt = pl.col("da").is_null(), pl.col("rt").is_null()
    lacks = (
        pl.when(no_da & no_rt)
        .then(pl.lit("Both prices"))
        .when(no_da)
        .then(pl.lit("Day-ahead price"))
        .when(no_rt)
        .then(pl.lit("Real-time price"))
    )
    return (
        pl.DataFrame({"hour": every}, {"hour": prices.schema["hour"]})
        .join(zonal_hours(prices).filter(zone=zone), on="hour", how="left", maintain_order="left")
        .with_columns(lacks=lacks, run=lacks.rle_id())
        .drop_nulls("lacks")
        .group_by("run", "lacks", maintain_order=True)
        .agg(first=pl.col("hour").min(), last=pl.col("hour").max(), hours=pl.len())
        .drop("run")
        .to_dicts()
    )


def explain(row: dict[str, Any], parameters: Parameters) -> list[TraceStep]:
    period = f"{wording.day(first_day_averaged(row['day'], parameters))} to {wording.day(row['day'])}"
    steps = [
        f"{period} has {wording.count(row['period_hours'], 'hour')}, of which {row['hours']:,} have both prices "
        f"in {row['zone']}.{' The others are left out.' if row['missing_hours'] else ''}"
    ]
    if row["hours"]:
        steps.append(
            f"Real-time less day-ahead LBMP adds up to {wording.money(row['deviation_sum'])} over those hours: "
            f"an average of {wording.money(row['mean_deviation'])} per MWh."
        )
        steps.append(_explain_percent(row, parameters.convergence_alert_percent))
    return [TraceStep(SECTION, step) for step in steps]


def _explain_percent(row: dict[str, Any], level: Decimal) -> str:
    total = f"The day-ahead LBMP adds up to {wording.money(row['da_sum'])} over the same hours"
    if row["percent_deviation"] is None:
        return f"{total}, so there is no percentage. Any deviation at all is then an alert."
    return (
        f"{total}, so the deviation is {percent_written(row['percent_deviation'])} of it. That is "
        f"{'beyond' if row['on_alert'] else 'within'} the ISO’s alert level of {wording.number(level)}%."
    )
