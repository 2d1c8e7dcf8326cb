from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from threading import Barrier

import pytest
import time_machine
from celery import current_app
from django.db import connection, transaction
from django.utils import timezone

from mitigation.celery import app
from mitigation.jobs import runner, services
from mitigation.jobs.models import Job
from mitigation.jobs.registry import HANDLERS, Outcome
from mitigation.rules.errors import Refusal

pytestmark = pytest.mark.django_db


@pytest.fixture
def clock():
    with time_machine.travel(datetime(2024, 3, 5, 12, tzinfo=UTC), tick=False) as traveller:
        yield traveller


@pytest.fixture
def sent(monkeypatch):
    """The ids of the jobs that the broker was told of."""
    ids = []
    monkeypatch.setattr(app, "send_task", lambda name, args, **options: ids.extend(args))
    return ids


@pytest.fixture
def job_of(monkeypatch, sent):
    def queue(handler, **arguments):
        monkeypatch.setitem(HANDLERS, "test", handler)
        return services.enqueue("test", "A test job", **arguments)

    return queue


def run(job):
    runner.run(job.pk)
    job.refresh_from_db()
    return job


def succeed(progress):
    return Outcome("Done")


def crash(progress):
    raise ValueError("a bid of $123")


def refuse(progress):
    raise Refusal("The day has no bids.")


def test_a_job_gets_its_arguments_and_reports_progress_and_outcome(job_of):
    def handler(progress, day):
        progress(1, 4, "Reading")
        assert Job.objects.values_list("state", "percent_done", "message").get() == ("running", 25, "Reading")
        return Outcome(f"Screened {day}", "/result/")

    job = run(job_of(handler, day="Monday"))
    assert (job.state, job.percent_done, job.message, job.result_url) == (
        "done",
        100,
        "Screened Monday",
        "/result/",
    )


@pytest.mark.django_db(transaction=True)
def test_of_several_workers_one_claims_the_job(job_of):
    calls = []
    job = job_of(lambda progress: calls.append(1) or Outcome("Done"))
    together = Barrier(4)

    def work(_):
        together.wait()
        runner.run(job.pk)
        connection.close()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert (run(job).state, job.attempts, calls) == ("done", 1, [1])


@pytest.mark.django_db(transaction=True)
def test_the_worker_is_woken_only_after_the_commit(job_of, sent):
    with transaction.atomic():
        job = job_of(succeed)
        assert sent == []
    assert sent == [job.pk]


def test_a_web_thread_uses_our_celery_app():
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(lambda: current_app.main).result() == "mitigation"


def test_a_crash_is_retried_at_growing_intervals_then_fails(job_of, clock):
    job = job_of(crash)
    for attempt, seconds in enumerate([30, 120, 480, 1920], start=1):
        assert run(job).not_before == timezone.now() + timedelta(seconds=seconds)
        assert (run(job).state, job.attempts) == ("waiting", attempt)
        clock.shift(seconds)
    assert run(job).state == "failed"
    assert "ValueError" in job.message
    assert "$123" not in job.message


def test_a_refusal_fails_at_once_and_can_be_tried_again_by_hand(job_of, client_for, analyst):
    job, client = run(job_of(refuse)), client_for(analyst)
    assert (job.state, job.attempts) == ("failed", 1)
    assert "The day has no bids." in client.get(job.get_absolute_url()).text
    HANDLERS["test"] = succeed
    client.post(f"/jobs/{job.pk}/retry/")
    assert run(job).state == "done"
    assert "Only a job that failed" in client.post(f"/jobs/{job.pk}/retry/", follow=True).text


@pytest.mark.parametrize(("attempts", "state"), [(1, "waiting"), (services.MAX_ATTEMPTS, "failed")])
def test_a_dead_workers_job_is_taken_back(job_of, sent, clock, attempts, state):
    job = job_of(succeed)
    Job.objects.update(state="running", attempts=attempts, heartbeat_at=timezone.now())
    clock.shift(services.SILENT_FOR_TOO_LONG)
    services.wake_waiting()
    assert Job.objects.get().state == "running"
    clock.shift(1)
    services.wake_waiting()
    assert Job.objects.get().state == state
    assert sent == ([job.pk] if state == "waiting" else [])


def test_an_attempt_given_up_for_dead_does_not_overwrite_the_next(job_of, clock):
    def stall(progress):
        clock.shift(timedelta(minutes=3))
        services.wake_waiting()
        HANDLERS["test"] = succeed
        runner.run_waiting("test")
        raise Refusal("Too late")

    job = run(job_of(stall))
    assert (job.state, job.message, job.attempts) == ("done", "Done", 2)


def test_a_lost_message_is_sent_again_after_a_minute(job_of, sent, clock):
    job = job_of(succeed)
    services.wake_waiting()
    services.wake_waiting()
    assert sent == [job.pk]
    clock.shift(61)
    services.wake_waiting()
    assert sent == [job.pk, job.pk]


def test_a_job_outlasts_a_broker_that_is_down(job_of, sent, monkeypatch, django_capture_on_commit_callbacks):
    def down(*args, **options):
        raise ConnectionRefusedError

    with monkeypatch.context() as patch:
        patch.setattr(app, "send_task", down)
        with django_capture_on_commit_callbacks(execute=True):
            job = job_of(succeed)
    assert Job.objects.values_list("state", "woken_at").get() == ("waiting", None)
    services.wake_waiting()
    assert sent == [job.pk]


def test_every_scheduled_task_exists(settings):
    assert {entry["task"] for entry in settings.CELERY_BEAT_SCHEDULE.values()} <= set(app.tasks)
