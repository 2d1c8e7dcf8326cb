"""Opening the penalty, the scheduled drafting, and the steps that change its months."""

from datetime import date

from django.db import transaction

from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty, Reckoning
from capacity_audits.penalties import billing, months
from capacity_audits.penalties.reckoning import reckon
from capacity_audits.penalties.states import RUNNING
from capacity_audits.prices.auctions import Missing
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.rules import wording
from mitigation.rules.capacity_effect import first_auction_without, month_name
from mitigation.rules.errors import Refusal


@transaction.atomic
def open_for(audit: CapacityAudit, user: User) -> CapacityPenalty:
    """Open the penalty case that follows a finding of physical withholding. It is safe to repeat."""
    steps.lock_parties([audit.party_id])
    if earlier := CapacityPenalty.objects.filter(audit=audit).first():
        return earlier
    test = audit.price_tests.first()
    if test is None or test.first_met is None:
        raise Refusal("There can be no penalty until the price test is met.")
    case = CapacityPenalty(
        party=audit.party,
        audit=audit,
        title=f"{audit.resource}: penalty for withholding Installed Capacity",
        first_month=max(test.first_met, first_auction_without(audit.out_from)),
        assignee=audit.handler,
    )
    steps.open_case(case, RUNNING)
    case.withholdings.create(from_month=case.first_month, kw=audit.ucap_kw)
    text = (
        f"A penalty is assessed for each month from {month_name(case.first_month)}, until the Market Party "
        "demonstrates that economic considerations other than the effect on prices justify its action."
    )
    timeline.record(case, user, "open", Entry(f"Opened on the finding in {audit}", Audience.PARTY, text))
    notices.tell_party(case, "monthly penalty", text)
    return catch_up(case)


@transaction.atomic
def catch_up(case: CapacityPenalty) -> CapacityPenalty:
    steps.lock_parties([case.party_id])
    case = CapacityPenalty.objects.get(pk=case.pk)
    months.draft_due(case)
    months.settle(case)
    return case


def has_undrafted(case: CapacityPenalty, user: User) -> str | None:
    return None if months.undrafted(case) else "Every month that has ended is drafted."


def draft_now(case: CapacityPenalty, user: User) -> Entry:
    drafted = months.draft_due(case)
    months.settle(case)
    left = len(months.undrafted(case))
    return Entry(f"{wording.count(drafted, 'month')} drafted" + f", {left} waiting for data" * bool(left))


def why_outdated(draft: MonthlyPenalty) -> str | None:
    try:
        now = reckon(draft.case, draft.month)
    except Missing as missing:
        return f"What this rests on is no longer complete. {missing}"
    # What was issued is worth correcting only where the charges differ.
    if now.charges != draft.reckoning.charges if draft.is_approved else now != draft.reckoning:
        return f"What this rests on has changed, and now gives {wording.money(now.amount)}. Recalculate the month."
    return None


def obstacle_to_approval(draft: MonthlyPenalty, user: User) -> str | None:
    if draft.case.audit.invalid_because:
        return "The determination that this penalty rests on is not valid."
    if draft.author == user:
        return "You recalculated this month, so another supervisor must approve it."
    return why_outdated(draft)


def has_month_to_approve(case: CapacityPenalty, user: User) -> str | None:
    return None if months.to_approve(case) else "No month is waiting for approval."


def approve_month(case: CapacityPenalty, user: User, draft: MonthlyPenalty) -> Entry:
    entry = billing.approve(case, draft, user)
    months.settle(case)
    return entry


def has_drafts(case: CapacityPenalty, user: User) -> str | None:
    return None if case.months.exists() else "No month has been drafted."


def recalculate(case: CapacityPenalty, user: User, reckoning: Reckoning, reason: str) -> Entry:
    entry = months.save_draft(case, reckoning, user, reason)
    months.settle(case)
    return entry


def is_not_justified(case: CapacityPenalty, user: User) -> str | None:
    return "The justification has been accepted." if case.justified_from else None


def change_withheld(case: CapacityPenalty, user: User, from_month: date, kw: int, reason: str) -> Entry:
    case.withholdings.create(from_month=from_month, kw=kw)
    case.outcome = "" if kw else "The capacity is no longer withheld"
    if not kw:
        billing.cancel_from(case, from_month, reason, user)
    months.settle(case)
    notices.tell_party(
        case, "withheld capacity changed", "The ISO has changed the capacity counted as withheld."
    )
    summary = f"Withheld from {month_name(from_month)}: {wording.megawatts(kw)} MW of UCAP"
    return Entry(summary, Audience.PARTY, reason)
