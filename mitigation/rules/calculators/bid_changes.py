from typing import Self

from pydantic import Field, model_validator

from mitigation.rules.calculators.base import Answer, Day, InForce, Input, Shown, calculator, dollars
from mitigation.rules.calculators.consultation import OnCalendar
from mitigation.rules.calculators.figures import Price, Quantity, exact_cents
from mitigation.rules.revocations import Revoked, revocation_period
from mitigation.rules.units import KW_PER_MW
from mitigation.rules.virtual_penalty import Position, Side, virtual_penalty


class VirtualHour(Input):
    mw: Quantity = Field(title="Scheduled (MW)")
    da_lbmp: Price = Field(title="Day-ahead LBMP ($/MWh)")
    rt_lbmp: Price = Field(title="Real-time LBMP ($/MWh)")


class VirtualPenaltyInput(Input):
    side: Side = Field(title="Position")
    hours: list[VirtualHour] = Field(title="Hours in which the bids failed")


@calculator(
    "virtual-penalty",
    "Virtual market penalty",
    example={"side": "load", "hours": [{"mw": "35", "da_lbmp": "42.10", "rt_lbmp": "96.50"}]},
    results={"penalty": Shown("Penalty", "$"), "measure_applies": Shown("The measure applies")},
)
def virtual_market_penalty(given: VirtualPenaltyInput, in_force: InForce) -> Answer:
    """What a virtual position gained in the hours in which changed real-time bids failed their test."""
    positions = [
        Position(f"Hour {number}", hour.mw * KW_PER_MW, exact_cents(hour.da_lbmp), exact_cents(hour.rt_lbmp))
        for number, hour in enumerate(given.hours, start=1)
    ]
    penalty = virtual_penalty(given.side, positions, in_force.parameters)
    return Answer(
        {"penalty": dollars(penalty.amount), "measure_applies": penalty.measure_applies}, penalty.trace
    )


class RevocationInput(OnCalendar):
    kind: Revoked = Field(title="What is revoked")
    conduct_on: Day = Field(title="Day of the conduct")
    notice_on: Day = Field(title="Day of the written notice")
    previous_last_day: Day | None = Field(None, title="Last day of the previous revocation")

    @model_validator(mode="after")
    def in_order(self) -> Self:
        if self.notice_on < self.conduct_on:
            raise ValueError("notice_on is before conduct_on")
        return self


@calculator(
    "revocation-period",
    "Revocation period",
    example={"kind": "real_time_increase", "conduct_on": "2025-10-14", "notice_on": "2025-11-26"},
    results={
        "days": Shown("Full length", "days"),
        "first_day": Shown("First day", absent="Not imposed"),
        "last_day": Shown("Last day", absent="Not imposed"),
    },
)
def period_of_revocation(given: RevocationInput, in_force: InForce) -> Answer:
    """When a revocation starts and ends, within the six months that any measure may last."""
    period = revocation_period(
        given.kind,
        given.conduct_on,
        given.notice_on,
        given.previous_last_day,
        given.calendar(in_force),
        in_force.parameters,
    )
    days = {"first_day": period.first_day, "last_day": period.last_day}
    return Answer(
        {"days": period.days} | {name: day and day.isoformat() for name, day in days.items()}, period.trace
    )
