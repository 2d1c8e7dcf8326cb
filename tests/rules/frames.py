"""Frames for the rules, written in dollars and MW."""

from decimal import Decimal

import polars as pl

from mitigation.rules import frames
from mitigation.rules.units import to_cents, to_kw
from tests.markets import at


def cents(dollars):
    return to_cents(Decimal(str(dollars)))


def kw(mw):
    return to_kw(Decimal(str(mw)))


def bid(curve, min_gen=(0, 0), hour=None, market="RT", resource_id="A"):
    row = {
        "resource_id": resource_id,
        "market": market,
        "hour": hour or at(8),
        "min_gen_kw": kw(min_gen[0]),
        "min_gen_cost": cents(min_gen[1]),
        "curve_kw": [kw(mw) for mw, _ in curve],
        "curve_price": [cents(price) for _, price in curve],
    }
    return pl.DataFrame([row], frames.BIDS)


def schedule(mw, hour=None, market="RT", commitment="economic", resource_id="A"):
    row = {"resource_id": resource_id, "market": market, "hour": hour or at(8), "commitment": commitment}
    return pl.DataFrame([row | {"scheduled_kw": kw(mw)}], frames.SCHEDULES)


def resource(resource_id="A", capability_mw=30, party_id=1, **columns):
    row = {
        "resource_id": resource_id,
        "party_id": party_id,
        "zone_ptid": 1,
        "capability_kw": kw(capability_mw),
    }
    return pl.DataFrame([row | columns], frames.RESOURCES)


def price(lbmp, hour=None, market="RT", ptid=1):
    return pl.DataFrame(
        [{"market": market, "ptid": ptid, "hour": hour or at(8), "lbmp": cents(lbmp)}], frames.PRICES
    )


def levels(*rows, resource_id="A"):
    """Each is a component, its block's MW or None, and its real-time level."""
    columns = {"component": pl.String, "from_kw": pl.Int64, "reference": pl.Int64}
    held = [(component, None if mw is None else kw(mw), cents(level)) for component, mw, level in rows]
    return pl.DataFrame(held, columns, orient="row").with_columns(
        resource_id=pl.lit(resource_id), market=pl.lit("RT")
    )


def start_up(curve, includes_next_day=None):
    rows = [("A", "RT", at(8), hours, cents(cost), includes_next_day) for hours, cost in curve]
    return pl.DataFrame(rows, frames.START_UP_BIDS, orient="row")


def stated(hour=None, **parameters):
    row = {"resource_id": "A", "market": "RT", "hour": hour or at(8)}
    return pl.DataFrame(
        [row | {name: cents(each) for name, each in parameters.items()}], frames.BID_PARAMETERS
    )
