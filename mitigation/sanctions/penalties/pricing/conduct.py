"""The formulas of 23.4.3.3.1, 23.4.3.3.2 and 23.4.3.3.4, on a worksheet's rows."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from mitigation.rules import penalties, virtual_penalty
from mitigation.rules.errors import Refusal
from mitigation.rules.penalties import CongestedHour, DispatchedHour, MitigatedHour, Penalty
from mitigation.rules.trace import TraceStep
from mitigation.sanctions.penalties.pricing.sheet import Sheet, no_impact
from mitigation.sanctions.penalties.worksheet import Impact, Row


def count(rows: Sequence[Row], hours: Sequence[Any]) -> None:
    for row, hour in zip(rows, hours, strict=True):
        row.value = hour.value


def after(steps: list[TraceStep], penalty: Penalty) -> Penalty:
    return replace(penalty, trace=[*steps, *penalty.trace])


def _at_lbmp(sheet: Sheet, rows: list[Row], which: str, where: str) -> Penalty:
    sheet.require(rows, "mw", "lbmp")
    hours = [MitigatedHour(row["mw"], row["lbmp"]) for row in rows]
    count(rows, hours)
    steps = [
        TraceStep("23.4.3.3.1.1", f"The Mitigated Hours are {which}."),
        TraceStep("23.4.3.3.1.2", f"The penalty price is {where}."),
    ]
    return after(steps, penalties.base_penalty(hours, sheet.multiplier))


def general(sheet: Sheet) -> Penalty:
    which = (
        "all the day’s hours in which MW were withheld, for each resource that had an impact in any of them"
    )
    where = "the LBMP at the resource’s bus, or in its zone where the bus has none"
    return _at_lbmp(sheet, sheet.of_resources_with_impact(), which, where)


def load(sheet: Sheet) -> Penalty:
    which = "those that gave rise to Penalty Level payments"
    return _at_lbmp(sheet, sheet.require_hours(), which, "the zone’s real-time LBMP")


def spread(sheet: Sheet) -> Penalty:
    rows = sheet.with_impact()
    sheet.require(rows, "mw", "lbmp", "lbmp_at_reference")
    sheet.rests_on_estimate |= any("lbmp_at_reference" in row.estimated for row in rows)
    hours = [MitigatedHour(row["mw"], row["lbmp"] - row["lbmp_at_reference"]) for row in rows]
    count(rows, hours)
    steps = [
        TraceStep(
            "23.4.3.3.1.1.1", "The Mitigated Hours are those with an LBMP impact, at all scheduled MW."
        ),
        TraceStep("23.4.3.3.1.2.1", "The penalty price is the LBMP less the LBMP at reference levels."),
    ]
    return after(steps, penalties.base_penalty(hours, sheet.multiplier))


def uneconomic(sheet: Sheet) -> Penalty:
    """The formula follows the impact found. The two are never added."""
    rows, paid = sheet.require_hours(), [row for row in sheet.days if row.get("payment_impact")]
    moved_price, chosen = any(row.get("impact") for row in rows), sheet.entered.impact_chosen
    if not moved_price and not paid:
        raise no_impact(
            [*(row.get("impact") for row in rows), *(r.get("payment_impact") for r in sheet.days)]
        )
    if moved_price and paid:
        if chosen is None:
            raise Refusal(
                "The conduct had an impact on both prices and payments. Choose the formula, and say why."
            )
        why = sheet.entered.why_chosen
        found = f"Prices and payments were both affected. The ISO goes by {chosen.label.lower()}. {why}"
    else:
        chosen = Impact.PRICE if moved_price else Impact.PAYMENT
        found = f"The formula follows {chosen.label.lower()}, which is the one that was found."
    if chosen is Impact.PRICE:
        found += " A resource with an impact in any hour of the conduct is charged for all of them."
        rows = sheet.of_resources_with_impact()
        sheet.require(rows, "mw", "congestion")
        hours = [CongestedHour(row["mw"], row["congestion"]) for row in rows]
        count(rows, hours)
        penalty = penalties.uneconomic_by_congestion(hours, sheet.parameters)
    else:
        sheet.require(paid, "payment_increase")
        for row in paid:
            row.value = Decimal(row["payment_increase"])
        penalty = penalties.uneconomic_by_payment(
            sum(row["payment_increase"] for row in paid), sheet.parameters
        )
    return after([TraceStep("23.4.3.3.2.1", found)], penalty)


def dispatch(sheet: Sheet) -> Penalty:
    rows, needed = sheet.with_impact(), ("da_mw", "rt_mw", "actual_mw", "lbmp", "lbmp_at_reference")
    sheet.require(rows, *needed)
    sheet.rests_on_estimate |= any("lbmp_at_reference" in row.estimated for row in rows)
    hours = [
        DispatchedHour(*(row.get(name) or 0 for name in (*needed, "ancillary_increase"))) for row in rows
    ]
    count(rows, hours)
    text = "The hours counted are those with an impact in which MW were not provided or were overproduced."
    if any(row.get("ancillary_increase") is None for row in rows):
        text += " Added Ancillary Services revenue counts as none where no figure is shown."
    return after([TraceStep("23.4.3.3.2.2", text)], penalties.dispatch_penalty(hours, sheet.parameters))


def virtual(sheet: Sheet) -> Penalty:
    if not sheet.entered.revocation:
        raise Refusal("This penalty needs a revocation under Section 23.4.7. Name it.")
    rows, side = sheet.require_hours(), virtual_penalty.Side(sheet.side)
    sheet.require(rows, "mw", "da_lbmp", "lbmp")
    positions = [virtual_penalty.Position(row.label, row["mw"], row["da_lbmp"], row["lbmp"]) for row in rows]
    for row, position in zip(rows, positions, strict=True):
        row.value = position.gain(side)
    found = virtual_penalty.virtual_penalty(side, positions, sheet.parameters)
    revoked = TraceStep(virtual_penalty.SECTION, f"The revocation: {sheet.entered.revocation}")
    return Penalty(found.amount if found.measure_applies else 0, [revoked, *found.trace])
