"""When each Constrained Area was constrained, and the inputs of its threshold."""

from datetime import timedelta
from decimal import ROUND_UP

import polars as pl

from mitigation.market.changes import Span
from mitigation.market.keeping import ByDay, UntilTheNext
from mitigation.market.layouts.columns import AREA, MARKET
from mitigation.market.models import AreaThreshold, DataKind
from mitigation.market.reading.cells import YesNo
from mitigation.market.reading.dates import Day, Instant
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Number
from mitigation.market.reading.problems import Row
from mitigation.market.registry import register
from mitigation.rules import frames
from mitigation.rules.market_time import eastern_date, market_day_of

START, END = pl.col("start"), pl.col("end")
LEAP_YEAR = timedelta(days=366)


def check_order(table: Table) -> None:
    table.refuse(END <= START, "end", "The interval must end after it starts.")


def days_touched(interval: Row) -> Span:
    return Span(eastern_date(interval["start"]), eastern_date(interval["end"] - timedelta(microseconds=1)))


def _checked_intervals(table: Table) -> pl.DataFrame:
    check_order(table)
    table.refuse(END - START > LEAP_YEAR, "end", "The interval is longer than a year. Check its dates.")
    return table.rows.with_columns(pl.col("storm_watch").fill_null(False))


CONSTRAINTS = register(
    Layout(
        "constraints",
        "Constraints",
        "The intervals in which transmission into a Constrained Area was binding.",
        [
            AREA,
            MARKET,
            Column("start", Instant(), "Eastern time, unless it has an offset.", "2019-12-19T14:05:00-05:00"),
            Column("end", Instant(), "The first moment after the interval.", "2019-12-19T15:30:00-05:00"),
            Column(
                "shadow_price",
                # The smallest price still makes the interval constrained, so it is never rounded to zero.
                Number(6, "Dollars, to six decimals", rounding=ROUND_UP),
                "Above zero, the interval is constrained. Import it again with 0 to withdraw it.",
                "3.35",
            ),
            Column(
                "storm_watch", YesNo(), "Whether Storm Watch was in effect. Empty is no.", "no", optional=True
            ),
        ],
        finish=_checked_intervals,
    ),
    ByDay(
        DataKind.CONSTRAINTS,
        DataKind.CONSTRAINTS.label,
        frames.CONSTRAINTS,
        ["area", "market", "start", "end"],
        # An interval is kept whole under every day that it touches.
        day=pl.date_ranges(market_day_of(START), market_day_of(END - timedelta(microseconds=1))),
        part=pl.col("market"),
    ),
)

AREA_THRESHOLDS = register(
    Layout(
        "area-thresholds",
        "Area thresholds",
        "The two figures from which a Constrained Area's threshold is worked out (Section 23.3.1.2.2).",
        [
            AREA,
            MARKET,
            Column("effective_from", Day(), "The first market day to which they apply.", "2019-12-01"),
            Column(
                "average_price",
                Number(6, "Dollars, to six decimals", least=0, most=100_000),
                "The area's Average Price over the past 12 months, in $/MWh.",
                "31.25",
            ),
            Column(
                "constrained_hours",
                Number(6, "Hours, to six decimals", least=0, most=LEAP_YEAR.days * 24),
                "Its Constrained Hours in those months. At 0 only the general threshold applies.",
                "812.5",
            ),
        ],
    ),
    UntilTheNext(AreaThreshold, "Area thresholds", ["area", "market", "effective_from"], is_screened=True),
)
