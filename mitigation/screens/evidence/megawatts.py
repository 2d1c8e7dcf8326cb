"""What the pages of the tests of MW share: a chart of the day, and a table of its hours."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import cycle
from math import nan
from typing import Any

from mitigation.core import charts
from mitigation.core.remembering import remembered
from mitigation.rules import wording
from mitigation.rules.market_time import eastern_date, hours_of
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import CENTS_PER_DOLLAR, KW_PER_MW

TEMPLATE = "screens/findings/megawatts.html"
Row = dict[str, Any]
LINES = [(charts.BLUE, "-", 2.2), (charts.GREEN, ":", 1.8), (charts.GREY, "-.", 1.4)]


@dataclass(frozen=True)
class Column:
    name: str
    heading: str
    write: Callable[[Any], str] = wording.megawatts
    is_number: bool = True

    def cell(self, row: Row) -> str:
        return "—" if row[self.name] is None else self.write(row[self.name])


@dataclass(frozen=True)
class Table:
    title: str
    note: str
    columns: Sequence[Column]
    rows: list[Row]
    chart: charts.Chart | None = None
    # What names a row.
    first: Column = field(default=Column("hour", "Hour beginning", wording.hour))

    @property
    def lines(self) -> list[Row]:
        return [
            {
                "name": self.first.cell(row),
                "cells": [(column.cell(row), column.is_number) for column in self.columns],
                "fails": row["fails"],
                "in_failing_total": row.get("in_failing_total"),
            }
            for row in self.rows
        ]


@dataclass(frozen=True)
class Evidence:
    # The hour that the trace works through.
    hour: Row
    trace: list[TraceStep]
    rests_on: list[str]
    tables: list[Table]


def worst(rows: list[Row]) -> Row:
    return max((row for row in rows if row["fails"]), key=lambda row: row["kw"] or 0)


def day_chart(rows: list[Row], lines: Sequence[Column], *, in_dollars: bool = False) -> charts.Chart:
    """A column named `threshold` is drawn as one. Failing hours are shaded."""
    return _day_chart(rows, {line.name: line.heading for line in lines}, in_dollars)


@remembered
def _day_chart(rows: list[Row], headings: dict[str, str], in_dollars: bool) -> charts.Chart:
    chart = charts.Chart(f"{wording.series(list(headings.values()))}, by hour. The table has the figures.")
    hours = hours_of(eastern_date(rows[0]["hour"]))
    held, edges, styles = {row["hour"]: row for row in rows}, range(len(hours) + 1), cycle(LINES)
    unit, scale = ("$ per MWh", CENTS_PER_DOLLAR) if in_dollars else ("MW", KW_PER_MW)
    with charts.drawing(chart, "Hour beginning (Eastern)", unit, plain=True) as axes:
        for name, heading in headings.items():
            color, style, width = (charts.RED, "--", 1.5) if name == "threshold" else next(styles)
            values = [held.get(hour, {}).get(name) for hour in hours]
            heights = [nan if value is None else value / scale for value in values]
            axes.stairs(
                heights, edges, baseline=None, color=color, linestyle=style, linewidth=width, label=heading
            )
        failing = [index for index, hour in enumerate(hours) if held.get(hour, {}).get("fails")]
        for index in failing:
            label = "Failing hour" if index == failing[0] else None
            axes.axvspan(index, index + 1, color=charts.RED_TINT, linewidth=0, zorder=0, label=label)
        axes.set_xticks(edges[:-1:2], [wording.hour(hour)[:5] for hour in hours[::2]])
        axes.set_xlim(0, len(hours))
        axes.set_ylim(bottom=min(0, axes.get_ylim()[0]))
    return chart


def yes_no(value: bool) -> str:
    return "Yes" if value else "No"
