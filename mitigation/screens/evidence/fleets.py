"""Physical withholding, under-generation and over-generation: of one generator, or of a party's fleet."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import polars as pl
from django.http import QueryDict

from mitigation.core import files
from mitigation.market.models import Resource
from mitigation.rules import dispatch_deviation, physical_withholding, wording
from mitigation.rules.dispatch_deviation import Direction
from mitigation.rules.fleet_traces import compared
from mitigation.rules.fleets import KW, THRESHOLD, FleetTest
from mitigation.rules.outages import OutageKind, Standing, are_held
from mitigation.rules.trace import TraceStep
from mitigation.rules.wording import megawatts
from mitigation.screens.engine.dispatch_deviation import OVER, UNDER
from mitigation.screens.engine.physical_withholding import KIND as WITHHOLDING
from mitigation.screens.evidence.megawatts import (
    TEMPLATE,
    Column,
    Evidence,
    Row,
    Table,
    day_chart,
    worst,
    yes_no,
)
from mitigation.screens.finding_kinds import finding_kind
from mitigation.screens.models import Finding

LIMIT, CONSTRAINED = Column("threshold", "Threshold"), Column("constrained", "Constrained", yes_no, False)
DISPATCHED, ACTUAL = Column("scheduled_kw", "Dispatched"), Column("actual_kw", "Actual output")
CAPABILITY, EXCUSED = Column("capability_kw", "Capability"), Column("excused_kw", "Excused")
NO_OUTAGES = (
    "No outage records were imported for the day. MW that were not bid may have been on outage, so they are "
    "shown but not counted. Even MW whose bids failed the economic withholding test may have been on an "
    "outage that is not recorded here."
)
WITH_OUTAGES = (
    "The capability in the resource list, the bids and schedules, and the day's outage records. A forced outage "
    "or derate counts as withheld until the ISO has verified or accepted it."
)
METERED = "Hourly metered output against the real-time schedule. A deviation within an hour that evens out is not seen."
CONGESTION = (
    "Output is taken to add to congestion where congestion lowered the LBMP at the generator's location."
)


@dataclass(frozen=True)
class Test:
    section: str
    # The MW that count, and the columns that lead up to them.
    counted: Column
    columns: list[Column]
    drawn: list[Column]
    describe_threshold: Callable[..., str]
    explain: Callable[[Row], TraceStep]


def _split(row: Row) -> TraceStep:
    uncounted = "" if row["kw"] == row["most_kw"] else " (not counted)"
    excuse = "on an excused outage" + (" or beyond what wind, sun or water allowed" * row["is_intermittent"])
    return TraceStep(
        "23.3.1.1.2",
        f"Of {megawatts(row['capability_kw'])} MW of capability, {megawatts(row['excused_kw'])} MW were "
        f"{excuse}, {megawatts(row['derated_kw'])} MW were out or derated with no excuse, "
        f"{megawatts(row['not_bid_kw'])} MW more were not bid{uncounted}, and {megawatts(row['economic_kw'])} MW "
        "were bid above their threshold and not scheduled.",
    )


def _against_dispatch(direction: Direction, row: Row) -> TraceStep:
    text = f"It was dispatched to {megawatts(row['scheduled_kw'])} MW and produced {megawatts(row['actual_kw'])} MW."
    if direction is Direction.OVER:
        text += f" Congestion lowered its LBMP by {wording.money(row['congestion'])}."
    elif row["excused_kw"]:
        text += (
            f" An excused outage left it {megawatts(row['capability_kw'] - row['excused_kw'])} MW to give."
        )
    return TraceStep(dispatch_deviation.SECTIONS[direction], text)


def _deviation_test(direction: Direction, counted: str, *columns: Column) -> Test:
    return Test(
        dispatch_deviation.SECTIONS[direction],
        Column("kw", counted),
        [DISPATCHED, ACTUAL, *columns],
        [ACTUAL, DISPATCHED],
        partial(dispatch_deviation.describe_threshold, direction),
        partial(_against_dispatch, direction),
    )


WITHHELD = Column("kw", "Withheld")
TESTS = {
    WITHHOLDING: Test(
        physical_withholding.SECTION,
        WITHHELD,
        [
            CONSTRAINED,
            CAPABILITY,
            EXCUSED,
            Column("derated_kw", "Unjustified derate"),
            Column("not_bid_kw", "Not bid"),
            Column("economic_kw", "Economically withheld"),
        ],
        [WITHHELD, LIMIT],
        physical_withholding.describe_threshold,
        _split,
    ),
    UNDER: _deviation_test(Direction.UNDER, "Below dispatch", EXCUSED, CONSTRAINED),
    OVER: _deviation_test(
        Direction.OVER,
        "Above dispatch, into congestion",
        Column("congests", "Adds to congestion", yes_no, False),
    ),
}


@finding_kind(WITHHOLDING, "Physical withholding", TESTS[WITHHOLDING].section, TEMPLATE)
@finding_kind(UNDER, "Under-generation", TESTS[UNDER].section, TEMPLATE)
@finding_kind(OVER, "Over-generation", TESTS[OVER].section, TEMPLATE)
def of_finding(finding: Finding, query: QueryDict) -> dict[str, Any]:
    run, kind = finding.run, finding.kind
    generators = run.table(kind).filter(market=finding.market)
    own_fleet = {"fleet": generators.filter(party_id=finding.party_id)["fleet"][0], "market": finding.market}
    fleet = FleetTest(generators.filter(**own_fleet), run.table(f"{kind}_totals").filter(**own_fleet))
    ids = [finding.resource_id] if finding.resource_id else fleet.generators["resource_id"].unique().to_list()
    names = dict(Resource.objects.filter(pk__in=ids).values_list("pk", "name"))
    outages = files.read_frame(run.manifest["records"]["outages"])
    rests_on = {
        WITHHOLDING: [WITH_OUTAGES if are_held(outages) else NO_OUTAGES],
        UNDER: [
            METERED,
            *([] if are_held(outages) else ["No outage records were imported for the day."]),
        ],
        OVER: [METERED, CONGESTION],
    }[kind]
    build = _of_generator if finding.resource_id else _of_fleet
    return {
        "evidence": build(finding, fleet, names, rests_on),
        "outages": [] if kind == OVER else _listed(outages, names),
        "may_be_excused": kind != OVER,
    }


def _step(finding: Finding, who: str, row: Row, *, of_party: bool) -> TraceStep:
    test = TESTS[finding.kind]
    rule = test.describe_threshold(row, finding.run.parameters, of_party=of_party)
    return compared(test.section, who, test.counted.heading.lower(), row, rule)


def _total_name(total: Row) -> str:
    where = f"generators in {total['area']}" if total["area"] else "whole fleet"
    return f"The {where} of the Market Party and its Affiliates"


def _of_generator(finding: Finding, fleet: FleetTest, names: dict[str, str], rests_on: list[str]) -> Evidence:
    test, own = TESTS[finding.kind], {"resource_id": finding.resource_id}
    adding = pl.col("hour").is_in(fleet.shares().filter(**own)["hour"].implode())
    rows = fleet.generators.filter(**own).with_columns(in_failing_total=adding).to_dicts()
    hour = worst(rows)
    totals = [
        row
        for row in fleet.totals.filter(hour=hour["hour"]).to_dicts()
        if row["area"] in (None, hour["area"])
    ]
    trace = [
        test.explain(hour),
        _step(finding, names[hour["resource_id"]], hour, of_party=False),
        *(_step(finding, _total_name(total), total, of_party=True) for total in totals),
    ]
    note = "In MW. The threshold is the most that passes."
    table = Table(
        "Hour by hour", note, [*test.columns, test.counted, LIMIT], rows, day_chart(rows, test.drawn)
    )
    return Evidence(hour, trace, rests_on, [table])


def _of_fleet(finding: Finding, fleet: FleetTest, names: dict[str, str], rests_on: list[str]) -> Evidence:
    test = TESTS[finding.kind]
    nearest_to_failing = fleet.totals.sort("hour", KW - THRESHOLD, "constrained")
    totals = nearest_to_failing.unique("hour", keep="last", maintain_order=True).with_columns(
        scope=pl.col("area").fill_null("Whole fleet")
    )
    rows = totals.to_dicts()
    hour = worst(rows)
    members = fleet.generators.filter(pl.col("hour") == hour["hour"], KW > 0)
    members = members.filter(area=hour["area"]) if hour["area"] else members
    parts = (
        members.with_columns(in_failing_total=True)
        .sort("kw", "resource_id", descending=[True, False])
        .to_dicts()
    )
    summed = " + ".join(f"{megawatts(part['kw'])} MW at {names[part['resource_id']]}" for part in parts)
    trace = [
        TraceStep(test.section, f"The total is {summed}."),
        _step(finding, _total_name(hour), hour, of_party=True),
    ]
    capability = [CAPABILITY] if finding.kind == WITHHOLDING else []
    tables = [
        Table(
            "Hour by hour",
            "In MW. Where a Constrained Area has a total of its own, the one nearer to failing is shown.",
            [Column("scope", "Total of", str, False), *capability, test.counted, LIMIT],
            rows,
            day_chart(rows, [test.counted, LIMIT]),
        ),
        Table(
            f"The generators in the total at {wording.hour(hour['hour'])}",
            "In MW, each against its own threshold.",
            [*test.columns, test.counted, LIMIT],
            parts,
            first=Column("resource_id", "Generator", names.__getitem__),
        ),
    ]
    return Evidence(hour, trace, rests_on, tables)


def _listed(outages: pl.DataFrame, names: dict[str, str]) -> list[Row]:
    return [
        row
        | {
            "name": names[row["resource_id"]],
            "kind": OutageKind(row["kind"]),
            "standing": Standing(row["standing"]),
        }
        for row in outages.filter(pl.col("resource_id").is_in(list(names)), KW > 0).iter_rows(named=True)
    ]
