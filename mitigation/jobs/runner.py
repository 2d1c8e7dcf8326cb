"""Running a job, in a worker or in the process that asked for it."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any

from django.db import DatabaseError, connection
from django.db.models import F
from django.utils import timezone

from mitigation.core.authors import acting_as
from mitigation.jobs.models import Job
from mitigation.jobs.registry import HANDLERS, resuming_since
from mitigation.jobs.services import MAX_ATTEMPTS
from mitigation.rules.errors import Refusal

logger = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 20
FIRST_RETRY_AFTER = timedelta(seconds=30)


def run(job_id: int) -> None:
    """Do nothing unless this call is the one that claims the job."""
    now = timezone.now()
    due = Job.objects.filter(pk=job_id, state=Job.State.WAITING, not_before__lte=now)
    if not due.update(state=Job.State.RUNNING, attempts=F("attempts") + 1, heartbeat_at=now):
        return
    job = Job.objects.get(pk=job_id)

    def progress(done: int, total: int, doing: str) -> None:
        _note(job, percent_done=100 * done // max(total, 1), message=doing)

    try:
        with _heartbeat(job), _resuming(job), acting_as(job.requested_by):
            outcome = HANDLERS[job.kind](progress, **job.arguments)
    except Refusal as refusal:
        _finish(job, Job.State.FAILED, message=str(refusal))
    except Exception as error:
        logger.exception("Job %s (%s) failed", job.pk, job.kind)
        _retry_later(
            job, f"Attempt {job.attempts} stopped on {type(error).__name__}. The log has the detail."
        )
    else:
        _finish(job, Job.State.DONE, percent_done=100, message=outcome.message, result_url=outcome.url)


def run_waiting(*kinds: str) -> None:
    """Run what is due here and now, and whatever that queues in turn."""
    waiting = Job.objects.filter(state=Job.State.WAITING, kind__in=kinds or HANDLERS).order_by("pk")
    while job := waiting.filter(not_before__lte=timezone.now()).first():
        run(job.pk)


def _note(job: Job, **fields: Any) -> None:
    # A job given up as abandoned belongs to its next attempt.
    Job.objects.filter(pk=job.pk, attempts=job.attempts).update(**fields)


def _finish(job: Job, state: Job.State, **fields: Any) -> None:
    _note(job, state=state, finished_at=timezone.now(), **fields)


def _retry_later(job: Job, message: str) -> None:
    if job.attempts >= MAX_ATTEMPTS:
        _finish(job, Job.State.FAILED, message=message)
        return
    not_before = timezone.now() + FIRST_RETRY_AFTER * 4 ** (job.attempts - 1)
    _note(job, state=Job.State.WAITING, not_before=not_before, woken_at=None, message=message)


@contextmanager
def _resuming(job: Job) -> Iterator[None]:
    token = resuming_since.set(job.requested_at if job.attempts > 1 else None)
    try:
        yield
    finally:
        resuming_since.reset(token)


@contextmanager
def _heartbeat(job: Job) -> Iterator[None]:
    finished = threading.Event()

    def beat() -> None:
        while not finished.wait(HEARTBEAT_SECONDS):
            # On SQLite the job itself may hold the write lock; the next beat will do.
            with suppress(DatabaseError):
                _note(job, heartbeat_at=timezone.now())
            # One that has broken would stay so, and a job that is alive would be taken for dead.
            connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        finished.set()
