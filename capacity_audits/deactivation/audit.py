"""Keeping a deactivation's audit, its due date and its validity in step with the facts (23.4.5.6.4.2)."""

from datetime import date

from capacity_audits.audits import services as audits
from capacity_audits.common.correspondence import keep_clock, take
from capacity_audits.deactivation.states import state_of
from capacity_audits.models.audits import CapacityAudit, Origin
from capacity_audits.models.deactivation import DateNotice, Deactivation
from capacity_audits.penalties import upkeep
from mitigation.accounts.models import User
from mitigation.rules.deactivation import Route, Validity

RESCIND_REMINDER = (
    "If the notified date no longer holds, the notice must be rescinded promptly. (Section 23.4.5.6.4.3)"
)
NO_BAR = "Deactivating does not bar a later audit or penalty. (Section 23.4.5.6.4)"


def running(case: Deactivation) -> CapacityAudit | None:
    return case.capacity_audits.filter(closed_at=None).first()


def open_audit(
    case: Deactivation, user: User | None, origin: Origin, decision_on: date | None = None
) -> CapacityAudit:
    audit = CapacityAudit(
        party=case.party,
        resource=case.resource,
        icap_kw=case.icap_kw,
        ucap_kw=case.ucap_kw,
        assignee=case.assignee,
        action=case.action,
        origin=origin,
        source=case,
        out_from=case.deactivated_on or case.planned_on,
        decision_on=decision_on,
        rationale=case.rationale,
        awaits_action=not case.deactivated_on,
    )
    return audits.open_audit(audit, user)


def follow(case: Deactivation) -> None:
    """Safe to call after any change."""
    if not case.closed_at:
        case.state = state_of(case).code
    case.save()
    if notice := case.notice:
        follow_notice(notice)


def follow_notice(notice: DateNotice) -> None:
    validity, why = notice.validity()
    holds = notice.is_accepted and validity is not Validity.INVALID
    if holds and not notice.audit and not notice.case.closed_at:
        notice.audit = _audit_for(notice)
    audit = notice.audit
    if audit and audit.closed_at:
        if holds == bool(audit.invalid_because):
            take(audit, "restore" if holds else "invalidate", why=audits.cited(why))
    elif audit:
        if period := notice.determination_period:
            keep_clock(audit, "Final determination", period)
        else:
            audits.set_target(audit)
        # The audit may go on, but no longer towards a final determination for this date.
        notice.audit = audit if holds else None
    notice.save()


def record_real_dates(case: Deactivation, user: User) -> None:
    """For the latest audit, which alone can start a penalty, and for any on which one rests."""
    assert case.deactivated_on
    notice, latest = case.notice, case.capacity_audits.order_by("-pk")[:1]
    for audit in {*latest, *(penalty.audit for penalty in upkeep.resting_on(case))}:
        if notice and notice.audit == audit and not audit.invalid_because:
            decision_on = case.deactivated_on if notice.route == Route.DEACTIVATION else audit.decision_on
        else:
            decision_on = audit.decision_on and min(audit.decision_on, case.deactivated_on)
        dates = {"out_from": case.deactivated_on, "decision_on": decision_on}
        take(audit, "move-dates", why="The Generator has deactivated", taken_by=user, **dates)


def conditions(audit: CapacityAudit) -> list[str]:
    notice = audit.date_notices.last()
    if notice is None or audit.invalid_because or audit.set_aside_because:
        return []
    validity, why = notice.validity()
    lines = [f"The final determination is the one requested in {notice.case}. {audits.cited(why)}"]
    if validity is Validity.OPEN:
        lines.append(RESCIND_REMINDER)
    return [*lines, NO_BAR]


def _audit_for(notice: DateNotice) -> CapacityAudit:
    """An audit that is already running keeps its evidence and worksheets."""
    case = notice.case
    if audit := running(case):
        take(
            audit,
            "move-dates",
            why=f"Notified: {notice}",
            out_from=case.planned_on,
            decision_on=notice.target,
        )
        return audit
    return open_audit(case, None, Origin.DEACTIVATION, notice.target)
