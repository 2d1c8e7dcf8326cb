"""Putting work on the queue, and keeping it there until it is done."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import timedelta
from typing import Any

from celery import current_app
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.jobs.models import Job
from mitigation.rules.errors import Refusal

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 5
WAKE_AGAIN_AFTER = timedelta(minutes=1)
SILENT_FOR_TOO_LONG = timedelta(minutes=2)

_wakes_a_worker = ContextVar("wakes_a_worker", default=True)


def enqueue(kind: str, title: str, *, by: User | None = None, **arguments: Any) -> Job:
    job = Job.objects.create(kind=kind, title=title[:300], arguments=arguments, requested_by=by)
    if _wakes_a_worker.get():
        transaction.on_commit(lambda: _wake(job.pk))
    return job


@contextmanager
def without_workers() -> Iterator[None]:
    """For a caller that runs its own jobs, and would leave the workers a message for each."""
    token = _wakes_a_worker.set(False)
    try:
        yield
    finally:
        _wakes_a_worker.reset(token)


def retry(job: Job) -> None:
    failed = Job.objects.filter(pk=job.pk, state=Job.State.FAILED)
    if not failed.update(state=Job.State.WAITING, attempts=0, finished_at=None, percent_done=0, message=""):
        raise Refusal("Only a job that failed can be tried again.")
    transaction.on_commit(lambda: _wake(job.pk))


def wake_waiting() -> None:
    """Send again what a lost message, a dead worker or a failed attempt left undone."""
    now = timezone.now()
    abandoned = Job.objects.filter(state=Job.State.RUNNING, heartbeat_at__lt=now - SILENT_FOR_TOO_LONG)
    abandoned.filter(attempts__gte=MAX_ATTEMPTS).update(
        state=Job.State.FAILED, finished_at=now, message="The worker stopped each time it ran this job."
    )
    abandoned.update(state=Job.State.WAITING, woken_at=None)
    due = Job.objects.filter(state=Job.State.WAITING, not_before__lte=now).order_by("pk")
    for job in due.filter(Q(woken_at=None) | Q(woken_at__lt=now - WAKE_AGAIN_AFTER)):
        _wake(job.pk)


def _wake(job_id: int) -> None:
    try:
        current_app.send_task("mitigation.jobs.tasks.run_job", args=[job_id], ignore_result=True, retry=False)
    except Exception as error:
        # Whatever the broker's fault, the row is stored and wake_waiting will send it.
        logger.warning("Job %s waits for the broker: %s", job_id, type(error).__name__)
    else:
        Job.objects.filter(pk=job_id).update(woken_at=timezone.now())
