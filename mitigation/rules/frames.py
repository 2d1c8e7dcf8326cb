"""The columns of the market data that the rules work on.

`hour` is the hour's beginning in UTC. Prices are cents per MWh, and costs are cents.
"""

import polars as pl

from mitigation.rules.market_time import INSTANT

RESOURCE_HOUR = ["resource_id", "market", "hour"]

BIDS = pl.Schema(
    {
        "resource_id": pl.String(),
        "market": pl.String(),
        "hour": INSTANT,
        "upper_limit_kw": pl.Int64(),
        "min_gen_kw": pl.Int64(),
        "min_gen_cost": pl.Int64(),
        # Each step's top, counted from zero, and its price. Both are empty where no curve was bid.
        "curve_kw": pl.List(pl.Int64),
        "curve_price": pl.List(pl.Int64),
        "self_committed_kw": pl.Int64(),
        "non_sync_10_price": pl.Int64(),
        "spin_10_price": pl.Int64(),
        "non_sync_30_price": pl.Int64(),
        "spin_30_price": pl.Int64(),
        "regulation_kw": pl.Int64(),
        "regulation_price": pl.Int64(),
        "regulation_movement_price": pl.Int64(),
    }
)

# A row for each point of a start-up curve. Its cost holds from that many hours off line to the next point.
START_UP_BIDS = pl.Schema(
    {
        "resource_id": pl.String(),
        "market": pl.String(),
        "hour": INSTANT,
        "down_hours": pl.Int64(),
        "cost": pl.Int64(),
        "includes_next_day": pl.Boolean(),
    }
)

# In hundredths: of an hour, of a MW a minute, of a stop.
BID_PARAMETERS = pl.Schema(
    {
        "resource_id": pl.String(),
        "market": pl.String(),
        "hour": INSTANT,
        "start_up_time": pl.Int64(),
        "min_run_time": pl.Int64(),
        "min_down_time": pl.Int64(),
        "ramp_rate": pl.Int64(),
        "max_stops": pl.Int64(),
    }
)

ANCILLARY_AWARDS = pl.Schema(
    {
        "resource_id": pl.String(),
        "market": pl.String(),
        "hour": INSTANT,
        "component": pl.String(),
        "awarded_kw": pl.Int64(),
    }
)

PRICES = pl.Schema(
    {
        "market": pl.String(),
        "ptid": pl.Int64(),
        "hour": INSTANT,
        "lbmp": pl.Int64(),
        "losses": pl.Int64(),
        "congestion": pl.Int64(),
    }
)


def _by_zone(*amounts: str) -> pl.Schema:
    return pl.Schema({"zone": pl.String(), "hour": INSTANT, **dict.fromkeys(amounts, pl.Int64())})


# Day-ahead.
ANCILLARY_PRICES = _by_zone("spin_10", "non_sync_10", "reserve_30", "regulation")
ACTUAL_LOAD = _by_zone("actual_kwh")
# NYISO writes Virtual Supply below zero.
BID_LOAD = _by_zone("energy_kwh", "bilateral_kwh", "price_cap_kwh", "virtual_load_kwh", "virtual_supply_kwh")

SCHEDULES = pl.Schema(
    {
        "resource_id": pl.String(),
        "market": pl.String(),
        "hour": INSTANT,
        "scheduled_kw": pl.Int64(),
        "commitment": pl.String(),
        "actual_kw": pl.Int64(),
        "starts": pl.Int64(),
    }
)

CONSTRAINTS = pl.Schema(
    {
        "area": pl.String(),
        "market": pl.String(),
        "start": INSTANT,
        "end": INSTANT,
        # In microdollars: any amount above zero makes the interval constrained.
        "shadow_price": pl.Int64(),
        "storm_watch": pl.Boolean(),
    }
)

RESOURCES = pl.Schema(
    {
        "resource_id": pl.String(),
        "party_id": pl.Int64(),
        "affiliate_group": pl.String(),
        "zone_ptid": pl.Int64(),
        "ptid": pl.Int64(),
        "capability_kw": pl.Int64(),
        "response_kw_per_min": pl.Int64(),
        "second_rate_above_kw": pl.Int64(),
        "second_kw_per_min": pl.Int64(),
        "third_rate_above_kw": pl.Int64(),
        "third_kw_per_min": pl.Int64(),
        "fuel_index": pl.String(),
        "area": pl.String(),
        "withdrawal_eligible": pl.Boolean(),
        # Roundtrip efficiency, in parts per million.
        "roundtrip_ppm": pl.Int64(),
        "outside_control_area": pl.Boolean(),
    }
)

FUEL_PRICES = pl.Schema({"fuel_index": pl.String(), "day": pl.Date(), "microdollars": pl.Int64()})
