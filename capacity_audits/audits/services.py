"""Opening an audit, screening it, and setting it aside."""

from datetime import date

from django.db import transaction

from capacity_audits.audits.states import SCREENING
from capacity_audits.common.correspondence import HEAR, capacity, keep_clock, send_letter, take
from capacity_audits.models.audits import CapacityAudit, Origin
from capacity_audits.penalties import upkeep
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import deadlines, notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.rules import capacity_audits, wording
from mitigation.rules.capacity_audits import Action
from mitigation.rules.market_time import eastern_date
from mitigation.rules.trace import TraceStep
from mitigation.tariff.services import parameters_on

OPENED = "open"


def title_for(audit: CapacityAudit) -> str:
    return f"{audit.resource}: {Action(audit.action).label} from {wording.day(audit.out_from)}"


def description(audit: CapacityAudit) -> str:
    return f"{Action(audit.action).label}: {capacity(audit)}, out of the market from {wording.day(audit.out_from)}."


@transaction.atomic
def open_audit(
    audit: CapacityAudit, by: User | None, *, arrival: str = "", submission: str = ""
) -> CapacityAudit:
    """Number and save it. That of a reclassification gets its clock from the Forced Outage."""
    steps.lock_parties([audit.party_id])
    audit.title = title_for(audit)
    audit.awaits_action |= audit.origin == Origin.ADVANCE
    steps.open_case(audit, SCREENING)
    opening = Entry(Origin(audit.origin).label, Audience.PARTY, f"{description(audit)} {arrival}".strip())
    timeline.record(audit, by, OPENED, opening, submission)
    if audit.rationale:
        timeline.record(audit, by, "explain", rationale_entry(audit))
    if exemption := capacity_audits.exemption_by_place(audit.resource.zone, parameters_on(audit.out_from)):
        take(audit, "exempt", why=exemption)
        audit.refresh_from_db()
        return audit
    if audit.origin != Origin.OUTAGE:
        set_target(audit)
    notices.tell_iso(
        audit, "capacity audit opened", f"An audit of {audit.party}’s capacity is to be screened."
    )
    notices.tell_party(
        audit,
        "capacity audit opened",
        "The ISO will consider whether to audit capacity that leaves the market. You may give your rationale, "
        "your decision date and your evidence in the portal.",
    )
    return audit


def rationale_entry(audit: CapacityAudit) -> Entry:
    decided = f" (decision date {wording.day(audit.decision_on)})" if audit.decision_on else ""
    return Entry(f"Rationale{decided}", Audience.PARTY, audit.rationale, is_data=True)


def set_target(audit: CapacityAudit) -> None:
    opened_on = eastern_date(audit.opened_at)
    days = parameters_on(opened_on).capacity_audit_target_days
    keep_clock(audit, "Audit", capacity_audits.own_target(opened_on, days, capacity_audits.SECTION))


def begin(audit: CapacityAudit, user: User, reasons: str) -> Entry:
    audit.could_affect_prices, audit.assignee = True, audit.assignee or user
    zones = wording.series([zone.label for zone in audit.zones])
    return send_letter(
        audit,
        user,
        "Notice of audit",
        [
            description(audit),
            f"The ISO expects that this could affect ICAP Spot Market Auction prices where the resource lies "
            f"({zones}), and will audit it under Section {audit.section} of Attachment H.",
            reasons,
            "The audit asks whether there is a legitimate economic justification, given what you could know by "
            "your decision date. You may add your rationale and evidence in the portal.",
        ],
    )


def find_no_effect(audit: CapacityAudit, user: User, reasons: str) -> Entry:
    audit.could_affect_prices = False
    why = f"The ISO does not expect this to affect prices in a Mitigated Capacity Zone. {reasons}"
    return _set_aside(audit, user, "No audit is needed", TraceStep(audit.section, why))


def exempt(audit: CapacityAudit, user: User | None, why: TraceStep) -> Entry:
    return _set_aside(audit, user, "Exempt from audit", why)


def drop(audit: CapacityAudit, user: None, why: TraceStep) -> Entry:
    return _set_aside(audit, user, "The deferred audit is dropped", why)


def defer(audit: CapacityAudit, user: None, why: TraceStep) -> Entry:
    deadlines.drop(audit.deadlines.unmet())
    audit.set_aside_because = cited(why)
    return send_letter(audit, None, "The audit is deferred", [description(audit), audit.set_aside_because])


def resume(audit: CapacityAudit, user: None, why: TraceStep) -> Entry:
    audit.set_aside_because = audit.outcome = ""
    notices.tell_iso(audit, "the audit applies", "An audit that was deferred or dropped now applies.")
    return send_letter(audit, None, "The audit now applies", [description(audit), cited(why)])


def end(audit: CapacityAudit, user: User | None, why: str) -> Entry:
    notices.tell_party(audit, "audit ended", "The audit has ended with no determination.")
    return Entry("Ended with no determination", Audience.PARTY, why)


def invalidate(audit: CapacityAudit, user: None, why: str) -> Entry:
    audit.invalid_because = why
    upkeep.follow_validity(audit)
    later = "The ISO may still audit the deactivation, and impose a penalty (Section 23.4.5.6.4)."
    text = [why] if audit.origin == Origin.OUTAGE else [why, later]
    return send_letter(audit, None, "The determination is not valid", text)


def restore(audit: CapacityAudit, user: None, why: str) -> Entry:
    audit.invalid_because = ""
    upkeep.follow_validity(audit)
    return send_letter(audit, None, "The determination stands again", [why])


def move_dates(
    audit: CapacityAudit,
    user: None,
    why: str,
    out_from: date,
    decision_on: date | None,
    taken_by: User | None = None,
) -> Entry:
    """New dates from the deactivation. With `taken_by`, who recorded it, they are no longer only planned."""
    audit.out_from, audit.decision_on, audit.awaits_action = out_from, decision_on, not taken_by
    audit.title = title_for(audit)
    redraft(audit, "its dates have changed")
    if taken_by:
        start_any_penalty(audit, taken_by)
    decided = f" The decision date is {wording.day(decision_on)}." if decision_on else ""
    return Entry(why, Audience.PARTY, description(audit) + decided)


def start_any_penalty(audit: CapacityAudit, user: User) -> None:
    if audit.backs_penalty:
        upkeep.open_for(audit, user)


def redraft(audit: CapacityAudit, cause: str) -> None:
    """A draft states the facts as they were, so it must not be issued once they have changed."""
    audit.save()
    if take(audit, "reopen", cause=cause):
        audit.refresh_from_db()


def cited(why: TraceStep) -> str:
    return f"{why.text} (Section {why.section})"


def tell_source(audit: CapacityAudit, outcome: str) -> None:
    if audit.source:
        take(audit.source, HEAR, news=f"Audit {audit}: {outcome}")


def _set_aside(audit: CapacityAudit, user: User | None, outcome: str, why: TraceStep) -> Entry:
    audit.outcome, audit.set_aside_because = outcome, cited(why)
    deadlines.meet(audit.deadlines.unmet().filter(owed_by__in=deadlines.THE_ISO))
    # A source that caused this is in the middle of a step of its own, and knows.
    if user:
        tell_source(audit, outcome)
    return send_letter(audit, user, outcome, [description(audit), audit.set_aside_because])
