"""Twenty at once through two web processes, on each database. The SQLite installation then moves to PostgreSQL."""

import stat
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from mitigation.desk.backups.backup import LEFT_OUT
from tests.recovery import inside
from tests.recovery.installation import Installation

pytestmark = pytest.mark.slow

AT_ONCE = 20


def at_once(desk, sites, role, url, forms):
    browsers, start = [desk.browser(site, role) for site in sites], Barrier(AT_ONCE)

    def send(number):
        start.wait()
        return browsers[number % len(browsers)].post(url, data=forms[number]).status_code

    with ThreadPoolExecutor(AT_ONCE) as threads:
        return sorted(threads.map(send, range(AT_ONCE)))


def twenty_at_once_have_one_effect(desk):
    desk.open_market("2026-03-04 09:00")
    sites = [desk.web(), desk.web()]

    url, form = desk.call(inside.request_form, "A")
    assert at_once(desk, sites, "party", url, [form] * AT_ONCE) == [302] * AT_ONCE
    (number,) = desk.rows("cases.Event", "case__number", step="request")
    assert len(desk.rows("cases.Notice", subject__endswith="request received", party__isnull=False)) == 1

    # From twenty copies of the page, so that no two are the same submission.
    desk.call(inside.make_ready_to_approve, number)
    url, form = desk.call(inside.step_form, number, "approve")
    forms = [form | {"once": f"copy {copy}"} for copy in range(AT_ONCE)]
    assert at_once(desk, sites, "supervisor", url, forms) == [200] * (AT_ONCE - 1) + [302]
    assert len(desk.rows("cases.Document", is_letter=True)) == 1
    assert desk.rows("screens.Posting", "revision", resource="A") == [0, 1]

    invoice = desk.call(inside.bill, 500_00)
    form = {"amount": "200.00", "received_on": "2026-03-04", "reference": "Wire 1"}
    url = desk.call(inside.url, "sanctions:pay_invoice", invoice)
    assert at_once(desk, sites, "supervisor", url, [form] * AT_ONCE) == [302] * AT_ONCE
    assert desk.rows("sanctions.LedgerEntry", "amount", kind="paid") == [200_00]
    assert desk.call(inside.faults) == []


def test_twenty_at_once_on_postgresql(tmp_path_factory):
    with Installation(tmp_path_factory, "postgresql") as desk:
        twenty_at_once_have_one_effect(desk)


def test_twenty_at_once_on_sqlite_and_then_a_move_to_postgresql_under_a_later_release(tmp_path_factory):
    with Installation(tmp_path_factory, "sqlite") as old, Installation(tmp_path_factory, "postgresql") as new:
        twenty_at_once_have_one_effect(old)
        old.call(inside.add_awkward_values)
        held, archive = old.call(inside.contents, list(LEFT_OUT)), old.folder / "desk.zip"
        old.run("backup", archive)
        assert stat.S_IMODE(archive.stat().st_mode) == 0o600

        said = new.run("restore", archive, DJANGO_SETTINGS_MODULE="tests.recovery.later.settings")
        assert "finds no fault" in said
        assert new.call(inside.contents, list(LEFT_OUT)) == held
        assert new.call(inside.what_the_later_release_counted) == len(old.people)
        assert new.call(inside.add_job) == old.call(inside.add_job)
