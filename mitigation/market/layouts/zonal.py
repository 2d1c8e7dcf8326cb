"""NYISO's hourly files by load zone: actual load, load bid day-ahead, and ancillary prices."""

import polars as pl

from mitigation.market.keeping import ByDay
from mitigation.market.layouts import price_times
from mitigation.market.reading.cells import Choice
from mitigation.market.reading.dates import ClockTime
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Megawatts, Money, Whole
from mitigation.market.reading.problems import LINE
from mitigation.market.registry import register
from mitigation.rules import frames
from mitigation.rules.terms import LOAD_ZONES

ACTUAL_LOAD, BID_LOAD, ANCILLARY_PRICES = "actual_load", "zonal_bid_load", "ancillary_prices"
PLACE = ("Time Stamp", "Time Zone", "Name", "PTID")
ZONE_NAMES = {ptid: name for name, ptid in LOAD_ZONES.items()}


def _by_zone(table: Table) -> pl.DataFrame:
    is_zone = pl.col("ptid").is_in(list(ZONE_NAMES))
    table.refuse(~is_zone, "PTID", lambda row: f"{row['ptid']} is not the PTID of a load zone.")
    amounts = [column.name for column in table.layout.columns if column.heading not in PLACE]
    rows = price_times.with_instants(table, "hour").filter(is_zone)
    named = rows.select(pl.col("ptid").replace_strict(ZONE_NAMES).alias("zone"), "hour", *amounts, LINE)
    # An empty cell is an hour that NYISO has no figure for, and is named as missing.
    return named.drop_nulls(amounts)


def _declare(kind: str, title: str, about: str, amounts: list[Column], schema: pl.Schema, mark: str) -> None:
    columns = [
        Column("Time Stamp", ClockTime(on_the_hour=True), example="12/19/2019 14:00", into="stamp"),
        Column("Time Zone", Choice(["EDT", "EST"]), example="EST", into="zone", optional=True),
        Column("PTID", Whole(), example="61761", into="ptid"),
        *amounts,
    ]
    header = (*PLACE, *(column.heading for column in amounts))
    layout = Layout(
        kind.replace("_", "-"),
        title,
        about,
        columns,
        finish=_by_zone,
        published_header=header,
        name_mark=mark,
    )
    register(layout, ByDay(kind, title, schema, ["zone", "hour"], series="zone", is_screened=False))


_declare(
    ACTUAL_LOAD,
    "Actual load",
    "NYISO's palIntegrated files. The convergence monitor sets the load bid day-ahead against them.",
    [Column("Integrated Load", Megawatts(least=0), example="4805.8", into="actual_kwh", may_be_empty=True)],
    frames.ACTUAL_LOAD,
    "palintegrated",
)
_declare(
    BID_LOAD,
    "Zonal bid load",
    "NYISO's zonalBidLoad files: each zone's physical and virtual load in the Day-Ahead Market.",
    [
        Column(heading, Megawatts(), example="120", into=name)
        for heading, name in {
            "Energy Bid Load": "energy_kwh",
            "Bilateral Load": "bilateral_kwh",
            "Price Cap Load": "price_cap_kwh",
            "Virtual Load": "virtual_load_kwh",
            "Virtual Supply": "virtual_supply_kwh",
        }.items()
    ],
    frames.BID_LOAD,
    "zonalbidload",
)
_declare(
    ANCILLARY_PRICES,
    "Ancillary prices",
    "NYISO's damasp files: day-ahead prices of reserves and regulation, shown beside the bids for them.",
    [
        Column(f"{product} ($/MWHr)", Money(), example="5.00", into=name)
        for product, name in {
            "10 Min Spinning Reserve": "spin_10",
            "10 Min Non-Synchronous Reserve": "non_sync_10",
            "30 Min Operating Reserve": "reserve_30",
            "NYCA Regulation Capacity": "regulation",
        }.items()
    ],
    frames.ANCILLARY_PRICES,
    "damasp",
)
