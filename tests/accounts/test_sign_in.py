from datetime import timedelta
from smtplib import SMTPException

import time_machine
from django.core.mail import EmailMessage
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts import services
from mitigation.desk.services import feeds
from tests.accounts.signing_in import is_signed_in, link_in, logged, sign_in
from tests.people import PASSWORD

NEW = {"password1": "another long password", "password2": "another long password"}


def test_sign_in_ignores_case_and_sign_out_needs_a_post(client, analyst):
    sign_in(client, analyst.email.upper())
    client.get(reverse("account_logout"))
    assert is_signed_in(client)
    client.post(reverse("account_logout"))
    assert not is_signed_in(client)


def test_five_wrong_passwords_lock_the_account_under_every_host_name(client, analyst):
    for _ in range(5):
        assert "is not right" in sign_in(client, analyst.email, "wrong").text
    assert "Too many attempts" in sign_in(client, analyst.email, headers={"host": "localhost:81"}).text
    assert not is_signed_in(client)
    with time_machine.travel(timezone.now() + timedelta(minutes=16)):
        sign_in(client, analyst.email)
        assert is_signed_in(client)


def test_closing_an_account_ends_its_session_and_bars_a_new_one(client, analyst):
    sign_in(client, analyst.email)
    analyst.is_active = False
    analyst.save()
    assert not is_signed_in(client)
    assert "This account is closed" in sign_in(client, analyst.email).text
    assert not is_signed_in(client)


def test_changing_the_password_signs_other_browsers_out(client_for, analyst):
    here, elsewhere = client_for(analyst), client_for(analyst)
    here.post(reverse("account_change_password"), NEW | {"oldpassword": PASSWORD})
    assert is_signed_in(here)
    assert not is_signed_in(elsewhere)


def test_a_reset_link_is_on_the_site_url_and_works_once(client, analyst, mailoutbox, settings):
    client.post(reverse("account_reset_password"), {"email": analyst.email})
    link = link_in(mailoutbox[0])
    assert link.startswith(settings.SITE_URL)
    assert "Your password is set" in client.post(client.get(link).url, NEW, follow=True).text
    assert "no longer works" in client.get(link).text
    sign_in(client, analyst.email, NEW["password1"])
    assert is_signed_in(client)


def test_a_link_lapses_after_three_days(client, analyst, mailoutbox):
    services.invite(analyst)
    with time_machine.travel(timezone.now() + timedelta(days=3, hours=2)):
        assert "no longer works" in client.get(link_in(mailoutbox[0])).text


def test_a_reset_does_not_tell_who_has_an_account(client, analyst, mailoutbox, monkeypatch):
    unknown = client.post(reverse("account_reset_password"), {"email": "nobody@test.example"})
    assert not mailoutbox

    def refuse(message):
        raise SMTPException

    monkeypatch.setattr(EmailMessage, "send", refuse)
    assert client.post(reverse("account_reset_password"), {"email": analyst.email}).url == unknown.url


def test_a_former_address_can_neither_sign_in_nor_reset(client, analyst, mailoutbox):
    services.invite(analyst)
    former, analyst.email = analyst.email, "moved@test.example"
    services.save_user(analyst, [], [])
    assert "no longer works" in client.get(link_in(mailoutbox.pop())).text
    client.post(reverse("account_reset_password"), {"email": former})
    sign_in(client, former)
    assert not mailoutbox
    assert not is_signed_in(client)


def test_without_a_mail_server_the_reset_page_says_whom_to_ask(db, client, settings):
    settings.SENDS_EMAIL = False
    assert "sends no e-mail" in client.get(reverse("account_reset_password")).text


def test_a_new_link_voids_the_one_before(client, analyst, mailoutbox):
    services.invite(analyst)
    services.invite(analyst)
    assert "no longer works" in client.get(link_in(mailoutbox[0])).text
    assert "Choose a password" in client.get(link_in(mailoutbox[1]), follow=True).text


def test_one_mailbox_gets_five_reset_links_an_hour(client, analyst, mailoutbox):
    answers = [client.post(reverse("account_reset_password"), {"email": analyst.email}) for _ in range(6)]
    assert (len(mailoutbox), answers[-1].status_code) == (5, 429)


def test_a_password_set_on_the_server_is_logged_and_ends_what_the_old_one_opened(
    client, analyst, monkeypatch
):
    feed = feeds.issue(analyst)
    monkeypatch.setattr("getpass.getpass", lambda prompt: "another long password")
    call_command("changepassword", analyst.email.upper())
    assert logged(analyst, "password") == ["Set by a command on the server"]
    assert client.get(feed).status_code == 404
    sign_in(client, analyst.email, "another long password")
    assert is_signed_in(client)
