"""The monitor's charts. A day without a figure is a gap in the line."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from itertools import cycle
from math import nan
from typing import Any

import polars as pl

from mitigation.core import charts
from mitigation.core.remembering import remembered
from mitigation.rules import wording
from mitigation.screens.evidence.megawatts import LINES

DATES_SHOWN = 7


@remembered
def by_zone(zones: pl.DataFrame, level: Decimal) -> charts.Chart:
    chart = charts.Chart("The percentage deviation in each load zone. The table has the figures.")
    with charts.drawing(chart, "Load zone", "Real-time over day-ahead, %") as axes:
        places = range(zones.height)
        bars = axes.bar(places, _hundredths(zones["percent_deviation"]), 0.6, color=charts.BLUE)
        for bar, on_alert in zip(bars, zones["on_alert"], strict=True):
            if on_alert:
                bar.set(facecolor=charts.RED_TINT, edgecolor=charts.RED, hatch="///")
        names = [
            zone if hours else f"{zone}\n(not tested)" for zone, hours in zones.select("zone", "hours").rows()
        ]
        axes.set_xticks(places, names)
        axes.set_xlim(-0.5, zones.height - 0.5)
        axes.axhline(0, color=charts.GREY, linewidth=0.8)
        _alert_levels(axes, level, -level)
    return chart


@remembered
def over_time(days: pl.DataFrame, level: Decimal) -> list[charts.Chart]:
    percent = charts.Chart("The rolling percentage deviation, by day. The table has the figures.")
    with charts.drawing(percent, "Last day of the averaging period", "% of the day-ahead LBMP") as axes:
        _rolling(axes, days, "percent_deviation", "Rolling percentage deviation")
        _alert_levels(axes, level, -level)
    dollars = charts.Chart("The rolling average deviation in dollars, by day. The table has the figures.")
    with charts.drawing(dollars, "Last day of the averaging period", "$ per MWh") as axes:
        _rolling(axes, days, "mean_deviation", "Rolling average of real-time less day-ahead")
    return [percent, dollars]


@remembered
def daily_shares(rows: pl.DataFrame, days: Sequence[date], level: Decimal) -> charts.Chart:
    chart = charts.Chart("The share of load scheduled day-ahead, by day and zone. The table has the figures.")
    with charts.drawing(chart, "Market day", "Scheduled day-ahead, %") as axes:
        zones = rows.partition_by("zone", as_dict=True).items()
        for ((zone,), own), (color, style, width) in zip(zones, cycle(LINES)):
            held = dict(own.select("day", "da_share").iter_rows())
            heights = _hundredths(map(held.get, days))
            axes.plot(heights, color=color, linestyle=style, linewidth=width, marker=".", label=str(zone))
        _alert_levels(axes, level)
        _name_days(axes, days)
    return chart


def _rolling(axes: Any, days: pl.DataFrame, column: str, label: str) -> None:
    axes.plot(
        _hundredths(days[column]), color=charts.BLUE, linewidth=2, marker=".", markersize=3, label=label
    )
    axes.axhline(0, color=charts.GREY, linewidth=0.8)
    axes.fill_between(
        range(days.height),
        0,
        1,
        where=(days["missing_hours"] > 0).to_list(),
        transform=axes.get_xaxis_transform(),
        color="#e9edf1",
        zorder=0,
        label="Hours are missing from the period" if days["missing_hours"].sum() else None,
    )
    _name_days(axes, days["day"].to_list())


def _hundredths(values: Iterable[int | None]) -> list[float]:
    return [nan if value is None else value / 100 for value in values]


def _alert_levels(axes: Any, *levels: Decimal) -> None:
    for level, label in zip(levels, ["Alert level", None], strict=False):
        axes.axhline(float(level), color=charts.RED, linestyle="--", linewidth=1.2, label=label)


def _name_days(axes: Any, days: Sequence[date]) -> None:
    places = range(len(days) - 1, -1, -(len(days) // DATES_SHOWN + 1))
    axes.set_xticks(places, [wording.day(days[place]) for place in places])
    axes.set_xlim(-0.5, len(days) - 0.5)
