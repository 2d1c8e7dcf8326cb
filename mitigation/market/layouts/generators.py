"""NYISO's generator list and unit commitment data. Neither has dates."""

import polars as pl

from mitigation.market.keeping import InRows
from mitigation.market.layouts.bid_components import HOURS
from mitigation.market.layouts.resources import ZONES
from mitigation.market.models import Bus, CommitmentBid
from mitigation.market.reading.cells import Id, Text, YesNo
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Money, Number, Whole
from mitigation.market.reading.problems import LINE
from mitigation.market.registry import register

register(
    Layout(
        "generator-list",
        "Generator list",
        "NYISO's generator.csv. It names each resource's bus, and the resource list's zones are checked against it.",
        [
            Column("Generator Name", Text(), example="EXAMPLE_GT_1", into="name"),
            # A few are below zero.
            Column("Generator PTID", Whole(least=-(10**9)), example="24138", into="ptid"),
            Column("Aggregation PTID", Whole(), example="800001", into="aggregation_ptid", optional=True),
            Column("Subzone", Text(), example="CON ED NY CITY", into="subzone", optional=True),
            Column("Zone", ZONES, example="N.Y.C.", into="zone"),
            Column("Active", YesNo(), example="Y", into="is_active", optional=True),
        ],
        published_header=(
            *("Generator Name", "Generator PTID", "Aggregation PTID", "Subzone", "Zone"),
            *("Latitude", "Longitude", "Active"),
        ),
    ),
    # A PTID is listed once for each aggregation at it.
    InRows(Bus, "Generator list", ["ptid", "aggregation_ptid"]),
)

POINTS = range(1, 7)
PARAMETERS = [
    Column("Min Run Time", HOURS, example="4.00", into="min_run_time", may_be_empty=True),
    Column("Min Down Time", HOURS, example="3.00", into="min_down_time", may_be_empty=True),
    Column("Max Stops per Day", Number(2, "Number", least=0, most=1000), example="2", into="max_stops"),
    Column("Start Up Notification", HOURS, example="1.50", into="start_up_time", may_be_empty=True),
]
# In the file's order, each with the field that keeps its points.
CURVES = {
    "Start Up bid Time": "start_up_down_hours",
    "Start Up bid Cost": "start_up_costs",
    "Notification Hours To Start": "notice_hours",
    "Notification Hours Off line": "notice_down_hours",
}
PAIRS = [
    ("Start Up bid Time", "Start Up bid Cost"),
    ("Notification Hours Off line", "Notification Hours To Start"),
]
TERMS = ["resource_id", *(column.name for column in PARAMETERS), *CURVES.values()]


def _points(curve: str) -> list[str]:
    return [f"{curve} {n}" for n in POINTS]


def _with_curves(table: Table) -> pl.DataFrame:
    # A first cost with no time holds from the moment that the unit is off line.
    time, has_cost = pl.col("Start Up bid Time 1"), pl.col("Start Up bid Cost 1").is_not_null()
    table.rows = table.rows.with_columns(pl.when(has_cost).then(time.fill_null(0)).otherwise(time))
    for one, other in PAIRS:
        for first, second in zip(_points(one), _points(other), strict=True):
            is_half = pl.col(first).is_null() != pl.col(second).is_null()
            table.refuse(is_half, second, f"A point needs both this and {first}.")
    curves = {name: pl.concat_list(_points(curve)).list.drop_nulls() for curve, name in CURVES.items()}
    return table.rows.with_columns(**curves).select(*TERMS, LINE)


_COLUMNS = [
    Column("Masked Gen ID", Id(), example="10001", into="resource_id"),
    *PARAMETERS,
    *(
        Column(
            point,
            Money(least=0) if "Cost" in curve else HOURS,
            example="8.00",
            may_be_empty=True,
            optional=n > 0,
        )
        for curve in CURVES
        for n, point in enumerate(_points(curve))
    ),
]
register(
    Layout(
        "unit-commitment",
        "Unit commitment data",
        "NYISO's biddata_ucdata files. They do not say when each set of parameters was bid, so the sets are shown "
        "beside the start-up and time-based tests and enter none of them.",
        _COLUMNS,
        finish=_with_curves,
        published_header=(*(column.heading for column in _COLUMNS), "Masked Bidder ID"),
    ),
    # With no date, no row is later than another, so every different one is kept.
    InRows(CommitmentBid, "Unit commitment data", TERMS),
)
