"""NYISO's zonal and bus prices."""

from datetime import timedelta
from functools import partial

import polars as pl

from mitigation.market import gaps
from mitigation.market.keeping import ByDay
from mitigation.market.layouts import price_times
from mitigation.market.models import DataKind
from mitigation.market.reading.cells import Choice, Text
from mitigation.market.reading.conflicts import without_repeats
from mitigation.market.reading.dates import ClockTime
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Money, Whole
from mitigation.market.reading.problems import LINE
from mitigation.market.registry import register
from mitigation.rules import frames
from mitigation.rules.market_time import market_day_of
from mitigation.rules.prices import PRICE_PARTS, hourly_means
from mitigation.rules.terms import ZONE_PTIDS, Market

AMOUNTS = ("LBMP ($/MWHr)", "Marginal Cost Losses ($/MWHr)", "Marginal Cost Congestion ($/MWHr)")
HEADER = ("Time Stamp", "Name", "PTID", *AMOUNTS)
REPORT_AMOUNTS = ("DAM Zonal LBMP", "DAM Zonal Losses", "DAM Zonal Congestion")
REPORT_HEADER = (
    *("Eastern Date Hour", "Eastern Date Hour Time Zone", "Zone Name", "Zone PTID"),
    *(*REPORT_AMOUNTS, "DAM Zonal Price Version"),
)


def _columns(stamp: str, ptid: str, amounts: tuple[str, ...], *, hourly: bool) -> list[Column]:
    return [
        Column(stamp, ClockTime(on_the_hour=hourly), into="stamp"),
        Column(ptid, Whole(), into="ptid"),
        *(Column(heading, Money(), into=part) for heading, part in zip(amounts, PRICE_PARTS, strict=True)),
    ]


def _keeper(kind: DataKind, series: str = "ptid") -> ByDay:
    is_zone = pl.col("ptid").is_in(list(ZONE_PTIDS.values()))
    part = pl.when(is_zone).then(pl.lit("zonal")).otherwise(pl.lit("bus"))
    key = ["market", "ptid", "hour"]
    return ByDay(kind, kind.label, frames.PRICES, key, part=part, expects_every_hour=True, series=series)


def _as_prices(rows: pl.DataFrame, market: Market) -> pl.DataFrame:
    return rows.with_columns(market=pl.lit(market.value)).select(*frames.PRICES, LINE)


def _hourly(market: Market, table: Table) -> pl.DataFrame:
    return _as_prices(price_times.with_instants(table, "hour"), market)


def _from_intervals(table: Table) -> pl.DataFrame:
    rows = price_times.with_instants(table, "end").select("ptid", "end", *PRICE_PARTS, LINE)
    rows = without_repeats([(table.report, rows)], ["ptid", "end"])
    last_moment = pl.col("end") - timedelta(microseconds=1)
    first_lines = rows.group_by("ptid", hour=last_moment.dt.truncate("1h")).agg(pl.col(LINE).min())
    means = hourly_means(price_times.actual_intervals(table, rows))
    if means.is_empty() and rows.height:
        table.report.refuse(
            "No hour is wholly covered by intervals of 15 minutes or less. "
            "If these are hourly prices, name the file as NYISO does, with damlbmp or rtlbmp."
        )
    expected = rows.select("ptid", day=market_day_of(last_moment))
    lacking = gaps.missing_hours(expected, means, "ptid")
    gaps.warn(table.report, lacking, "ptid", "no complete run of actual prices")
    return _as_prices(means.join(first_lines, ["ptid", "hour"], how="left"), Market.RT)


DAY_AHEAD = _keeper(DataKind.DA_PRICES)

register(
    Layout(
        "da-prices",
        "Day-ahead prices",
        "NYISO's damlbmp_zone and damlbmp_gen files. Each stamp begins its hour, in Eastern time.",
        _columns("Time Stamp", "PTID", AMOUNTS, hourly=True),
        finish=partial(_hourly, Market.DA),
        published_header=HEADER,
        name_mark="damlbmp",
    ),
    DAY_AHEAD,
)
register(
    Layout(
        "rt-prices",
        "Real-time hourly prices",
        "NYISO's rtlbmp_zone and rtlbmp_gen files. They are preferred to the mean of 5-minute prices.",
        _columns("Time Stamp", "PTID", AMOUNTS, hourly=True),
        finish=partial(_hourly, Market.RT),
        published_header=HEADER,
        name_mark="rtlbmp",
    ),
    _keeper(DataKind.RT_PRICES),
)
register(
    Layout(
        "rt-5-minute-prices",
        "Real-time 5-minute prices",
        "NYISO's realtime_zone and realtime_gen files. Each stamp ends its interval. "
        "Every complete hour is kept as the mean of its intervals, weighted by seconds.",
        _columns("Time Stamp", "PTID", AMOUNTS, hourly=False),
        finish=_from_intervals,
        published_header=HEADER,
        name_mark="realtime",
        content_mark=r"[ T]\d\d?:05\b",
    ),
    # Its gaps are named as the intervals are averaged.
    _keeper(DataKind.RT_INTERVAL_PRICES, series=""),
)
register(
    Layout(
        "da-price-report",
        "Day-ahead zonal price report",
        "The Day-Ahead Market Zonal LBMP custom report from NYISO's OASIS.",
        [
            *_columns("Eastern Date Hour", "Zone PTID", REPORT_AMOUNTS, hourly=True),
            Column("Eastern Date Hour Time Zone", Choice(["EDT", "EST"]), into="zone", optional=True),
        ],
        finish=partial(_hourly, Market.DA),
        published_header=REPORT_HEADER,
        name_mark="lbmp",
    ),
    DAY_AHEAD,
)
register(
    Layout(
        "rtc-price-report",
        "Real-Time Commitment price report",
        "",
        [Column("RTC End Time Stamp", Text()), Column("RTC Zonal LBMP", Text())],
        refusal="These are advisory Real-Time Commitment (RTC) prices, not settlement prices. "
        "Import NYISO's real-time market prices (realtime or rtlbmp) instead.",
    )
)
