from datetime import timedelta

import pytest
import time_machine
from django.conf import settings
from django.core.management import CommandError, call_command
from django.utils import timezone
from kombu import Connection

from mitigation.celery import app
from mitigation.desk import first_administrator
from mitigation.desk.models import Process
from mitigation.desk.status import presence
from mitigation.jobs import queues
from mitigation.jobs.models import Job
from mitigation.jobs.registry import HANDLERS
from tests.people import make_user
from tests.stack.processes import free_port


@pytest.fixture
def failed(db):
    facts = {"title": "Import alder-bids.csv", "message": "Row 3 bids 4321.87", "finished_at": timezone.now()}
    return Job.objects.create(kind="market.import", state="failed", attempts=5, **facts)


def status(client):
    return client.get("/api/v1/status/").json()


def test_a_process_that_falls_silent_shows_as_not_running(client, analyst):
    client.force_login(analyst)
    presence.report(Process.Duty.values, timezone.now())
    assert status(client)["is_running"]
    with time_machine.travel(timezone.now() + timedelta(minutes=3)):
        presence.report(["notices", "scheduler"], timezone.now())
        Job.objects.create(kind="market.import", title="Import")
        (silent,) = (part for part in status(client)["parts"] if not part["running"])
        assert (silent["duty"], silent["jobs_waiting"]) == ("screens", 1)
        assert client.get("/status/").text.count("Not running") == 1


def test_a_broker_that_is_down_shows(client, analyst, monkeypatch):
    client.force_login(analyst)
    presence.report(Process.Duty.values, timezone.now())
    monkeypatch.setattr(app, "connection_for_write", lambda: Connection(f"redis://127.0.0.1:{free_port()}"))
    assert not status(client)["is_running"]
    assert "Does not answer" in client.get("/status/").text


def test_an_analyst_tries_a_failed_job_again_once(client, analyst, failed):
    client.force_login(analyst)
    assert failed.message in client.get("/status/").text
    assert "Queued again" in client.post(f"/status/retry/{failed.pk}/", follow=True).text
    assert Job.objects.get().state == "waiting"
    assert "Only a job that failed" in client.post(f"/status/retry/{failed.pk}/", follow=True).text


def test_an_administrator_sees_that_a_job_failed_but_not_what_it_held(client, failed):
    client.force_login(make_user("administrator"))
    for address in ("/status/", "/api/v1/status/"):
        shown = client.get(address).text
        assert "market.import" in shown
        assert "alder" not in shown
        assert "4321.87" not in shown


def test_the_queue_settings_name_real_work():
    assert set(HANDLERS) > settings.SHORT_JOBS
    assert set(settings.CELERY_BEAT_SCHEDULE) > settings.LONG_TASKS
    assert set(Process.Duty.values) == {*queues.QUEUES, "scheduler"}


def test_the_set_up_link_can_be_printed_until_there_is_an_administrator(db, capsys):
    call_command("setuplink")
    assert first_administrator.is_secret(capsys.readouterr().out.strip().partition("=")[2])
    make_user("administrator")
    with pytest.raises(CommandError, match="an administrator already"):
        call_command("setuplink")


@pytest.mark.parametrize(("kind", "queue"), [("cases.send_notice", "notices"), ("market.import", "screens")])
def test_celery_sends_a_job_to_its_queue(db, kind, queue):
    job = Job.objects.create(kind=kind, title="A job")
    routed = app.amqp.router.route({}, "mitigation.jobs.tasks.run_job", [job.pk])
    assert routed["queue"].name == f"mitigation.{queue}"
