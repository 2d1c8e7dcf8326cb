from smtplib import SMTPRecipientsRefused

import pytest
from django.core import mail

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.models import Notice
from mitigation.cases.services import notices
from mitigation.jobs.models import Job
from mitigation.jobs.runner import run_waiting
from tests.people import make_party_user


@pytest.fixture
def members(db):
    return [make_party_user("Alder") for _ in range(3)]


def close(user):
    User.objects.filter(pk=user.pk).update(is_active=False)


def sent_to():
    run_waiting()
    return sorted(message.to[0] for message in mail.outbox)


def test_someone_removed_while_a_notice_waits_does_not_get_it_and_nobody_gets_two(members):
    notices.write_to_party(MarketParty.objects.get(), "Subject", "Text", "/")
    close(members[0])
    assert sent_to() == sorted(user.email for user in members[1:])
    assert Notice.objects.get(to=members[0].email).status == "Not sent: the addressee was removed"
    assert not Notice.objects.failed()


def test_a_party_whose_only_addressee_was_removed_hears_through_its_other_users(members):
    notices.write(members[0].email, "Subject", "Text", "/", MarketParty.objects.get())
    close(members[0])
    assert sent_to() == sorted(user.email for user in members[1:])


def test_a_waiting_notice_follows_a_notice_address_that_was_corrected(members):
    MarketParty.objects.update(notice_email="mistyped@test.example")
    notices.write_to_party(MarketParty.objects.get(), "Subject", "Text", "/")
    MarketParty.objects.update(notice_email="right@test.example")
    assert sent_to() == ["right@test.example"]


@pytest.mark.parametrize(
    ("error", "state"), [(ConnectionRefusedError(), "waiting"), (SMTPRecipientsRefused({}), "failed")]
)
def test_after_a_week_only_a_notice_that_the_server_refuses_is_given_up(db, clock, monkeypatch, error, state):
    def fail(*_):
        raise error

    monkeypatch.setattr(notices, "send_mail", fail)
    notices.write("someone@test.example", "Subject", "Text", "/")
    for hour in range(10, 15):
        clock(f"2026-03-04 {hour}:00")
        run_waiting()
    clock("2026-03-12 09:00")
    notices.retry_failed()
    assert Job.objects.get().state == state
