"""One resource's schedules against its reference levels and the LBMP."""

from typing import Any

from django.http import QueryDict

from mitigation.rules.terms import Commitment
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_cents
from mitigation.rules.wording import megawatts, money, number
from mitigation.screens.engine.uneconomic import PRODUCTION, WITHDRAWAL
from mitigation.screens.evidence.fleets import CONGESTION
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

PRODUCTION_SECTION, WITHDRAWAL_SECTION = "23.3.1.3.1.1", "23.3.1.3"
PRICES = [
    Column("lbmp", "LBMP", money),
    Column("reference", "Reference level", money),
    Column("threshold", "Threshold", money),
]
COLUMNS = [
    Column("commitment", "Commitment", lambda code: Commitment(code).label, False),
    Column("scheduled_kw", "Scheduled MW"),
    *PRICES,
    Column("congests", "Adds to congestion", yes_no, False),
    Column("kw", "Uneconomic MW"),
]
NOTE = "The threshold is the last LBMP that passes. Hours that the ISO called for are not the Market Party's conduct."


def _hours(finding: Finding) -> list[Row]:
    return (
        finding.run.table(finding.kind)
        .filter(resource_id=finding.resource_id, market=finding.market)
        .to_dicts()
    )


def _page(rows: list[Row], section: str, steps: list[str], rests_on: list[str]) -> dict[str, Any]:
    table = Table("Hour by hour", NOTE, COLUMNS, rows, day_chart(rows, PRICES, in_dollars=True))
    return {
        "evidence": Evidence(worst(rows), [TraceStep(section, step) for step in steps], rests_on, [table])
    }


@finding_kind(PRODUCTION, "Uneconomic production", PRODUCTION_SECTION, TEMPLATE)
def production(finding: Finding, query: QueryDict) -> dict[str, Any]:
    rows, percent = _hours(finding), finding.run.parameters.uneconomic_production_percent
    hour = worst(rows)
    steps = [
        f"It was scheduled to produce {megawatts(hour['scheduled_kw'])} MW at an LBMP of {money(hour['lbmp'])}.",
        f"The highest reference level of those MW is {money(hour['reference'])}. The threshold of {number(percent)}% "
        f"lets an LBMP of {money(hour['threshold'])} pass.",
        f"With each MW held against its own level, {megawatts(hour['kw'])} MW fail.",
        f"Congestion lowered the LBMP by {money(hour['congestion'])}, so the output added to it.",
    ]
    return _page(rows, PRODUCTION_SECTION, steps, [CONGESTION])


@finding_kind(WITHDRAWAL, "Uneconomic withdrawal", WITHDRAWAL_SECTION, TEMPLATE)
def withdrawal(finding: Finding, query: QueryDict) -> dict[str, Any]:
    rows, parameters = _hours(finding), finding.run.parameters
    hour = worst(rows)
    congested = (
        "Its Constrained Area had a Shadow Price"
        if hour["constrained"]
        else f"Congestion raised the LBMP by {money(-hour['congestion'])}"
    )
    steps = [
        f"It was scheduled to withdraw {megawatts(-hour['scheduled_kw'])} MW at an LBMP of {money(hour['lbmp'])}.",
        f"Its reference level of {money(hour['reference'])}, plus the greater of "
        f"{number(parameters.uneconomic_withdrawal_percent)}% and "
        f"{money(to_cents(parameters.uneconomic_withdrawal_dollars))}, is {money(hour['threshold'])}. "
        "The LBMP is above that.",
        f"{congested}, so the withdrawal added to congestion.",
    ]
    rests_on = [
        "The threshold's basis is Provisional: it backs no default bid or sanction until an administrator has "
        "confirmed it.",
        "A withdrawal is taken to add to congestion where congestion raised the LBMP at its location, or its "
        "Constrained Area had a Shadow Price.",
    ]
    return _page(rows, WITHDRAWAL_SECTION, steps, rests_on)
