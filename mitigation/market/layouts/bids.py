"""NYISO's masked generator bids."""

from datetime import UTC
from functools import cache

import polars as pl

from mitigation.market.keeping import ByDay
from mitigation.market.layouts.columns import MARKETS
from mitigation.market.models import DataKind
from mitigation.market.reading.cells import Id
from mitigation.market.reading.dates import Instant
from mitigation.market.reading.layout import Column, Fault, Layout, Table
from mitigation.market.reading.numbers import Megawatts, Money, Whole
from mitigation.market.reading.problems import LINE
from mitigation.market.registry import register
from mitigation.rules import frames
from mitigation.rules.units import divide_rounded

POINTS = range(1, 13)
STEP_MW = [f"Dispatch MW{n}" for n in POINTS]
STEP_PRICES = [f"Dispatch $/MW{n}" for n in POINTS]
SELF_COMMITTED = [f"Self Commit MW{quarter}" for quarter in range(1, 5)]
RESERVES = {
    "10 Min Non-Synch": "non_sync_10_price",
    "10 Min Spin": "spin_10_price",
    "30 Min Non-Synch": "non_sync_30_price",
    "30 Min Spin": "spin_30_price",
}
HEADER = (
    *(
        "Masked Gen ID",
        "Date Time",
        "Duration",
        "Market",
        "Expiration",
        "Upper Oper Limit",
        "Emer Oper Limit",
    ),
    *("Spare", "Spare", "Zero Start-Up Cost", "On Dispatch", "Bid SCHD Type Id"),
    *("Fixed Min Gen MW", "Fixed Min Gen Cost", "Bid Curve Format", *STEP_MW, *STEP_PRICES),
    *(f"Self Commit Timestamp{quarter}" for quarter in range(1, 5)),
    *SELF_COMMITTED,
    *(f"{reserve} {what}" for reserve in RESERVES for what in ("MW", "Cost")),
    *("Regulation MW", "Regulation Cost", "Masked Bidder ID", "Regulation Movement Cost"),
)


@cache
def _faults() -> list[Fault]:
    faults: list[Fault] = [
        (pl.col("Duration") != 1, "Duration", "Only bids for one hour can be read. Give each hour a row.")
    ]
    for kw, price in zip(STEP_MW, STEP_PRICES, strict=True):
        faults += [
            (pl.col(kw).is_null() & pl.col(price).is_not_null(), kw, "The step has a price but no MW."),
            (pl.col(price).is_null() & pl.col(kw).is_not_null(), price, "The step has MW but no price."),
        ]
    for headings, what in ((STEP_MW, "MW are"), (STEP_PRICES, "price is")):
        for n, heading in enumerate(headings[1:], 1):
            falls = pl.col(heading) < pl.coalesce(headings[n - 1 :: -1])
            faults.append((falls, heading, f"The curve decreases: this step's {what} below the step before."))
    return faults


def _as_bids(table: Table) -> pl.DataFrame:
    table.refuse_each(_faults())
    quarters = pl.sum_horizontal(pl.col(SELF_COMMITTED).is_not_null()).cast(pl.Int64)
    return table.rows.with_columns(
        curve_kw=pl.concat_arr(STEP_MW).arr.to_list().list.eval(pl.element().drop_nulls()),
        curve_price=pl.concat_arr(STEP_PRICES).arr.to_list().list.eval(pl.element().drop_nulls()),
        self_committed_kw=pl.when(quarters > 0).then(
            divide_rounded(pl.sum_horizontal(SELF_COMMITTED), quarters)
        ),
    ).select(*frames.BIDS, LINE)


def _curve(headings: list[str], cell: Megawatts | Money) -> list[Column]:
    return [Column(heading, cell, may_be_empty=True, optional=n > 0) for n, heading in enumerate(headings)]


BIDS = register(
    Layout(
        "bids",
        "Generator bids",
        "NYISO's biddata_genbids files. Times are UTC. DAM is the day-ahead market and HAM the real-time.",
        [
            Column("Masked Gen ID", Id(), into="resource_id"),
            Column("Date Time", Instant(UTC, on_the_hour=True), into="hour"),
            Column("Duration", Whole(), optional=True),
            Column("Market", MARKETS, into="market"),
            Column("Upper Oper Limit", Megawatts(), into="upper_limit_kw", may_be_empty=True),
            Column("Fixed Min Gen MW", Megawatts(), into="min_gen_kw", may_be_empty=True),
            Column("Fixed Min Gen Cost", Money(), into="min_gen_cost", may_be_empty=True),
            *_curve(STEP_MW, Megawatts()),
            *_curve(STEP_PRICES, Money()),
            *(Column(heading, Megawatts(), optional=True) for heading in SELF_COMMITTED),
            *(
                Column(f"{reserve} Cost", Money(), into=name, optional=True)
                for reserve, name in RESERVES.items()
            ),
            Column("Regulation MW", Megawatts(), into="regulation_kw", optional=True),
            Column("Regulation Cost", Money(), into="regulation_price", optional=True),
            Column("Regulation Movement Cost", Money(), into="regulation_movement_price", optional=True),
        ],
        finish=_as_bids,
        published_header=HEADER,
    ),
    ByDay(
        DataKind.BIDS,
        DataKind.BIDS.label,
        frames.BIDS,
        frames.RESOURCE_HOUR,
        part=pl.col("market"),
        expects_every_hour=True,
        # A resource need not bid in every hour, but some resource does.
        series="market",
    ),
)
