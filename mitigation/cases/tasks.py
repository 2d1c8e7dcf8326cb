from celery import shared_task

from mitigation.cases.models import Case
from mitigation.cases.services import notices, reminders, review, steps
from mitigation.cases.transitions import ROUTE
from mitigation.jobs.registry import Outcome, Progress, job_kind


@job_kind(notices.SEND_NOTICE)
def send_notice(progress: Progress, notice_id: int) -> Outcome:
    notice = notices.send(notice_id)
    return Outcome(f"{notice.status}: {notice.to}", notice.get_absolute_url())


@job_kind(review.ROUTE_TO_MMU)
def route_to_mmu(progress: Progress, case_id: int) -> Outcome:
    case = Case.objects.get(pk=case_id)
    routed = steps.take_system_step(case, ROUTE)
    return Outcome(
        "Given to the MMU." if routed else "Nothing was waiting to be routed.", case.get_absolute_url()
    )


@shared_task
def send_reminders() -> None:
    reminders.send_due()


@shared_task
def retry_failed_notices() -> None:
    notices.retry_failed()
