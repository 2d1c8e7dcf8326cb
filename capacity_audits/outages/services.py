"""Recording what happens in a Forced Outage."""

from datetime import date
from typing import Any

from capacity_audits.audits.states import DEFERRED, DROPPED, NOT_AUDITED
from capacity_audits.common.correspondence import capacity, send_letter, take, tell_other_side
from capacity_audits.common.filing import Received
from capacity_audits.models.audits import Finding
from capacity_audits.models.outages import ForcedOutage
from capacity_audits.models.rulings import Question
from capacity_audits.outages import audit
from capacity_audits.outages.states import FORCED
from capacity_audits.penalties import upkeep
from capacity_audits.rulings import services as rulings
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.rules import capacity_audits, forced_outages, wording
from mitigation.rules.errors import Refusal
from mitigation.rules.trace import TraceStep


def open_outage(outage: ForcedOutage, by: User, cause: str, submission: str = "") -> ForcedOutage:
    """The caller holds the party's lock."""
    other = ForcedOutage.objects.filter(party=outage.party, resource=outage.resource, closed_at=None).first()
    if other:
        raise Refusal(f"{outage.resource} already has an open Forced Outage. Use case {other.number}.")
    outage.title = _title(outage)
    steps.open_case(outage, FORCED)
    entry = Entry("Forced Outage recorded", Audience.PARTY, f"{capacity(outage)}.\n{cause}", is_data=True)
    timeline.record(outage, by, "open", entry, submission)
    tell_other_side(outage, by, "a Forced Outage")
    return outage


def correct_first_day(outage: ForcedOutage, user: User, day: date, note: str) -> Entry:
    summary = f"The outage began on {wording.day(day)}, not {wording.day(outage.started_on)}"
    outage.started_on = day
    outage.title = _title(outage)
    return _recorded(outage, user, summary, note)


def is_covered(outage: ForcedOutage, user: User) -> str | None:
    covered = capacity_audits.covers_outage(outage.started_on, outage.parameters)
    return None if covered else forced_outages.explain_coverage(outage.started_on, outage.parameters).text


def ask(question: Question, outage: ForcedOutage, user: User, **request: Any) -> Entry:
    entry = rulings.ask(question, outage, user, **request)
    audit.follow(outage)
    return entry


def hear(outage: ForcedOutage, user: None, news: str) -> Entry:
    audit.follow(outage)
    return Entry(news, Audience.PARTY)


def report(outage: ForcedOutage, user: User, received: Received) -> Entry:
    tell_other_side(outage, user, "a report on the repair")
    return received.entry("Report on the repair")


def ask_reclassification(outage: ForcedOutage, user: User, wanted_from: date, received: Received) -> Entry:
    outage.reclassification_asked_on = received.on
    outage.reclassification_wanted_from, outage.rationale = wanted_from, received.grounds
    audit.follow(outage)
    tell_other_side(outage, user, "a request for reclassification")
    summary = f"Reclassification requested from {wording.day(wanted_from)}"
    return received.entry(summary)


def decline(outage: ForcedOutage, user: User, reasons: str) -> Entry:
    declined = f"The ISO declines to reclassify {outage.resource} to an ICAP Ineligible Forced Outage."
    follows = "It stays in a Forced Outage, and reclassification may be requested again."
    outage.reclassification_asked_on = outage.reclassification_wanted_from = None
    audit.follow(outage)
    return send_letter(outage, user, "Reclassification declined", [declined, reasons, follows])


def reclassify(outage: ForcedOutage, user: User, day: date, note: str) -> Entry:
    outage.reclassified_on = day
    outage.save()
    opened = audit.open_audit(outage, user, out_from=day)
    audit.follow(outage)
    done = f"{outage.resource} is in an ICAP Ineligible Forced Outage from {wording.day(day)}."
    return send_letter(
        outage, user, "Reclassified", [done, note, f"Case {opened} shows whether this is audited."]
    )


def awaits_data(outage: ForcedOutage, user: User) -> str | None:
    return None if outage.data_was_delayed else "The ISO has not determined that anything delays the data."


def record_data(outage: ForcedOutage, user: User, day: date, note: str) -> Entry:
    outage.data_received_on = day
    audit.follow(outage, recount=True)
    return _recorded(outage, user, f"The delayed data arrived on {wording.day(day)}", note)


def is_not_under_repair(outage: ForcedOutage, user: User) -> str | None:
    return "Commenced Repair is already on record." if outage.is_under_repair else None


def is_under_repair(outage: ForcedOutage, user: User) -> str | None:
    return None if outage.is_under_repair else "No repair is under way."


def commence_repair(outage: ForcedOutage, user: User, day: date, note: str) -> Entry:
    outage.repair_commenced_on, outage.repair_stopped_on = day, None
    return _recorded(outage, user, f"Commenced Repair on {wording.day(day)}", note)


def stop_repair(outage: ForcedOutage, user: User, day: date, note: str) -> Entry:
    outage.repair_stopped_on = day
    earlier = outage.audit
    # An audit that ended while the repair was going on did not weigh the decision to stop it.
    # The new one starts from that day, so that the months already cleared are never charged.
    if (
        earlier
        and earlier.closed_at
        and (earlier.current_state == NOT_AUDITED or earlier.finding == Finding.JUSTIFIED)
    ):
        audit.open_audit(outage, user, out_from=max(day, earlier.out_from))
    return _recorded(outage, user, f"Repair ceased or unreasonably delayed from {wording.day(day)}", note)


def record_return(outage: ForcedOutage, user: User, day: date, note: str) -> Entry:
    outage.returned_on, outage.outcome = day, "Returned to service"
    if outage.audit and outage.audit.current_state == DEFERRED:
        why = f"The Generator was repaired, and returned to service on {wording.day(day)}, before the data arrived."
        take(outage.audit, "drop", why=TraceStep(forced_outages.DEFERRAL, why))
    outage.save()
    for penalty in upkeep.resting_on(outage):
        upkeep.stop_at_return(penalty, user)
    tell_other_side(outage, user, "the return to service")
    return Entry(f"Returned to service on {wording.day(day)}", Audience.PARTY, note)


def no_audit_would_be_lost(outage: ForcedOutage, user: User) -> str | None:
    state = outage.audit.current_state if outage.audit else None
    if state == DROPPED and outage.is_under_repair and not outage.is_catastrophic:
        return "The audit was dropped because of the repair. Record first that the repair has ceased."
    return "The deferred audit still waits for its data." if state == DEFERRED else None


def close(outage: ForcedOutage, user: User, reasons: str) -> Entry:
    outage.outcome = "Closed with no return to service"
    tell_other_side(outage, user, "its closing")
    return Entry(outage.outcome, Audience.PARTY, reasons)


def _title(outage: ForcedOutage) -> str:
    return f"{outage.resource}: Forced Outage from {wording.day(outage.started_on)}"


def _recorded(outage: ForcedOutage, user: User, summary: str, note: str) -> Entry:
    audit.follow(outage)
    tell_other_side(outage, user, summary)
    return Entry(summary, Audience.PARTY, note, is_data=True)
