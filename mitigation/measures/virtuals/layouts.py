import polars as pl

from mitigation.market.keeping import ByDay
from mitigation.market.layouts.columns import HOUR_BEGINNING, LOAD_ZONE, MARKET_PARTY
from mitigation.market.reading.cells import Choice
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Megawatts
from mitigation.market.registry import register
from mitigation.rules.market_time import INSTANT
from mitigation.rules.virtual_penalty import Side

KIND = "virtual_schedules"
KEY = ["party_id", "zone", "hour", "side"]
SCHEMA = pl.Schema(
    {
        "party_id": pl.Int64(),
        "zone": pl.String(),
        "hour": INSTANT,
        "side": pl.String(),
        "scheduled_kw": pl.Int64(),
        "bid_kw": pl.Int64(),
    }
)


def _checked(table: Table) -> pl.DataFrame:
    table.refuse(
        pl.col("bid_kw") < pl.col("scheduled_kw"), "bid_mw", "Less was bid than was scheduled. Check both."
    )
    return table.rows


register(
    Layout(
        "virtual-schedules",
        "Virtual schedules",
        "Each participant's day-ahead Virtual Load and Virtual Supply, by zone. "
        "On a day with virtual schedules, an hour with no row is 0 MW.",
        [
            MARKET_PARTY,
            LOAD_ZONE,
            HOUR_BEGINNING,
            Column("side", Choice(Side), "Virtual Load or Virtual Supply.", "load"),
            Column(
                "scheduled_mw", Megawatts(least=0), "The MW scheduled day-ahead.", "50", into="scheduled_kw"
            ),
            Column(
                "bid_mw",
                Megawatts(least=0),
                "The MW bid, scheduled or not. Without it, limits and revocations are tested on the schedule.",
                "80",
                into="bid_kw",
                optional=True,
            ),
        ],
        finish=_checked,
    ),
    ByDay(KIND, "Virtual schedules", SCHEMA, KEY),
)
