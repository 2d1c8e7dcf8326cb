"""Each zone's load in the Day-Ahead Market against its actual load, from NYISO's public totals (23.4.4.2.1)."""

from datetime import date

import polars as pl

from mitigation.rules.market_time import HOUR, end_of, start_of
from mitigation.rules.percentages import hundredths_of_percent
from mitigation.rules.terms import LOAD_ZONES


def over_period(bid: pl.DataFrame, actual: pl.DataFrame, first: date, last: date) -> pl.DataFrame:
    """A row for each load zone. An hour that lacks either figure is left out of both, and counted as missing."""
    totals = (
        bid.join(actual, ["zone", "hour"])
        .group_by("zone")
        .agg(
            pl.col("actual_kwh", "virtual_load_kwh").sum(),
            pl.col("virtual_supply_kwh").abs().sum(),
            physical_kwh=pl.sum_horizontal("energy_kwh", "bilateral_kwh", "price_cap_kwh").sum(),
            hours=pl.len().cast(pl.Int64),
        )
    )
    physical, whole, hours = pl.col("physical_kwh"), pl.col("actual_kwh"), pl.col("hours").fill_null(0)
    net = physical + pl.col("virtual_load_kwh") - pl.col("virtual_supply_kwh")
    return (
        pl.DataFrame({"zone": list(LOAD_ZONES)})
        .join(totals, "zone", how="left", maintain_order="left")
        .with_columns(
            physical_share=hundredths_of_percent(physical, whole),
            net_share=hundredths_of_percent(net, whole),
            hours=hours,
            missing_hours=(end_of(last) - start_of(first)) // HOUR - hours,
        )
    )
