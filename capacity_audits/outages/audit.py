"""Keeping a Forced Outage's audit and requests in step with its facts (23.4.5.6.2.1, .2 and .5)."""

from datetime import date

from capacity_audits.audits import services as audits
from capacity_audits.audits.states import DEFERRED, DROPPED, EXEMPT
from capacity_audits.common.correspondence import keep_clock, take
from capacity_audits.models.audits import CapacityAudit, Finding, Origin
from capacity_audits.models.outages import ForcedOutage
from capacity_audits.models.rulings import Question, Ruling
from capacity_audits.rulings import services as rulings
from mitigation.accounts.models import User
from mitigation.cases.services import deadlines
from mitigation.rules import forced_outages
from mitigation.rules.capacity_audits import Action
from mitigation.rules.forced_outages import Standing

_STEP_TO = {Standing.EXEMPT: "exempt", Standing.DEFERRED: "defer", Standing.DROPPED: "drop"}


def open_audit(outage: ForcedOutage, user: User, out_from: date) -> CapacityAudit:
    audit = CapacityAudit(
        party=outage.party,
        resource=outage.resource,
        icap_kw=outage.icap_kw,
        ucap_kw=outage.ucap_kw,
        assignee=outage.assignee,
        action=Action.RECLASSIFICATION,
        origin=Origin.OUTAGE,
        source=outage,
        out_from=out_from,
        rationale=outage.rationale,
    )
    return audits.open_audit(audit, user)


def follow(outage: ForcedOutage, *, recount: bool = False) -> None:
    """Safe to call after any change. A running audit keeps its due date unless it is to be counted again."""
    outage.save()
    for ruling in outage.rulings.filter(closed_at=None):
        _time(ruling, outage)
    facts, audit = outage.facts(), outage.audit
    if facts is None or audit is None or (outage.returned_on and not outage.is_catastrophic):
        return
    standing, why = forced_outages.standing(facts, outage.parameters)
    if audit.finding:
        # A finding falls if the reclassification turns out never to have been subject to audit.
        falls = standing in (Standing.EXEMPT, Standing.DROPPED) and audit.finding != Finding.JUSTIFIED
        if falls != bool(audit.invalid_because):
            take(audit, "invalidate" if falls else "restore", why=audits.cited(why))
        return
    if standing is not Standing.APPLIES:
        take(audit, _STEP_TO[standing], why=why)
        return
    # An exemption by place is for good. One for a Catastrophic Failure falls with that determination.
    if audit.current_state in (DEFERRED, DROPPED) or (audit.current_state == EXEMPT and audit.zones):
        take(audit, "resume" if audit.could_affect_prices else "rescreen", why=why)
        audit.refresh_from_db()
    if not audit.closed_at and (recount or not _has_clock(audit)):
        keep_clock(
            audit, "Audit of the reclassification", forced_outages.audit_period(facts, outage.parameters)
        )


def _has_clock(audit: CapacityAudit) -> bool:
    return audit.deadlines.unmet().filter(owed_by__in=deadlines.THE_ISO).exists()


def _time(ruling: Ruling, outage: ForcedOutage) -> None:
    if ruling.question == Question.EXCEPTIONAL:
        repaired_first = outage.repair_commenced_on and outage.repair_commenced_on <= ruling.received_on
        ruling.runs_from_data = bool(repaired_first and outage.reclassification_asked_on)
    else:
        ruling.runs_from_data = outage.data_was_delayed
        ruling.data_received_on = ruling.data_received_on or outage.data_received_on
    ruling.save()
    rulings.set_clock(ruling, forced_outages.firm_period(outage.started_on, outage.parameters))
