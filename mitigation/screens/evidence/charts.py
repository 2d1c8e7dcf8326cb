"""A bid against its reference level and threshold."""

from collections.abc import Sequence
from datetime import date
from math import nan
from typing import TYPE_CHECKING, Any

from mitigation.core import charts
from mitigation.core.remembering import remembered
from mitigation.rules import components, wording
from mitigation.rules.market_time import eastern_date, hours_of
from mitigation.rules.units import CENTS_PER_DOLLAR, KW_PER_MW

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Row = dict[str, Any]
MOST_TICKS = 7
AGAINST = "against its reference level and threshold. The table below has the figures."


@remembered
def by_block(blocks: list[Row]) -> charts.Chart:
    chart = charts.Chart(f"The bid for {wording.hour(blocks[0]['hour'])} {AGAINST}")
    edges = [block["from_kw"] / KW_PER_MW for block in blocks] + [blocks[-1]["test_kw"] / KW_PER_MW]
    with charts.drawing(chart, "Output (MW)", "$ per MWh", plain=True) as axes:
        _draw(axes, list(blocks), edges)
    return chart


@remembered
def by_hour(rows: list[Row]) -> charts.Chart:
    chart = charts.Chart(f"Each hour's bid {AGAINST}")
    hours = hours_of(eastern_date(rows[0]["hour"]))
    bid_in = {row["hour"]: row for row in rows}
    unit = components.UNITS[rows[0]["component"]]
    with charts.drawing(chart, "Hour beginning (Eastern)", unit, plain=True) as axes:
        _draw(axes, [bid_in.get(hour) for hour in hours], list(range(len(hours) + 1)))
        axes.set_xticks(range(0, len(hours), 2), [wording.hour(hour)[:5] for hour in hours[::2]])
    return chart


@remembered
def by_day(levels: list[Row], component: str) -> charts.Chart:
    chart = charts.Chart("The reference level on each screened day. The table below has the figures.")
    days = [level["day"].toordinal() for level in levels]
    with charts.drawing(chart, "Market day", components.UNITS[component]) as axes:
        axes.plot(
            days,
            _amounts(levels, "reference"),
            "o-",
            color=charts.GREEN,
            markersize=4,
            label="Reference level",
        )
        ticks = range(days[-1], days[0] - 1, -((days[-1] - days[0]) // MOST_TICKS + 1))
        axes.set_xticks(ticks, [wording.day(date.fromordinal(tick)) for tick in ticks])
    return chart


def _amounts(rows: Sequence[Row | None], column: str) -> list[float]:
    return [nan if row is None or row[column] is None else row[column] / CENTS_PER_DOLLAR for row in rows]


def _draw(axes: "Axes", rows: list[Row | None], edges: list[float]) -> None:
    bids, thresholds = _amounts(rows, "price"), _amounts(rows, "threshold")
    axes.stairs(bids, edges, baseline=None, color=charts.BLUE, linewidth=2.2, label="Bid", zorder=3)
    axes.stairs(
        thresholds, edges, baseline=None, color=charts.RED, linewidth=1.5, linestyle="--", label="Threshold"
    )
    axes.stairs(
        _amounts(rows, "reference"),
        edges,
        baseline=None,
        color=charts.GREEN,
        linewidth=1.8,
        linestyle=":",
        label="Reference level",
    )
    failing = [index for index, row in enumerate(rows) if row and row["fails"]]
    for index in failing:
        label = "Beyond the threshold" if index == failing[0] else None
        span = edges[index : index + 2]
        axes.fill_between(
            span,
            thresholds[index],
            bids[index],
            color=charts.RED_TINT,
            linewidth=0.5,
            label=label,
            zorder=0.9,
        )
    axes.set_xlim(edges[0], edges[-1])
    axes.set_ylim(bottom=min(0, axes.get_ylim()[0]))
