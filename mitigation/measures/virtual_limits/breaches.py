"""The daily screen's test of Virtual Bids against the limits, and the page of a breach."""

from datetime import date
from typing import Any

import polars as pl
from django.http import QueryDict

from mitigation.measures.models.virtual_limits import VirtualLimit
from mitigation.measures.virtuals import schedules
from mitigation.rules import virtual_limits, wording
from mitigation.rules.market_time import end_of, hours_of
from mitigation.rules.terms import Market
from mitigation.rules.trace import TraceStep
from mitigation.rules.virtual_penalty import Side
from mitigation.screens.engine.stage import Lack, Staged, Tables, worded
from mitigation.screens.evidence.megawatts import TEMPLATE, Column, Evidence, Table, day_chart, worst
from mitigation.screens.finding_kinds import finding_kind
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import Finding

KIND, RECORD = "virtual_limit_breach", "virtual_limits"
SUBJECT = pl.format("{} in {}", pl.col("side").replace(dict(Side.choices())), "zone")
BID, SCHEDULED, LIMIT = (
    Column("bid_kw", "Bid"),
    Column("scheduled_kw", "Scheduled"),
    Column("threshold", "Limit"),
)


def limits_on(day: date) -> pl.DataFrame:
    rows = []
    started = VirtualLimit.objects.filter(starts_at__lt=end_of(day), limit_day__gte=day)
    for measure in started.select_related("case", "market_limit").order_by("pk"):
        hours = [hour for hour in hours_of(day) if hour < measure.end.at]
        rows += [
            (measure.party_id, each.zone, each.side.value, hour, each.kw, measure.reference)
            for each in measure.limits.each
            for hour in each.among(hours)
        ]
    return pl.DataFrame(rows, virtual_limits.HOURLY_LIMITS, orient="row")


def stage(inputs: Inputs, tables: Tables) -> Staged:
    limits, bids = inputs.records[RECORD], schedules.in_screen(inputs)
    if limits.is_empty():
        return Staged()
    hours = virtual_limits.tested(bids, limits).with_columns(subject=SUBJECT)
    findings = (
        hours.filter("fails")
        .group_by("party_id", "subject")
        .agg(hours=pl.len(), kw=pl.col("kw").max())
        .with_columns(
            kind=pl.lit(KIND),
            market=pl.lit(Market.DA.value),
            extent=worded(pl.col("kw"), lambda kw: f"Up to {wording.megawatts(kw)} MW over the limit"),
        )
    )
    lacks = []
    if bids.is_empty():
        lacks.append(Lack("virtual schedules", "The limits on Virtual Bids were not tested."))
    elif undecided := hours["fails"].null_count():
        data = f"the MW bid in {wording.count(undecided, 'virtual schedule')}"
        lacks.append(Lack(data, "Those schedules are within their limits, but the bids were not tested."))
    return Staged({KIND: hours}, [findings], lacks=lacks)


@finding_kind(KIND, "Breach of a virtual bidding limit", "23.4.6", TEMPLATE)
def of_finding(finding: Finding, query: QueryDict) -> dict[str, Any]:
    own = finding.run.table(KIND).filter(party_id=finding.party_id, subject=finding.subject)
    rows = own.rename({"limit_kw": "threshold"}).sort("hour").to_dicts()
    hour, mw = worst(rows), wording.megawatts
    offered = (
        f"The MW bid are not held, but {mw(hour['scheduled_kw'])} MW were scheduled"
        if hour["bid_kw"] is None
        else f"{mw(hour['bid_kw'])} MW were bid"
    )
    steps = [
        f"{hour['reference']} allows {mw(hour['threshold'])} MW of {finding.subject} in this hour.",
        f"{offered}: {mw(hour['kw'])} MW more than the limit.",
    ]
    section = virtual_limits.FOR_ALL if hour["is_for_all"] else virtual_limits.FOR_ONE
    columns = [BID, SCHEDULED, LIMIT, Column("kw", "Over"), Column("reference", "Imposed by", str, False)]
    note = "In MW, for the hours with both a bid and a limit. Where two limits apply, the lower is shown."
    table = Table("Hour by hour", note, columns, rows, day_chart(rows, [BID, SCHEDULED, LIMIT]))
    rests_on = ["The imported virtual schedules, and the limits as they stood when the day was screened."]
    return {"evidence": Evidence(hour, [TraceStep(section, step) for step in steps], rests_on, [table])}
