"""How a dispute ends, and what that does to the invoice (23.4.3.5.2)."""

from datetime import date

from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.accounts.roles import SUPERVISORS
from mitigation.cases import letters
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile
from mitigation.core.arrival import arrived_at
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing import assessments, entries
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.disputes.record import closing_letter
from mitigation.sanctions.disputes.states import AWARD, RECORD
from mitigation.sanctions.models.disputes import Dispute

Result = Dispute.Result


def record(
    case: Dispute,
    user: User,
    on: date,
    forum: str,
    result: str,
    reduction: int | None,
    waives_interest: bool,
    reasons: str,
    documents: list[StoredFile],
) -> Entry:
    case.concluded_on, case.forum, case.result = on, forum, result
    case.waives_interest, case.reasons, case.recorded_by = waives_interest, reasons, user
    case.reduction = _checked_reduction(case, reduction or 0)
    notices.tell_role(
        SUPERVISORS, case, "outcome to approve", f"{user} has recorded the outcome of a dispute."
    )
    return Entry(f"Outcome recorded for approval: {case.in_words}", Audience.MMU, reasons, documents)


def is_anothers_record(case: Dispute, user: User | None) -> str | None:
    return (
        "You recorded this outcome, so another supervisor must approve it."
        if case.recorded_by == user
        else None
    )


def send_back(case: Dispute, user: User, reason: str) -> Entry:
    case.forget_outcome()
    notices.tell_iso(case, "returned for changes", f"{user} returned the outcome.")
    return Entry("Returned for changes", Audience.ISO, reason)


def approve(case: Dispute, user: User) -> Entry:
    # A credit note may have been issued since the outcome was recorded.
    case.reduction = _checked_reduction(case, case.reduction)
    case.outcome = case.in_words
    _conclude(case, assessments.due_date(timezone.localdate()))
    if case.reduction:
        reason = f"Outcome of dispute {case}: {case.outcome}."
        case.credit_note = assessments.credit(
            case.invoice.assessment,
            amount=case.reduction,
            reason=reason,
            by=user,
            waives_interest=case.waives_interest,
        )
        case.save()
    _wind_up(case, user)
    letter = letters.issue(closing_letter(case, Account.locked(case.invoice), user), "outcome")
    notices.tell_party(
        case, "outcome", "The dispute has concluded. The letter says what is owed, and by whom."
    )
    recorded = case.events.filter(step=RECORD).latest("pk").documents.all()
    enclosed = [StoredFile(document.name, document.path, document.size) for document in recorded]
    return Entry(case.outcome, Audience.PARTY, case.reasons, [letter, *enclosed])


def has_no_award(case: Dispute, user: User) -> str | None:
    """Withdrawing and filing again would otherwise undo a ruling."""
    if case.ferc_docket or case.events.filter(step=AWARD).exists():
        return (
            "The dispute has had an award or gone to FERC, so it ends with an outcome. Tell the ISO if you no "
            "longer contest the penalty."
        )
    return None


def withdraw(case: Dispute, user: User, reason: str) -> Entry:
    """What was withheld is payable as invoiced, so filing and withdrawing wins no further time."""
    case.forget_outcome()
    case.result, case.concluded_on = Result.WITHDRAWN, timezone.localdate(arrived_at())
    _conclude(case, max(case.invoice.due_on, case.concluded_on))
    _wind_up(case, user)
    notices.tell_iso(case, "withdrawn", f"{case.party} withdrew its dispute.")
    return Entry("Dispute withdrawn", Audience.PARTY, reason)


def _checked_reduction(case: Dispute, reduction: int) -> int:
    account = Account.locked(case.invoice)
    penalty, at_stake = account.totals.penalty, min(case.amount, account.disputable)
    if case.result == Result.CANCELLED:
        return penalty
    if not penalty or reduction == penalty:
        raise Refusal("That leaves nothing of the penalty. Record the outcome as “Cancelled”.")
    if reduction > at_stake:
        raise Refusal(f"The reduction cannot be more than the {wording.money(at_stake)} that is in dispute.")
    return reduction


def _conclude(case: Dispute, payable_on: date) -> None:
    """Saved now, because the account reads its disputes to know what bears interest."""
    case.payable_on = payable_on
    case.save()


def _wind_up(case: Dispute, user: User) -> None:
    entries.charge_interest(case.invoice, timezone.localdate(), user)
    entry = Entry(f"Dispute {case} ended: {case.in_words}", Audience.PARTY)
    timeline.record(case.invoice.assessment.case, user, "dispute", entry)
