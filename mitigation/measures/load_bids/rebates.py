"""Who gets a day's premiums: those who scheduled energy day-ahead for load in New York (23.4.4.3.2)."""

from datetime import date, timedelta

import polars as pl

from mitigation.accounts.models import MarketParty
from mitigation.measures.convergence import monitor
from mitigation.rules import load_premium, wording
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import hours_of, start_of
from mitigation.sanctions.funds.destinations import Destination, register

# Whoever served load this lately is expected in the day's data, or a late file would cost it its share.
SERVED_LATELY = timedelta(days=7)


def scheduled_day_ahead(basis: str) -> dict[MarketParty, int]:
    day = date.fromisoformat(basis)
    on_the_day = pl.col("hour") >= start_of(day)
    served = (
        monitor.load(day - SERVED_LATELY, day)
        .group_by("party_id", "zone")
        .agg(hours=on_the_day.sum(), kwh=pl.col("da_kwh").filter(on_the_day).sum())
        .sort("party_id", "zone")
    )
    parties = MarketParty.objects.in_bulk(set(served["party_id"]))
    if short := served.filter(pl.col("hours") < len(hours_of(day))).select("party_id", "zone").rows():
        whose = wording.series([f"{parties[party_id]} in {zone}" for party_id, zone in short])
        raise Refusal(
            f"The LSE load of {wording.day(day)} is not whole for {whose}. Import it, with 0 where none was served."
        )
    totals = served.group_by("party_id").agg(pl.col("kwh").sum()).filter(pl.col("kwh") > 0)
    if totals.is_empty():
        raise Refusal(f"No load is held as scheduled day-ahead for {wording.day(day)}.")
    return {parties[party_id]: kwh for party_id, kwh in totals.iter_rows()}


REBATE = register(
    Destination(
        "load-bid-rebate",
        "Those who scheduled energy day-ahead for New York load",
        load_premium.PREMIUM,
        scheduled_day_ahead,
        lambda basis: wording.day(date.fromisoformat(basis)),
        "energy scheduled day-ahead, in kWh",
    )
)
