"""Opening a penalty, and keeping it in step with the audit, outage or deactivation that it rests on."""

from datetime import date

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.outages import ForcedOutage
from capacity_audits.models.penalties import CapacityPenalty
from capacity_audits.penalties import billing, months, services
from capacity_audits.penalties.states import RUNNING
from mitigation.accounts.models import User
from mitigation.accounts.roles import SUPERVISORS
from mitigation.cases.models import Audience, Case
from mitigation.cases.services import notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.rules import wording
from mitigation.rules.capacity_effect import first_auction_without, month_after, month_name
from mitigation.rules.errors import Refusal


def resting_on(source: Case) -> QuerySet[CapacityPenalty]:
    return CapacityPenalty.objects.filter(audit__source=source)


def supervisor_once_billed(source: Case, user: User) -> str | None:
    """A condition of recording a fact that may credit an invoice."""
    billed = resting_on(source).filter(assessments__isnull=False).first()
    if billed and user.role not in SUPERVISORS:
        return f"This bears on what was billed in {billed}, so a supervisor must record it."
    return None


@transaction.atomic
def open_for(audit: CapacityAudit, user: User) -> CapacityPenalty:
    """Open the penalty that follows a finding of withholding, or fit it to the audit's corrected date."""
    steps.lock_parties([audit.party_id])
    first_month = _first_month(audit)
    if case := CapacityPenalty.objects.filter(audit=audit).first():
        _move_start(case, first_month, user)
        return services.catch_up(case)
    case = CapacityPenalty(
        party=audit.party,
        audit=audit,
        title=f"{audit.resource}: penalty for withholding Installed Capacity",
        first_month=first_month,
        assignee=audit.handler,
    )
    steps.open_case(case, RUNNING)
    case.withholdings.create(from_month=first_month, kw=audit.ucap_kw)
    text = (
        f"Each month from {month_name(first_month)} is assessed, and charged once an auction has met the price "
        "test. That continues until the Market Party demonstrates that economic considerations other than the "
        "effect on prices justify its action."
    )
    timeline.record(case, user, "open", Entry(f"Opened on the finding in {audit}", Audience.PARTY, text))
    notices.tell_party(case, "monthly penalty", text)
    stop_at_return(case, user)
    return services.catch_up(case)


def follow_validity(audit: CapacityAudit) -> None:
    audit.save()
    if not (case := CapacityPenalty.objects.filter(audit=audit).first()):
        return
    summary = f"The determination in {audit} {'is not valid' if audit.invalid_because else 'stands again'}"
    timeline.record(case, None, "validity", Entry(summary, Audience.PARTY, audit.invalid_because))
    notices.tell_role(SUPERVISORS, case, "review the penalty", f"{summary}.")
    months.settle(case)


def stop_at_return(case: CapacityPenalty, user: User) -> None:
    """A Generator that is back from its Forced Outage withholds nothing."""
    outage = ForcedOutage.objects.filter(capacity_audits=case.audit).first()
    if not (outage and outage.returned_on):
        return
    back = max(case.first_month, first_auction_without(outage.returned_on))
    if case.withheld_in(back):
        reason = f"The Generator returned to service on {wording.day(outage.returned_on)} ({outage})."
        timeline.record(case, user, "change-withheld", services.change_withheld(case, user, back, 0, reason))
        case.save()


def _first_month(audit: CapacityAudit) -> date:
    """The first auction without the capacity, less those already held that the test showed to fall short."""
    test = audit.price_tests.first()
    if test is None or test.first_met is None:
        raise Refusal("There can be no penalty until the price test is met.")
    month, run_on = first_auction_without(audit.out_from), timezone.localdate(test.run_at)
    for tested in test.months:
        if tested.month == month <= run_on and not (tested.met_in or tested.was_in_auction):
            month = month_after(month)
    return month


def _move_start(case: CapacityPenalty, first_month: date, user: User) -> None:
    # A month that was billed and then credited is not charged again.
    if credited := case.months.filter(month__lt=case.first_month, approval__isnull=False).last():
        first_month = max(first_month, month_after(credited.month))
    is_cancelled = (months.free_from(case) or date.max) <= case.first_month
    if is_cancelled or first_month == case.first_month:
        return
    summary = f"The penalty begins with {month_name(first_month)}, not {month_name(case.first_month)}"
    reason = f"The capacity left the market on {wording.day(case.audit.out_from)}."
    billing.cancel(case.assessments.filter(infraction_on__lt=first_month), reason, user)
    case.first_month = first_month
    case.save()
    timeline.record(case, user, "move-start", Entry(summary, Audience.PARTY, reason))
    notices.tell_party(case, "first month changed", f"{summary}.")
