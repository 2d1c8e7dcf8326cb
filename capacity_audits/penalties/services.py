"""The scheduled drafting, and the steps that change a penalty's months."""

from dataclasses import replace
from datetime import date

from django.db import transaction

from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty, Reckoning
from capacity_audits.penalties import billing, months, overlaps
from capacity_audits.penalties.reckoning import reckon
from capacity_audits.penalties.sources import Sources
from capacity_audits.prices.auctions import Missing
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.rules import wording
from mitigation.rules.capacity_effect import month_name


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


def may_overlap(case: CapacityPenalty, user: User) -> str | None:
    return None if overlaps.to_tell_apart(case) else "No other penalty on this resource holds up a month."


def confirm_different_mw(case: CapacityPenalty, user: User, reasons: str) -> Entry:
    for other in overlaps.to_tell_apart(case):
        overlaps.tell_apart(case, other)
        confirmed = Entry(f"The withheld MW are not those of {other.number}", Audience.MMU, reasons)
        timeline.record(case, user, "different-mw", confirmed)
    return draft_now(case, user)


def why_outdated(draft: MonthlyPenalty, sources: Sources | None = None) -> str | None:
    try:
        now = reckon(draft.case, draft.month, sources)
    except Missing as missing:
        return f"What this rests on is no longer complete. {missing}"
    # What was issued is worth correcting only where the charges differ.
    if now.charges != draft.reckoning.charges if draft.is_approved else now != draft.reckoning:
        return f"What this rests on has changed, and now gives {wording.money(now.amount)}. Recalculate the month."
    return None


def obstacle_to_approval(draft: MonthlyPenalty, user: User) -> str | None:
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


def cancel(case: CapacityPenalty, user: User, reasons: str) -> Entry:
    entry = change_withheld(case, user, case.first_month, 0, reasons)
    case.outcome = "Cancelled"
    return replace(entry, summary="Penalty cancelled")
