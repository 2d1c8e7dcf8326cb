"""The clocks of a Forced Outage, and whether its reclassification is audited (23.4.5.6.2)."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta

from mitigation.rules import capacity_audits, wording
from mitigation.rules.capacity_audits import Action, Force, Period
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Term
from mitigation.rules.trace import TraceStep

SECTION, DEFERRAL, DETERMINATIONS = "23.4.5.6.2", "23.4.5.6.2.2", "23.4.5.6.2.5"


class Standing(Term):
    APPLIES = "applies", "Subject to audit"
    EXEMPT = "exempt", "Exempt"
    DEFERRED = "deferred", "Deferred"
    DROPPED = "dropped", "Dropped"


@dataclass(frozen=True)
class Outage:
    started_on: date
    reclassified_on: date
    # As the ISO has determined them.
    data_was_delayed: bool = False
    is_catastrophic: bool = False
    data_received_on: date | None = None
    repair_commenced_on: date | None = None
    # When that repair ceased, or came to be unreasonably delayed.
    repair_stopped_on: date | None = None


def day_of_outage(started_on: date, number: int) -> date:
    """The first day is day 1."""
    return started_on + timedelta(days=number - 1)


def last_day_without_repair(started_on: date, parameters: Parameters) -> date:
    day = day_of_outage(started_on, parameters.forced_outage_days)
    return day.replace(day=monthrange(day.year, day.month)[1])


def firm_period(started_on: date, parameters: Parameters) -> Period:
    days = parameters.outage_determination_days
    text = f"Day {days} of the Forced Outage, whose day 1 is {wording.day(started_on)}."
    return Period(day_of_outage(started_on, 0), days, TraceStep(DETERMINATIONS, text))


def reasonable_efforts_period(data_received_on: date, parameters: Parameters) -> Period:
    days = parameters.outage_data_days
    text = f"Day {days} after the ISO received the data on {wording.day(data_received_on)}."
    return Period(data_received_on, days, TraceStep(DETERMINATIONS, text), Force.REASONABLE_EFFORTS)


def explain_coverage(started_on: date, parameters: Parameters) -> TraceStep:
    covered = capacity_audits.covers_outage(started_on, parameters)
    return TraceStep(
        SECTION,
        f"The Forced Outage began on {wording.day(started_on)}, {'on or after' if covered else 'before'} "
        f"{wording.day(parameters.outages_covered_from)}, so it is {'' if covered else 'not '}covered.",
    )


def deferral(outage: Outage, parameters: Parameters) -> tuple[bool, TraceStep]:
    """The day of the reclassification is no longer a day of the Forced Outage."""
    lasted, needed = (outage.reclassified_on - outage.started_on).days, parameters.audit_deferral_days
    is_deferred = (
        capacity_audits.covers_outage(outage.started_on, parameters)
        and lasted >= needed
        and outage.data_was_delayed
    )
    delay = "Exceptional Circumstances" if outage.data_was_delayed else "no Exceptional Circumstances"
    return is_deferred, TraceStep(
        DEFERRAL,
        f"The Forced Outage had lasted {wording.count(lasted, 'day')} before its reclassification on "
        f"{wording.day(outage.reclassified_on)}, where a deferral needs {needed}, and {delay} delayed the data. "
        f"The audit is {'deferred until the data arrives' if is_deferred else 'not deferred'}.",
    )


def standing(outage: Outage, parameters: Parameters) -> tuple[Standing, TraceStep]:
    if not capacity_audits.covers_outage(outage.started_on, parameters):
        return Standing.EXEMPT, explain_coverage(outage.started_on, parameters)
    is_deferred, why = deferral(outage, parameters)
    failure = capacity_audits.exemption_by_failure(Action.RECLASSIFICATION, outage.started_on, parameters)
    if outage.is_catastrophic and failure:
        return Standing.DROPPED if is_deferred else Standing.EXEMPT, failure
    if outage.repair_stopped_on and not is_deferred:
        return Standing.APPLIES, _stopped(outage.repair_stopped_on)
    if not is_deferred:
        return Standing.APPLIES, why
    if outage.data_received_on is None:
        return Standing.DEFERRED, why
    arrived = f"When the data arrived on {wording.day(outage.data_received_on)}"
    if not outage.repair_commenced_on or outage.repair_commenced_on > outage.data_received_on:
        return Standing.APPLIES, TraceStep(DEFERRAL, f"{arrived}, no repair was under way.")
    if outage.repair_stopped_on:
        return Standing.APPLIES, _stopped(outage.repair_stopped_on)
    commenced = wording.day(outage.repair_commenced_on)
    return Standing.DROPPED, TraceStep(
        DEFERRAL,
        f"{arrived}, the Market Party had Commenced Repair, on {commenced}. The audit applies again if that "
        "repair ceases or is unreasonably delayed.",
    )


def audit_period(outage: Outage, parameters: Parameters) -> Period:
    """From the latest event that the audit had to wait for."""
    events = [(outage.reclassified_on, "the reclassification")]
    if outage.data_received_on and deferral(outage, parameters)[0]:
        events.append((outage.data_received_on, "the delayed data arrived"))
    if outage.repair_stopped_on:
        events.append((outage.repair_stopped_on, "the repair stopped"))
    (starts_on, event), days = max(events), parameters.reclassification_audit_days
    text = f"Under ISO Procedures, {days} days after {event} on {wording.day(starts_on)}."
    return Period(starts_on, days, TraceStep("23.4.5.6.2.3", text))


def _stopped(on: date) -> TraceStep:
    return TraceStep(DEFERRAL, f"The repair ceased, or was unreasonably delayed, from {wording.day(on)}.")
