"""The past bids and prices that reference levels rest on (23.3.1.4.1.1 and .2)."""

from collections.abc import Collection
from datetime import date

import polars as pl

from mitigation.rules.bid_curves import LEVEL_KEY, offers
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.locations import with_lbmp
from mitigation.rules.market_time import in_eastern, market_day_of
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Commitment
from mitigation.rules.units import to_cents

FRIDAY = 5
NOT_DISPATCHED_ON_PRICE = [Commitment.SRE.value, Commitment.OOM.value, Commitment.CARRY_OVER.value]


def accepted_bids(
    bids: pl.DataFrame, schedules: pl.DataFrame, holidays: Collection[date], parameters: Parameters
) -> pl.LazyFrame:
    """23.3.1.4.1.1: prices accepted in economic hours on working days."""
    local = in_eastern(pl.col("hour"))
    hours = schedules.lazy().filter(
        pl.col("commitment") == Commitment.ECONOMIC.value,
        local.dt.hour().is_between(parameters.reference_first_hour, parameters.reference_last_hour),
        local.dt.weekday() <= FRIDAY,
        ~local.dt.date().is_in(list(holidays)),
    )
    return (
        offers(bids.lazy().join(hours, on=RESOURCE_HOUR, how="semi"), parameters)
        .join(hours.with_columns(day=market_day_of(pl.col("hour"))), on=RESOURCE_HOUR)
        .filter(
            pl.col("scheduled_kw") >= pl.col("test_kw"),
            pl.col("price") >= to_cents(parameters.reference_lowest_bid),
        )
        .select(*LEVEL_KEY, "day", "price")
    )


def dispatched_prices(
    schedules: pl.DataFrame, resources: pl.DataFrame, prices: pl.DataFrame, parameters: Parameters
) -> pl.LazyFrame:
    """23.3.1.4.1.2: the LBMP in the hours that a resource ran, at any time of day."""
    hours = schedules.lazy().filter(
        pl.col("scheduled_kw") > 0, ~pl.col("commitment").is_in(NOT_DISPATCHED_ON_PRICE)
    )
    return (
        with_lbmp(hours, resources, prices)
        .filter(pl.col("lbmp") >= to_cents(parameters.reference_lowest_lbmp))
        .select("resource_id", "market", day=market_day_of(pl.col("hour")), price="lbmp")
    )
