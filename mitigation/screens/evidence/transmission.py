"""One transmission facility's operation against the ISO's instructions."""

from decimal import Decimal
from typing import Any

import polars as pl
from django.http import QueryDict

from mitigation.rules import wording
from mitigation.rules.outages import OutageKind
from mitigation.rules.trace import TraceStep
from mitigation.rules.transmission import SECTION
from mitigation.rules.units import MICRODOLLARS_PER_CENT, MICRODOLLARS_PER_DOLLAR
from mitigation.rules.wording import exact_dollars
from mitigation.screens.engine.transmission import KIND
from mitigation.screens.evidence.megawatts import TEMPLATE, Column, Evidence, Table, day_chart, worst, yes_no
from mitigation.screens.finding_kinds import finding_kind
from mitigation.screens.models import Finding


def _dollars(microdollars: int) -> str:
    return exact_dollars(Decimal(microdollars) / MICRODOLLARS_PER_DOLLAR)


COLUMNS = [
    Column("instruction", "Instruction", str, False),
    Column("followed", "Followed", yes_no, False),
    Column("outage", "Outage", lambda code: OutageKind(code).label if code else "None", False),
    Column("shadow_microdollars", "Shadow Price", _dollars),
    Column("kw", "MW lost"),
]
RESTS_ON = (
    "The ISO's imported operating records, which say what was followed and which constraint it added to."
)


@finding_kind(KIND, "Transmission withholding", SECTION, TEMPLATE)
def of_finding(finding: Finding, query: QueryDict) -> dict[str, Any]:
    own = finding.run.table(KIND).filter(facility=finding.subject, party_id=finding.party_id)
    # The chart draws an hour's last row, so a failing one goes last.
    rows = (
        own.with_columns(cents=pl.col("shadow_microdollars") / MICRODOLLARS_PER_CENT)
        .sort("hour", "fails", "start")
        .to_dicts()
    )
    hour = worst(rows)
    steps = [
        f"From {wording.moment(hour['start'])} to {wording.moment(hour['end'])} it was not operated under the "
        f"instruction “{hour['instruction']}”.",
        f"That caused or added to congestion, with a Shadow Price of {_dollars(hour['shadow_microdollars'])}.",
        "It was on neither a forced outage nor scheduled maintenance, so it is deemed withheld.",
    ]
    chart = day_chart(rows, [Column("cents", "Shadow Price")], in_dollars=True)
    table = Table(
        "Hour by hour", "Each record is listed under every hour that it touches.", COLUMNS, rows, chart
    )
    return {"evidence": Evidence(hour, [TraceStep(SECTION, step) for step in steps], [RESTS_ON], [table])}
