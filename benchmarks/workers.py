"""The real month as one job, on PostgreSQL, with one worker and with two."""

import time
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from datetime import date
from pathlib import Path

from benchmarks.measuring import SHARED, Figure, tell
from benchmarks.service import PATIENCE_SECONDS, Service, new_service

FIRST_DAY, LAST_DAY = date(2019, 12, 2), date(2019, 12, 31)


def measure(folder: Path) -> Iterator[Figure]:
    with new_service(folder) as service:
        service.run("import", SHARED / "nyiso" / "december-2019")
        # As if each had a machine of its own. Otherwise one worker's Polars already takes every core here.
        one_core_each = replace(service, variables={"POLARS_MAX_THREADS": "1"})
        one, two = (_seconds(one_core_each, workers) for workers in (1, 2))
    yield Figure("The month with one worker of one core", one, "s")
    yield Figure("Two such workers, as fast as one", one / two, "times")


def _seconds(service: Service, workers: int) -> float:
    tell(f"Screening the month with {workers}")
    with ExitStack() as running:
        started = service.call("workers.workers_seen")
        for _ in range(workers):
            running.enter_context(service.running("worker", "screens"))
        return float(service.call("workers.screen_month", started + workers))


def workers_seen() -> int:
    from mitigation.desk.models import Process

    return Process.objects.count()


def screen_month(workers: int) -> float:
    """Runs inside the installation. From asking for the job until it is done."""
    from mitigation.jobs.models import Job
    from mitigation.screens.models import Run
    from mitigation.screens.services.runs import ask_for_screen

    give_up = time.monotonic() + 5 * PATIENCE_SECONDS
    while workers_seen() < workers and time.monotonic() < give_up:
        time.sleep(0.5)
    # A worker reports itself a moment before it takes messages.
    time.sleep(3)
    before, job = Run.objects.count(), ask_for_screen(FIRST_DAY, LAST_DAY, None)
    while not job.is_finished and time.monotonic() < give_up:
        time.sleep(0.5)
        job.refresh_from_db()
    if job.state != Job.State.DONE or job.finished_at is None:
        raise SystemExit(f"The job did not finish: {job.message}")
    if Run.objects.count() - before != (LAST_DAY - FIRST_DAY).days + 1:
        raise SystemExit("Not every day was screened exactly once.")
    return (job.finished_at - job.requested_at).total_seconds()
