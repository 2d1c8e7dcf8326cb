"""The request period ends on 25 March 2026, and the time to decide on 13 May."""

from datetime import date
from smtplib import SMTPServerDisconnected

from django.core import mail

from mitigation.cases import tasks
from mitigation.cases.models import Actor, Notice
from mitigation.cases.services import deadlines, notices
from mitigation.jobs.runner import run_waiting
from mitigation.rules.consultation import Clock
from mitigation.screens.services import postings
from mitigation.screens.services.runs import screen_day
from tests.casework import take_step
from tests.markets import DAY, USUAL, SmallMarket

PARTY = "notices@alder.example"


def turn(clock, when, about=""):
    """Two turns of the scheduler, and who was told what."""
    clock(when)
    mail.outbox.clear()
    for _ in range(2):
        tasks.send_reminders()
        run_waiting()
    return sorted((sent.subject.split(":")[0], sent.to[0]) for sent in mail.outbox if about in sent.subject)


def test_the_party_is_reminded_of_its_time_to_ask_once_for_all_its_postings(desk, clock):
    assert turn(clock, "2026-03-17 09:00") == []
    assert turn(clock, "2026-03-18 06:59") == []
    assert turn(clock, "2026-03-18 07:00") == [("Reminder", PARTY)]
    assert "/deadlines/list/" in mail.outbox[0].body
    assert "the last day is Wed, Mar 25, 2026, until midnight Eastern." in mail.outbox[0].body
    assert f"- {desk.posting().resource}, " in mail.outbox[0].body
    assert "$" not in mail.outbox[0].body
    assert turn(clock, "2026-03-23 09:00") == []
    assert turn(clock, "2026-03-24 09:00") == [("Final reminder", PARTY)]
    assert turn(clock, "2026-03-26 09:00") == []


def test_the_iso_is_reminded_then_supervisors_are_told(desk, case, clock, analyst, supervisor):
    take_step(desk.analyst, case, "take")
    assert turn(clock, "2026-05-06 09:00") == [("Reminder", analyst.email)]
    assert turn(clock, "2026-05-11 09:00") == [("Not yet met", supervisor.email)]
    assert turn(clock, "2026-05-12 09:00") == [("Final reminder", analyst.email)]
    assert turn(clock, "2026-05-13 23:59") == []
    assert turn(clock, "2026-05-14 09:00") == [("Overdue", analyst.email), ("Overdue", supervisor.email)]
    assert turn(clock, "2026-06-01 09:00") == []


def test_after_downtime_what_is_still_true_is_sent_once(desk, case, clock, analyst, supervisor):
    take_step(desk.analyst, case, "take")
    assert turn(clock, "2026-05-13 15:00") == [
        ("Final reminder", analyst.email),
        ("Not yet met", supervisor.email),
    ]


def test_a_deadline_that_moves_is_reminded_of_afresh(desk, case, clock):
    assert turn(clock, "2026-05-06 09:00")
    deadline = case.deadlines.get()
    deadline.due_on = date(2026, 5, 14)
    deadline.save()
    assert turn(clock, "2026-05-07 09:00", "May 14")


def test_the_mmu_is_reminded_and_its_lateness_reported(desk, case, clock, mmu, supervisor):
    desk.draft(case)
    take_step(desk.analyst, case, "send-to-mmu")
    assert turn(clock, "2026-03-11 09:00") == []
    assert turn(clock, "2026-03-16 09:00") == [("Final reminder", mmu.email)]
    assert turn(clock, "2026-03-18 09:00", "MMU") == [("Overdue", mmu.email), ("Overdue", supervisor.email)]


def test_a_deadline_on_a_sunday_is_reminded_of_in_the_working_week(desk, case, clock):
    deadlines.set_calendar_deadline(
        Clock("Payment", "23.4.3"), date(2026, 3, 6), 30, Actor.PARTY, party=case.party, audience="party"
    )
    assert turn(clock, "2026-04-02 09:00", "Payment") == [("Final reminder", PARTY)]


def test_withdrawing_leaves_the_time_to_ask_running(desk, case, clock):
    take_step(desk.party, case, "withdraw")
    assert desk.posting().request_deadline.met_at is None


def test_nobody_is_reminded_to_ask_about_a_result_that_is_no_longer_mitigated(desk, clock):
    SmallMarket().called_out("A", bid=USUAL).called_out("B", bid=USUAL).import_all()
    postings.post(screen_day(DAY), None)
    run_waiting()
    assert desk.posting().adjustment == 0
    assert turn(clock, "2026-03-30 09:00") == []


def test_a_failed_notice_is_shown_and_retried_until_the_mail_server_is_back(desk, clock, monkeypatch):
    def down(*args):
        raise SMTPServerDisconnected("No answer")

    notice = notices.write(PARTY, "A notice", "Text", "/")
    with monkeypatch.context() as patch:
        patch.setattr(notices, "send_mail", down)
        for hour in range(10, 15):
            clock(f"2026-03-10 {hour}:00")
            run_waiting()
    assert "No answer" in desk.analyst.get("/").text
    assert "Send it again now" in desk.analyst.get(notice.get_absolute_url()).text
    assert desk.analyst.get("/api/v1/notices/?delivery=failed").json()["count"] == 1
    clock("2026-03-10 15:00")
    tasks.retry_failed_notices()
    run_waiting()
    assert not Notice.objects.failed()
    assert [sent.subject for sent in mail.outbox].count("A notice") == 1
