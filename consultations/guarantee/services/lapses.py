"""Recording that day 50 has ended. The bar on relief itself is read from the clock, not from this record."""

from django.db import transaction
from django.utils import timezone

from consultations.guarantee.services import decisions
from consultations.models import ConsultedResult, GuaranteeConsultation
from mitigation.accounts.roles import ISO
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, steps
from mitigation.cases.services.timeline import Entry
from mitigation.cases.transitions import REOPEN
from mitigation.rules import wording


def _unrecorded(case: GuaranteeConsultation) -> list[ConsultedResult]:
    return [result for result in case.consulted() if result.has_lapsed and not result.lapse_recorded_at]


def is_due(case: GuaranteeConsultation, user: None) -> str | None:
    return None if _unrecorded(case) else "No period has ended that is not recorded."


def explain(result: ConsultedResult) -> str:
    assert result.deadline
    return (
        f"{result}: the {result.deadline.business_days} business days ended with "
        f"{wording.weekday(result.deadline.due_on)}, with no decision. The bids remain mitigated "
        f"(Section {result.deadline.section})."
    )


def record(case: GuaranteeConsultation, user: None) -> Entry:
    lapsed = _unrecorded(case)
    for result in lapsed:
        result.lapse_recorded_at = timezone.now()
        result.save()
    subject = "the time to decide has ended"
    notices.tell_party(
        case, subject, "The time to decide has ended. The ISO still owes you its decision in writing."
    )
    notices.tell_role(ISO, case, subject, "The time to decide has ended. The written decision is overdue.")
    return Entry("The time to decide ended", Audience.PARTY, "\n".join(map(explain, lapsed)))


def record_all() -> None:
    ended = GuaranteeConsultation.objects.filter(
        closed_at=None, results__lapse_recorded_at=None, results__deadline__due_on__lt=timezone.localdate()
    )
    for case in ended.distinct():
        with transaction.atomic():
            recorded = steps.take_system_step(case, case.workflow.steps["record-lapse"])
            if recorded and decisions.relief_is_in_time(case, None):
                steps.take_system_step(case, REOPEN, cause="it grants relief that is now out of time")
