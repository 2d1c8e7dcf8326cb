from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from django.core.cache import cache
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import connections
from django.urls import reverse

from mitigation.accounts import access_log, lockout
from mitigation.accounts.models import AccessEntry, Attempts
from tests.accounts.signing_in import is_signed_in, logged, sign_in
from tests.people import PASSWORD


def fail(client, email, times=5, **options):
    for _ in range(times):
        sign_in(client, email, "wrong", **options)


def test_an_administrator_sees_and_lifts_a_lockout(client, client_for, analyst, administrator):
    fail(client, analyst.email, 7)
    cache.clear()
    assert "Too many attempts" in sign_in(client, analyst.email).text
    assert logged(analyst, "failure") == ["Wrong password"] * 5
    assert len(logged(analyst, "lockout")) == 1

    desk, lift = (
        client_for(administrator),
        reverse("accounts:lift_lockout", args=[lockout.lock_on(analyst).pk]),
    )
    assert lift in desk.get(reverse("accounts:security")).text
    assert lift in desk.get(reverse("accounts:user", args=[analyst.pk])).text
    assert "is lifted" in desk.post(lift, follow=True).text
    assert "already ended" in desk.post(lift, follow=True).text
    assert AccessEntry.objects.get(kind="unlock", user=analyst).by == administrator
    sign_in(client, analyst.email)
    assert is_signed_in(client)


def test_the_last_administrator_is_unlocked_from_the_server(client, administrator):
    fail(client, administrator.email)
    call_command("unlock", administrator.email.upper())
    sign_in(client, administrator.email)
    assert is_signed_in(client)


def test_an_address_with_no_account_locks_alike(db, client):
    fail(client, "nobody@test.example")
    assert "Too many attempts" in sign_in(client, "nobody@test.example").text


def test_signing_in_forgets_earlier_failures(client, analyst):
    for _ in range(2):
        fail(client, analyst.email, 4)
        sign_in(client, analyst.email)
        assert is_signed_in(client)
        client.logout()


def test_a_network_address_is_locked_whatever_header_it_sends(client, analyst, monkeypatch):
    monkeypatch.setitem(lockout.LIMITS, Attempts.Scope.NETWORK, 3)
    for n in range(3):
        fail(client, f"guess{n}@test.example", 1, headers={"x-forwarded-for": f"192.0.2.{n}"})
    assert "Too many attempts" in sign_in(client, analyst.email).text
    sign_in(client, analyst.email, REMOTE_ADDR="192.0.2.200")
    assert is_signed_in(client)


def test_guesses_sent_together_get_five_tries(transactional_db, rf):
    tried = []

    def guess(n):
        with suppress(ValidationError):
            lockout.attempt(rf.post("/"), "a@test.example", lambda: tried.append(n), "Wrong password")
        connections.close_all()

    with ThreadPoolExecutor(12) as pool:
        list(pool.map(guess, range(12)))
    assert len(tried) == 5
    assert AccessEntry.objects.filter(kind="lockout").count() == 1


@pytest.mark.parametrize(
    ("trusted", "peer", "header", "expected"),
    [
        ("", "192.0.2.1", "198.51.100.7", "192.0.2.1"),
        ("10.0.0.1", "192.0.2.1", "198.51.100.7", "192.0.2.1"),
        ("10.0.0.1", "10.0.0.1", "203.0.113.9, 198.51.100.7", "198.51.100.7"),
        ("10.0.0.1", "::ffff:10.0.0.1", "2001:db8::1", "2001:db8::1"),
        ("10.0.0.0/24, 10.1.0.1", "10.0.0.1", "203.0.113.9, 198.51.100.7, 10.1.0.1", "198.51.100.7"),
        ("10.0.0.1", "10.0.0.1", "nonsense", "10.0.0.1"),
    ],
)
def test_only_a_trusted_proxy_names_the_client(rf, settings, trusted, peer, header, expected):
    settings.TRUSTED_PROXY = trusted
    assert access_log.client_address(rf.get("/", REMOTE_ADDR=peer, HTTP_X_FORWARDED_FOR=header)) == expected


def test_the_page_that_changes_a_password_is_no_place_to_guess_it(client_for, analyst):
    client, new = (
        client_for(analyst),
        {"password1": "another long password", "password2": "another long password"},
    )
    for _ in range(5):
        page = client.post(reverse("account_change_password"), new | {"oldpassword": "wrong"})
        assert "not your current password" in page.text
    cache.clear()
    page = client.post(reverse("account_change_password"), new | {"oldpassword": PASSWORD})
    assert "Too many attempts" in page.text
    assert len(logged(analyst, "failure")) == 5
