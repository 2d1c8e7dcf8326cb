from datetime import date

from celery import shared_task
from django.urls import reverse

from mitigation.accounts.models import User
from mitigation.jobs.registry import Outcome, Progress, job_kind
from mitigation.rules.errors import Refusal
from mitigation.screens.services import runs, schedule


@job_kind(runs.SCREEN)
def screen(progress: Progress, first: str, last: str, post: bool, user_id: int | None) -> Outcome:
    by = User.objects.get(pk=user_id) if user_id else None
    report = runs.screen_days(
        date.fromisoformat(first), date.fromisoformat(last), post=post, by=by, progress=progress
    )
    message = "\n".join(report.refusals + report.lines)
    if report.refusals:
        raise Refusal(message)
    return Outcome(message, report.runs[0].get_absolute_url() if first == last else reverse("screens:days"))


@shared_task
def post_on_schedule() -> None:
    schedule.post_days_due()
