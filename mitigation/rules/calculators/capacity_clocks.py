from datetime import date

from pydantic import Field

from mitigation.rules import capacity_audits, forced_outages, wording
from mitigation.rules.calculators.base import Answer, Day, InForce, Input, Shown, calculator
from mitigation.rules.deactivation import Route, Schedule
from mitigation.rules.errors import Refusal
from mitigation.rules.trace import TraceStep


class DeactivationInput(Input):
    notice_on: Day = Field(title="Notice given on")
    target_date: Day = Field(title="Deactivation date or trigger date")
    star_start: Day = Field(title="Short-Term Assessment of Reliability Start Date")
    data_complete: bool = Field(title="The ISO has given notice that it has all the data")


@calculator(
    "deactivation-clock",
    "Final determination before a deactivation",
    example={
        "notice_on": "2026-05-11",
        "target_date": "2026-11-01",
        "star_start": "2026-07-15",
        "data_complete": True,
    },
    results={
        "timely": Shown("The notice is in time"),
        "determination_due": Shown("Last day for the final determination", absent="None is owed"),
        "valid_from": Shown("First day of the window"),
        "valid_through": Shown("Last day of the window"),
    },
)
def deactivation_clock(given: DeactivationInput, in_force: InForce) -> Answer:
    """Whether a notice is in time, when the final determination is due, and the window in which it is valid."""
    schedule = Schedule(
        Route.DEACTIVATION,
        given.target_date,
        given.notice_on,
        given.star_start,
        given.data_complete,
        in_force.parameters,
    )
    period = schedule.determination
    return Answer(
        {
            "timely": schedule.is_timely,
            "determination_due": period.ends_on.isoformat() if period else None,
            "valid_from": schedule.valid_from.isoformat(),
            "valid_through": schedule.valid_through.isoformat(),
        },
        schedule.trace(),
    )


class OutageInput(Input):
    outage_start: Day = Field(title="First day of the Forced Outage")
    reclassified_on: Day = Field(title="Reclassified on")
    exceptional_circumstances: bool = Field(False, title="Exceptional Circumstances delayed the data")
    data_received_on: Day | None = Field(None, title="The data was received on")


@calculator(
    "outage-clock",
    "Forced Outage clocks",
    example={
        "outage_start": "2025-02-18",
        "reclassified_on": "2025-09-01",
        "exceptional_circumstances": True,
        "data_received_on": "2025-10-06",
    },
    results={
        "covered": Shown("The outage is covered"),
        "day_160": Shown("Last day for a determination (firm)"),
        "deferred": Shown("The audit is deferred"),
        "day_40": Shown("Target after the data (reasonable efforts)", absent="No data received"),
    },
)
def outage_clock(given: OutageInput, in_force: InForce) -> Answer:
    """The dates for determining Exceptional Circumstances or a Catastrophic Failure, and whether the audit waits."""
    for name in ("reclassified_on", "data_received_on"):
        if (getattr(given, name) or date.max) < given.outage_start:
            raise Refusal(f"{name}: it is before the Forced Outage began")
    started_on, parameters = given.outage_start, in_force.parameters
    outage = forced_outages.Outage(started_on, given.reclassified_on, given.exceptional_circumstances)
    is_deferred, why = forced_outages.deferral(outage, parameters)
    firm = forced_outages.firm_period(started_on, parameters)
    target = given.data_received_on and forced_outages.reasonable_efforts_period(
        given.data_received_on, parameters
    )
    counts = [
        TraceStep(
            each.why.section, f"{each.why.text} That is {wording.weekday(each.ends_on)} ({each.force.label})."
        )
        for each in (firm, target)
        if each
    ]
    return Answer(
        {
            "covered": capacity_audits.covers_outage(started_on, parameters),
            "day_160": firm.ends_on.isoformat(),
            "deferred": is_deferred,
            "day_40": target.ends_on.isoformat() if target else None,
        },
        [forced_outages.explain_coverage(started_on, parameters), why, *counts],
    )
