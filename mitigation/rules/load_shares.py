"""How much of each Load Serving Entity's load was scheduled day-ahead (23.4.4.2.2)."""

from datetime import date

import polars as pl

from mitigation.rules.market_time import HOUR, INSTANT, end_of, market_day_of, start_of
from mitigation.rules.parameters import Parameters
from mitigation.rules.percentages import hundredths_of_percent

SECTION = "23.4.4.2.2"
# `actual_kwh` is null until the hour has been metered.
LOAD = pl.Schema(
    {
        "party_id": pl.Int64(),
        "zone": pl.String(),
        "hour": INSTANT,
        "da_kwh": pl.Int64(),
        "actual_kwh": pl.Int64(),
    }
)


def daily(load: pl.DataFrame, parameters: Parameters) -> pl.DataFrame:
    """For each party, zone and day, over the hours that have been metered."""
    metered = pl.col("actual_kwh").is_not_null()
    days = load.group_by("party_id", "zone", day=market_day_of(pl.col("hour"))).agg(
        hours=metered.sum().cast(pl.Int64),
        da_kwh=pl.col("da_kwh").filter(metered).sum(),
        actual_kwh=pl.col("actual_kwh").sum(),
        # Hour by hour, so that a surplus at night does not hide a shortfall at the peak.
        rt_kwh=(pl.col("actual_kwh") - pl.col("da_kwh")).clip(lower_bound=0).sum(),
    )
    return _with_shares(days, parameters).sort("party_id", "zone", "day")


def over_period(load: pl.DataFrame, first: date, last: date, parameters: Parameters) -> pl.DataFrame:
    """For each party and zone. `days_below` tells a sustained pattern from a few bad forecasts."""
    totals = (
        daily(load, parameters)
        .group_by("party_id", "zone", maintain_order=True)
        .agg(
            pl.col("hours", "da_kwh", "actual_kwh", "rt_kwh").sum(),
            days=pl.col("on_alert").count(),
            days_below=pl.col("on_alert").sum(),
        )
        .with_columns(missing_hours=(end_of(last) - start_of(first)) // HOUR - pl.col("hours"))
    )
    return _with_shares(totals, parameters)


def _with_shares(totals: pl.DataFrame, parameters: Parameters) -> pl.DataFrame:
    da, actual = pl.col("da_kwh"), pl.col("actual_kwh")
    level, parts = parameters.load_share_alert_percent.as_integer_ratio()
    return totals.with_columns(
        da_share=hundredths_of_percent(da, actual),
        rt_share=hundredths_of_percent(pl.col("rt_kwh"), actual),
        on_alert=pl.when(actual > 0).then(da * 100 * parts < actual * level),
    )
