from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet
from django.utils import timezone
from kombu.exceptions import OperationalError

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO
from mitigation.celery import app
from mitigation.desk.models import Process
from mitigation.desk.status.presence import SILENT_AFTER
from mitigation.jobs import queues
from mitigation.jobs.models import Job

MOST_FAILURES_SHOWN = 50
WORK = queues.QUEUES | {"scheduler": "Starts timed work, and sends again what the broker lost"}


@dataclass(frozen=True)
class Part:
    duty: str
    title: str
    work: str
    running: list[Process]
    last_seen_at: datetime | None
    jobs_running: int
    jobs_waiting: int
    waiting_since: datetime | None


@dataclass(frozen=True)
class Failure:
    id: int
    title: str
    # Empty for an administrator, since it can quote bids.
    message: str
    url: str
    finished_at: datetime | None


@dataclass(frozen=True)
class Status:
    broker_answers: bool
    parts: list[Part]
    failed_count: int
    failed_jobs: list[Failure]

    @property
    def is_running(self) -> bool:
        return self.broker_answers and all(part.running for part in self.parts)


def status_for(user: User) -> Status:
    failed = failed_jobs()
    return Status(
        broker_answers=broker_answers(),
        parts=[_part(duty) for duty in Process.Duty],
        failed_count=failed.count(),
        failed_jobs=[_failure(job, user) for job in failed[:MOST_FAILURES_SHOWN]],
    )


def failed_jobs() -> QuerySet[Job]:
    return Job.objects.filter(state=Job.State.FAILED).order_by("-finished_at", "-pk")


def broker_answers() -> bool:
    try:
        with app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
    except OperationalError:
        return False
    return True


def _part(duty: Process.Duty) -> Part:
    now = timezone.now()
    processes = list(Process.objects.filter(duty=duty))
    unfinished = Job.objects.unfinished().only("kind", "state", "requested_at")
    jobs = [job for job in unfinished if queues.of_job(job.kind) == duty]
    waiting = [job.requested_at for job in jobs if job.state == Job.State.WAITING]
    return Part(
        duty=duty.value,
        title=str(duty.label),
        work=WORK[duty],
        running=[process for process in processes if now - process.seen_at < SILENT_AFTER],
        last_seen_at=processes[0].seen_at if processes else None,
        jobs_running=len(jobs) - len(waiting),
        jobs_waiting=len(waiting),
        waiting_since=min(waiting, default=None),
    )


def _failure(job: Job, user: User) -> Failure:
    if user.role in ISO:
        return Failure(job.pk, job.title, job.message, job.get_absolute_url(), job.finished_at)
    return Failure(job.pk, f"Job {job.pk} ({job.kind})", "", "", job.finished_at)
