import re
from io import StringIO

import pytest
from allauth.mfa.models import Authenticator
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from mitigation.accounts import services, two_factor
from mitigation.accounts.access import audience_of
from mitigation.accounts.models import TwoFactorRole
from mitigation.api.tokens import services as tokens
from mitigation.core import verification
from mitigation.desk.services import feeds
from tests.access.walk import served_routes
from tests.accounts.signing_in import (
    KEY,
    code_for,
    enter_code,
    give_app,
    is_signed_in,
    link_in,
    logged,
    sign_in,
)

SET_UP = reverse("mfa_activate_totp")


def set_up(client):
    key = re.search(r'id="key">([\w ]+)', client.get(SET_UP).text)[1]
    # As a phone may, on the way back from the app.
    client.get(SET_UP)
    return client.post(SET_UP, {"code": code_for(key)}, follow=True)


def test_requiring_it_closes_open_sessions_and_feeds_until_it_is_set_up(
    client_for, analyst, mmu, administrator
):
    here, elsewhere, feed = client_for(analyst), client_for(analyst), feeds.issue(analyst)
    client_for(administrator).post(reverse("accounts:security"), {"roles": ["analyst"]})
    assert here.get(reverse("cases:queue")).url == here.post(reverse("feed")).url == SET_UP
    assert "requires two-factor" in here.get("/api/v1/me/").text
    assert here.post(reverse("api:calendar-feed")).status_code == 403
    assert Client().get(feed).status_code == 404
    assert is_signed_in(client_for(mmu))

    assert len(set_up(here).context["unused_codes"]) == 10
    assert "shown once" in here.get(reverse("mfa_view_recovery_codes")).text
    assert is_signed_in(here)
    assert not is_signed_in(elsewhere)
    assert Client().get(feed).status_code == 404
    assert Client().get(feeds.issue(analyst)).status_code == 200


def test_set_up_is_the_only_private_route_open_meanwhile():
    routes = dict(served_routes())
    assert [name for name, view in routes.items() if hasattr(view, "sets_up_two_factor")] == [
        "mfa_activate_totp"
    ]
    assert "signed_out" not in audience_of(routes["mfa_activate_totp"])


def test_an_administrator_sets_it_up_before_requiring_it_of_their_own_role(client_for, administrator):
    desk, page = client_for(administrator), reverse("accounts:security")
    assert "Set up your own" in desk.post(page, {"roles": ["administrator", "mmu"]}).text
    assert two_factor.required_roles() == set()
    set_up(desk)
    desk.post(page, {"roles": ["administrator"]})
    assert two_factor.required_roles() == {"administrator"}
    desk.post(page, {})
    assert two_factor.required_roles() == set()
    assert len(logged(administrator, "two_factor")) == 3


@pytest.mark.parametrize("means", ["authenticator app", "recovery code"])
def test_a_code_is_needed_and_works_once(analyst, clock, means):
    recovery_codes, first, second = give_app(analyst), Client(), Client()
    code = recovery_codes[0] if means == "recovery code" else code_for()
    for client in (first, second):
        assert "Enter your code" in sign_in(client, analyst.email).text
        assert "is required" in client.post(reverse("mfa_authenticate")).text
        assert not is_signed_in(client)
    enter_code(first, code)
    assert is_signed_in(first)
    assert "has been used" in enter_code(second, code).text
    assert logged(analyst, "sign_in") == [f"By password and {means}"]


def test_the_right_password_buys_no_more_guesses_at_the_code(client, analyst):
    give_app(analyst)
    for _ in range(5):
        sign_in(client, analyst.email)
        assert "not right" in enter_code(client, "12345").text
    assert "Too many attempts" in enter_code(client, code_for()).text
    assert not is_signed_in(client)


def test_a_password_link_neither_signs_in_nor_removes_the_code(client, analyst, mailoutbox):
    give_app(analyst)
    services.invite(analyst)
    password = "another long password"
    client.post(client.get(link_in(mailoutbox[0])).url, {"password1": password, "password2": password})
    assert not is_signed_in(client)
    assert "Enter your code" in sign_in(client, analyst.email, password).text


def test_an_account_closed_between_password_and_code_stays_out(client, analyst):
    give_app(analyst)
    sign_in(client, analyst.email)
    analyst.is_active = False
    analyst.save()
    enter_code(client, code_for())
    assert logged(analyst, "sign_in") == []
    assert not is_signed_in(client)


def test_a_reset_signs_the_lost_device_out_and_asks_for_a_new_one(client, client_for, analyst, administrator):
    TwoFactorRole.objects.create(role="analyst")
    give_app(analyst)
    lost, desk = client_for(analyst), client_for(administrator)
    reset = reverse("accounts:reset_two_factor", args=[analyst.pk])
    desk.post(reset, {"reason": "Called back"})
    assert logged(analyst, "two_factor") == ["Reset: Called back"]
    assert lost.get(SET_UP).url.startswith(reverse("account_login"))
    assert "Set up two-factor" in sign_in(client, analyst.email).text
    assert "has not set up" in desk.post(reset, {"reason": "Again"}).text


def test_the_last_administrator_is_reset_from_the_server(administrator):
    give_app(administrator)
    call_command("unlock", administrator.email, "--two-factor")
    assert not two_factor.is_on(administrator)


def test_changing_it_takes_a_fresh_sign_in(client_for, administrator, clock):
    codes = give_app(administrator)
    client = client_for(administrator)
    clock("2026-03-04 09:11")
    for name in ("mfa_deactivate_totp", "mfa_generate_recovery_codes", "account_set_password"):
        assert "Sign in again first" in client.post(reverse(name)).text
    client.post(reverse("accounts:reset_two_factor", args=[administrator.pk]), {"reason": "Mine"})
    assert two_factor.is_on(administrator)

    client = client_for(administrator)
    renewed = client.post(reverse("mfa_generate_recovery_codes"), follow=True).context["unused_codes"]
    assert len(set(renewed) - set(codes)) == 10
    client.post(reverse("mfa_deactivate_totp"))
    assert (two_factor.is_on(administrator), two_factor.codes_left(administrator)) == (False, 0)


def test_a_token_made_beforehand_is_no_way_round(client_for, analyst):
    _, secret = tokens.issue(analyst, name="Script", scope="read", days=1)
    program = Client(headers={"Authorization": f"Bearer {secret}"})
    assert is_signed_in(program)
    TwoFactorRole.objects.create(role="analyst")
    assert program.get("/api/v1/me/").json()["detail"] == two_factor.OWED
    set_up(client_for(analyst))
    assert program.get("/api/v1/me/").status_code == 401


def rekey(monkeypatch, old_key):
    monkeypatch.setattr("sys.stdin", StringIO(f"{old_key}\n"))
    call_command("rekey")


def test_keys_are_stored_encrypted_and_carried_over_to_a_new_secret_key(analyst, settings, monkeypatch):
    recovery_codes, old_key = give_app(analyst), settings.SECRET_KEY
    assert KEY not in str(list(Authenticator.objects.values("data")))
    settings.SECRET_KEY = "the new key"
    sign_in(client := Client(), analyst.email)
    assert "secret key has changed" in enter_code(client, code_for()).text
    assert not is_signed_in(client)
    assert [analyst.email in fault for fault in verification.faults()] == [True]

    with pytest.raises(CommandError, match="not the secret key"):
        rekey(monkeypatch, "a wrong key")
    rekey(monkeypatch, old_key)
    assert verification.faults() == []
    for code in (code_for(), recovery_codes[0]):
        sign_in(client := Client(), analyst.email)
        enter_code(client, code)
        assert is_signed_in(client)


def test_a_lost_secret_key_resets_only_those_it_shut_out(analyst, supervisor, settings):
    give_app(analyst)
    settings.SECRET_KEY = "the new key"
    give_app(supervisor)
    call_command("rekey", "--lost")
    assert (two_factor.is_on(analyst), two_factor.is_on(supervisor)) == (False, True)
