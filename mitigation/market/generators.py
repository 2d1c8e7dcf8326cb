"""What NYISO's generator list and unit commitment data say of a resource."""

from collections import defaultdict
from dataclasses import dataclass

import polars as pl

from mitigation.market.models import Bus, CommitmentBid, Resource
from mitigation.market.reading.layout import Table
from mitigation.market.reading.problems import LINE
from mitigation.rules import components
from mitigation.rules.terms import Component

PARAMETERS = [Component.START_UP_TIME, Component.MIN_RUN_TIME, Component.MIN_DOWN_TIME, Component.MAX_STOPS]
IN_COMMITMENT_DATA = [Component.START_UP, *PARAMETERS]


def check_buses(tables: list[Table]) -> None:
    """A resource at the wrong bus is paid, and tested, at the wrong price."""
    lists = [table for table in tables if table.layout.kind == "generator-list"]
    resources = [table for table in tables if table.layout.kind == "resources" and "ptid" not in table.absent]
    if not (lists or resources):
        return
    zones = dict(Bus.objects.values_list("ptid", "zone"))
    for table in lists:
        zones |= dict(table.rows.select("ptid", "zone").rows())
    if not zones:
        return
    for table in resources:
        _warn(table, table.rows.select("id", "ptid", "zone", LINE), zones, "ptid")
    if lists:
        arriving = {each for table in resources for each in table.rows["id"]}
        held = [row for row in Resource.objects.values_list("id", "ptid", "zone") if row[0] not in arriving]
        schema = {"id": pl.String, "ptid": pl.Int64, "zone": pl.String}
        _warn(lists[0], pl.DataFrame(held, schema, orient="row"), zones, "")


def _warn(table: Table, resources: pl.DataFrame, zones: dict[int, str], column: str) -> None:
    listed = pl.col("ptid").replace_strict(zones, default=None, return_dtype=pl.String)
    table.report.warn_rows(
        resources.drop_nulls("ptid")
        .with_columns(listed=listed)
        .filter(pl.col("listed").ne_missing(pl.col("zone"))),
        column,
        lambda row: f"Resource {row['id']}: {_fault(row['ptid'], row['zone'], row['listed'])}",
    )


def _fault(ptid: int, zone: str, listed: str | None) -> str:
    if listed is None:
        return f"PTID {ptid} is not in NYISO’s generator list."
    return f"NYISO’s generator list puts PTID {ptid} in {listed}, and the resource list says {zone}."


@dataclass(frozen=True)
class BusCheck:
    buses: list[Bus]
    fault: str


def bus_of(resource: Resource) -> BusCheck | None:
    """None where the resource has no PTID, or no list is held."""
    if resource.ptid is None or not Bus.objects.exists():
        return None
    buses = list(Bus.objects.filter(ptid=resource.ptid))
    listed = buses[0].zone if buses else None
    return BusCheck(buses, "" if listed == resource.zone else _fault(resource.ptid, resource.zone, listed))


@dataclass(frozen=True)
class Range:
    component: str
    label: str
    least: str
    most: str
    # How many different values were bid.
    values: int


def commitment_ranges(resource_id: str) -> list[Range]:
    """The least and the most that the resource is known to have bid. For the ISO and the MMU."""
    bids = list(CommitmentBid.objects.filter(resource_id=resource_id))
    costs = defaultdict(set)
    for bid in bids:
        for hours, cost in zip(bid.start_up_down_hours, bid.start_up_costs, strict=True):
            costs[hours].add(cost)
    start_up = Component.START_UP
    bid_values = [
        *((each, each.label, {getattr(bid, each.value) for bid in bids} - {None}) for each in PARAMETERS),
        *(
            (
                start_up,
                f"{start_up.label}, at {components.written(hours, Component.MIN_DOWN_TIME)} off line",
                costs[hours],
            )
            for hours in sorted(costs)
        ),
    ]
    return [
        Range(
            each,
            label,
            components.written(min(values), each),
            components.written(max(values), each),
            len(values),
        )
        for each, label, values in bid_values
        if values
    ]
