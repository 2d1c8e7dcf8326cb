"""When an instance stops counting: flagging the penalties that counted it, and correcting them."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.accounts.roles import SUPERVISORS
from mitigation.cases import letters
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.rules import wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.penalties import rounded
from mitigation.sanctions.billing.assessments import credit
from mitigation.sanctions.models.billing import Assessment
from mitigation.sanctions.models.penalties import EarlierInstance, PenaltyCase
from mitigation.sanctions.penalties import calculating, notice
from mitigation.sanctions.penalties.deciding import lock_record
from mitigation.sanctions.penalties.worksheet import Instance, Result


def on_credit(assessment: Assessment, is_cancelled: bool, **signal: Any) -> None:
    case = PenaltyCase.objects.filter(pk=assessment.case_id).first()
    if case is None:
        return
    since = "cancelled" if is_cancelled else f"reduced to {wording.money(assessment.remaining)}"
    case.outcome = f"Penalty of {wording.money(assessment.amount)}, since {since}"
    case.save()
    if is_cancelled:
        _close_flags(case)
        _flag(case.market_day, lambda each: each.case == case.number, f"The penalty in {case} was cancelled.")


def _close_flags(case: PenaltyCase) -> None:
    for flag in case.flags.open():
        flag.reviewed_at = timezone.now()
        flag.save()


def on_withdrawal(instance: EarlierInstance, **signal: Any) -> None:
    if instance.withdrawn_at:
        cause = f"The earlier instance of {wording.day(instance.market_day)} was withdrawn."
        _flag(instance.market_day, lambda each: each.entry == instance.pk, cause)


def _flag(day: date, is_it: Callable[[Instance], bool], cause: str) -> None:
    lock_record()
    for later in PenaltyCase.objects.standing().filter(market_day__gt=day).select_related("imposed"):
        if later.imposed and any(map(is_it, later.imposed.result.instances)):
            later.flags.create(cause=cause)
            timeline.record(
                later, None, "flag", Entry("The multiplier has to be reviewed", Audience.MMU, cause)
            )
            notices.tell_role(SUPERVISORS, later, "multiplier to review", f"{cause} This penalty counted it.")


def is_flagged(case: PenaltyCase, user: User) -> str | None:
    return None if case.flags.open().exists() else "Every instance that it counted still counts."


@dataclass(frozen=True)
class Revision:
    result: Result
    parameters: Parameters
    imposed: int
    # What credit notes have left of the penalty, before and after.
    stands_at: int
    would_stand_at: int

    @property
    def credit(self) -> int:
        return self.stands_at - self.would_stand_at


def revision(case: PenaltyCase) -> Revision:
    """The rows and parameters that were imposed, with today's record of instances. A penalty is never raised."""
    imposed = case.imposed
    assert imposed
    assert imposed.amount
    parameters = Parameters.model_validate(imposed.parameters)
    rows, notes = imposed.result.rows, imposed.result.notes
    result = calculating.priced(case, rows, notes, imposed.worksheet.entered, parameters)
    # What a dispute left of the penalty falls in proportion.
    remaining = case.assessments.get().remaining
    left = rounded(Decimal(remaining) * (result.amount or 0) / imposed.amount)
    return Revision(result, parameters, imposed.amount, remaining, min(left, remaining))


def review_multiplier(case: PenaltyCase, user: User, corrects: bool, reason: str) -> Entry:
    revised = revision(case)
    _close_flags(case)
    if not corrects or not revised.credit:
        return Entry("Multiplier reviewed: the penalty stands", Audience.MMU, reason)
    worksheet = calculating.add_version(case, case.worksheet.entered, user)
    case.imposed = calculating.keep(worksheet, revised.result, revised.parameters)
    letter = letters.issue(
        notice.correction(
            case, revised.imposed, case.imposed, revised.stands_at, revised.credit, reason, user
        ),
        "corrected notice",
    )
    credit(case.assessments.get(), amount=revised.credit, reason=reason, by=user)
    amount = wording.money(revised.would_stand_at)
    case.outcome = f"Penalty corrected to {amount}"
    return Entry(
        f"Multiplier reviewed: the penalty is corrected to {amount}", Audience.PARTY, documents=[letter]
    )
