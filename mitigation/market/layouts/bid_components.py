"""The parts of a bid that NYISO's public bid file leaves out, and which ancillary bids were accepted."""

import polars as pl

from mitigation.market.keeping import ByDay
from mitigation.market.layouts.columns import HOUR_BEGINNING, MARKET, RESOURCE_ID
from mitigation.market.reading.cells import Choice, YesNo
from mitigation.market.reading.layout import Column, Layout
from mitigation.market.reading.numbers import Megawatts, Money, Number, Whole
from mitigation.market.registry import register
from mitigation.rules import components, frames

HOURS = Number(2, "Hours, to two decimals", least=0, most=8784)


def _by_day(layout: Layout, schema: pl.Schema, *key: str) -> Layout:
    key_columns = [*frames.RESOURCE_HOUR, *key]
    return register(layout, ByDay(layout.kind, layout.title, schema, key_columns, part=pl.col("market")))


def _parameter(heading: str, cell: Number, about: str, example: str, into: str = "") -> Column:
    return Column(heading, cell, about, example, into=into, may_be_empty=True)


START_UP_BIDS = _by_day(
    Layout(
        "start-up-bids",
        "Start-up bids",
        "What a start in each hour was bid at. Give a row for each point of the curve of cost against down time.",
        [
            RESOURCE_ID,
            MARKET,
            HOUR_BEGINNING,
            Column(
                "down_hours",
                Whole(most=8784),
                "The cost holds from this many hours off line up to the next point. The first also holds below it.",
                "8",
            ),
            Column("start_up_cost", Money(least=0), "For one start.", "12500", into="cost"),
            Column(
                "includes_next_day",
                YesNo(),
                "Whether it includes costs of running on the next day. If empty, the minimum run time tells.",
                "no",
                optional=True,
            ),
        ],
    ),
    frames.START_UP_BIDS,
    "down_hours",
)

BID_PARAMETERS = _by_day(
    Layout(
        "bid-parameters",
        "Bid parameters",
        "Each hour's time-based and physical parameters. Leave empty any that was not bid.",
        [
            RESOURCE_ID,
            MARKET,
            HOUR_BEGINNING,
            _parameter("start_up_hours", HOURS, "The notice that it needs to start.", "1.5", "start_up_time"),
            _parameter("min_run_hours", HOURS, "Its minimum run time.", "4", "min_run_time"),
            _parameter("min_down_hours", HOURS, "Its minimum down time.", "3", "min_down_time"),
            _parameter(
                "ramp_mw_per_min",
                Number(2, "MW a minute, to two decimals", least=0, most=100_000),
                "The ramp rate that it bid.",
                "2.4",
                "ramp_rate",
            ),
            _parameter(
                "max_stops",
                Number(2, "Number", least=0, most=1000),
                "The most stops that it allows in a day.",
                "2",
            ),
        ],
    ),
    frames.BID_PARAMETERS,
)

ANCILLARY_AWARDS = _by_day(
    Layout(
        "ancillary-awards",
        "Ancillary awards",
        "The reserves and regulation that each resource was scheduled to provide: which of those bids were accepted.",
        [
            RESOURCE_ID,
            MARKET,
            HOUR_BEGINNING,
            Column(
                "product",
                Choice(components.ANCILLARY),
                "The bid that was accepted.",
                "spin_10",
                into="component",
            ),
            Column("awarded_mw", Megawatts(least=0), "An hour with no row is 0 MW.", "15", into="awarded_kw"),
        ],
    ),
    frames.ANCILLARY_AWARDS,
    "component",
)
