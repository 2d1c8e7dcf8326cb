"""Real processes on PostgreSQL, with a Redis and a mail server of their own."""

import re
import resource
from contextlib import contextmanager
from datetime import datetime

import pytest

from mitigation.jobs.services import MAX_ATTEMPTS
from tests.recovery import inside
from tests.recovery.served import Served
from tests.stack.installation import require

pytestmark = pytest.mark.slow

PARTY = "notices@alder.example"


@pytest.fixture
def desk(tmp_path_factory):
    """Results are posted on 23 March 2026. A capacity penalty has January and February waiting for approval."""
    require("redis")
    with Served(tmp_path_factory) as desk:
        desk.start_broker()
        desk.open_market("2026-03-23 09:00")
        desk.penalty = desk.call(
            inside.open_capacity_penalty, ["2026-01", "2026-02", "2026-03", "2026-04", "2026-05"]
        )
        desk.site = desk.web()
        desk.start_worker()
        desk.start_scheduler()
        yield desk


@contextmanager
def files_limited(running, size):
    """The system then stops the process's writes part of the way through, as a full disk does."""
    before = resource.prlimit(running.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(running.process.pid, resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.prlimit(running.process.pid, resource.RLIMIT_FSIZE, before)


def a_failed_write_is_explained_and_stores_nothing(desk):
    desk.settle()
    url, form = desk.call(inside.request_form, "A")
    approval = desk.call(inside.step_form, desk.penalty, "approve-month")
    files, prices = desk.files, desk.prices(31)
    counted = ("cases.Case", "cases.Document", "market.Upload", "sanctions.Invoice", "sanctions.LedgerEntry")
    rows = [desk.rows(model) for model in counted]
    with files_limited(desk.site, 2000):
        document = {"documents": ("fuel.txt", b"Gas was dear.\n" * 1000)}
        request = desk.send("party", url, form | {"explanation": "Typed with care"}, document)
        answers = [request, desk.upload(prices), desk.send("supervisor", *approval)]
    for answer in answers:
        assert (answer.status_code, "could not be stored: File too large" in answer.text) == (200, True)
    assert "Typed with care" in request.text
    assert (desk.files, [desk.rows(model) for model in counted]) == (files, rows)


def an_import_that_cannot_write_fails_whole_and_can_be_tried_again(desk):
    desk.upload(desk.prices(32))
    desk.settle()
    files, days = desk.files, desk.rows("market.DayFile")
    with files_limited(desk.worker, 500):
        desk.commit_last_upload()
        ((job, message),) = desk.until(lambda: desk.rows("jobs.Job", "pk", "message", state="failed"))
    assert message == "A file could not be stored: File too large. Nothing was changed."
    assert (desk.files, desk.rows("market.DayFile")) == (files, days)
    desk.send("analyst", desk.call(inside.url, "jobs:retry", job))
    desk.settle()
    assert len(desk.rows("market.DayFile")) > len(days)


def an_import_whose_worker_is_killed_finishes_once(desk):
    imports, days = desk.rows("market.Import"), desk.rows("market.DayFile")
    desk.upload(desk.prices(33))
    with desk.worker_killed_at("import", 1):
        desk.commit_last_upload()
    assert (desk.rows("market.Import"), desk.rows("market.DayFile")) == (imports, days)
    desk.restart()
    (made,) = set(desk.rows("market.Import")) - set(imports)
    assert set(desk.rows("market.DayFile", "market_day", source=made)) == {"2026-03-03", "2026-03-04"}
    assert not [path for path in desk.files if path.parent.name == "uploads"]


def a_screen_whose_worker_is_killed_finishes_with_each_day_screened_once(desk):
    with desk.worker_killed_at("run", 2):
        desk.call(inside.ask_for_screens)
    assert desk.rows("screens.Run", "market_day", market_day__month=2) == ["2026-02-26"]
    desk.restart()
    assert desk.rows("screens.Run", "market_day", market_day__month=2) == ["2026-02-26", "2026-02-27"]


def an_invoice_run_whose_worker_is_killed_finishes_with_no_gap_or_repeat(desk):
    with desk.worker_killed_at("invoice", 2):
        assert desk.send(
            "supervisor", *desk.call(inside.step_form, desk.penalty, "approve-months")
        ).is_redirect
    assert desk.rows("sanctions.Invoice", "number") == ["INV-2026-0001"]
    desk.restart()
    assert desk.rows("sanctions.Invoice", "number", "assessment__infraction_on") == [
        ["INV-2026-0001", "2026-01-01"],
        ["INV-2026-0002", "2026-02-01"],
    ]
    assert [desk.mailed(f"INV-2026-000{n}: new invoice").total() for n in (1, 2)] == [1, 1]


def file_request(desk, resource_id):
    """Gives the times just before and after."""
    url, form = desk.call(inside.request_form, resource_id)
    before = desk.now
    assert desk.send("party", url, form).is_redirect
    return before, desk.now


def a_request_filed_while_the_broker_is_down_keeps_its_time_and_its_notices_follow(desk):
    desk.settle()
    desk.redis.kill()
    sent = file_request(desk, "A")
    assert desk.rows("cases.Notice", "to", sent_at=None, party__isnull=False) == [PARTY]
    desk.skip(hours=2)
    desk.start_broker()
    desk.settle()
    (received,) = desk.rows("consultations.GuaranteeConsultation", "received_at")
    assert sent[0] <= datetime.fromisoformat(received).timestamp() <= sent[1]
    assert desk.mailed("request received")[PARTY] == 1


def a_request_filed_while_mail_is_down_is_in_time_and_its_notices_follow_days_later(desk):
    desk.set_clock("2026-04-13 23:40")
    desk.wait_for_a_turn_of_every_task()
    desk.mail.stop()
    desk.mail.messages.clear()
    file_request(desk, "B")
    (job,) = desk.rows("cases.Notice", "job", sent_at=None, to=PARTY)
    desk.until(desk.nothing_is_due)
    for _ in range(MAX_ATTEMPTS - 1):
        desk.skip(minutes=35)
        desk.until(desk.nothing_is_due)
    assert desk.rows("jobs.Job", "state", pk=job) == ["failed"]
    desk.mail.start()
    desk.skip(days=8)
    desk.until(lambda: not desk.rows("cases.Notice", sent_at=None))
    assert desk.mailed("request received")[PARTY] == 1
    (receipt,) = [
        message
        for message in desk.mail.messages
        if message["To"] == PARTY and "received" in message["Subject"]
    ]
    assert re.search(r"Apr\w* 13|13 Apr", receipt.get_content())
    assert desk.rows("consultations.GuaranteeConsultation", "rejection") == [""]


def a_week_without_the_scheduler_is_caught_up_once(desk):
    """The week holds the end of May, an invoice's due date, and day 50 of the consultation."""
    desk.set_clock("2026-05-01 10:00")
    invoice = desk.call(inside.bill, 100_00)
    desk.set_clock("2026-05-28 10:00")
    desk.wait_for_a_turn_of_every_task()
    desk.scheduler.kill()
    desk.wait_for_the_queues_to_empty()

    def done():
        return {
            "lapses": len(desk.rows("cases.Event", step="record-lapse")),
            "months": desk.rows("capacity_audits.MonthlyPenalty", "month", month__month=5),
            "deadlines": desk.rows(
                "cases.Reminder",
                "stage",
                stage="overdue",
                due_on__gt="2026-05-27",
                deadline__case__kind__startswith="guarantee",
            ),
            "payments": desk.rows(
                "sanctions.PaymentReminder", "stage", invoice__number=invoice, stage="overdue"
            ),
        }

    desk.skip(days=7)
    assert not any(done().values())
    desk.start_scheduler()
    desk.wait_for_a_turn_of_every_task()
    caught_up = {"lapses": 1, "months": ["2026-05-01"], "deadlines": ["overdue"] * 2, "payments": ["overdue"]}
    assert done() == caught_up
    assert desk.mailed("the time to decide has ended")[PARTY] == 1
    assert desk.mailed(f"{invoice}: unpaid").total() == 2
    sent = len(desk.mail.messages)
    desk.wait_for_a_turn_of_every_task()
    assert (done(), len(desk.mail.messages)) == (caught_up, sent)


def test_one_installation_lives_through_every_fault(desk):
    """One test, because each fault starts from where the last left off, and a new installation is slow."""
    a_failed_write_is_explained_and_stores_nothing(desk)
    an_import_that_cannot_write_fails_whole_and_can_be_tried_again(desk)
    an_import_whose_worker_is_killed_finishes_once(desk)
    a_screen_whose_worker_is_killed_finishes_with_each_day_screened_once(desk)
    an_invoice_run_whose_worker_is_killed_finishes_with_no_gap_or_repeat(desk)
    a_request_filed_while_the_broker_is_down_keeps_its_time_and_its_notices_follow(desk)
    a_request_filed_while_mail_is_down_is_in_time_and_its_notices_follow_days_later(desk)
    a_week_without_the_scheduler_is_caught_up_once(desk)
    assert desk.call(inside.faults) == []
