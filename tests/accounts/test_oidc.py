"""Against a real provider, which these tests start on loopback."""

import socket

import pytest
import requests
from django.test import Client
from django.urls import reverse

from mitigation.accounts import oidc as staff_sign_in
from mitigation.accounts.models import TwoFactorRole, User
from mitigation.settings.oidc import oidc
from tests.accounts.signing_in import (
    code_for,
    enter_code,
    give_app,
    is_signed_in,
    logged,
    oidc_environment,
    provider,
)
from tests.people import make_party_user

pytestmark = pytest.mark.filterwarnings("ignore:get_jwt_config:DeprecationWarning")


@pytest.fixture(scope="module")
def issuer():
    with provider() as url:
        yield url


@pytest.fixture
def arrive(db, settings, issuer):
    """`arrive(subject, email)` is a browser that has come back from the provider, and its last page."""
    settings.SITE_URL = "http://testserver"
    settings.SOCIALACCOUNT_PROVIDERS = oidc(oidc_environment(issuer))["SOCIALACCOUNT_PROVIDERS"]

    def come_back(subject, email, verified=True, answer=None, returns_in=None, **claims):
        requests.put(f"{issuer}/users/{subject}", json={"email": email, "email_verified": verified, **claims})
        client = Client()
        url = client.post(reverse("oidc_start"), {"next": "/parties/"}).context["url"]
        assert "code_challenge=" in url
        back = requests.post(url, data=answer or {"sub": subject}, allow_redirects=False).headers["Location"]
        client = returns_in or client
        return client, client.get(back, follow=True)

    return come_back


def test_staff_are_found_by_verified_address_and_then_by_subject(arrive, analyst, supervisor):
    client, page = arrive("s1", analyst.email.upper(), role="administrator", name="Someone Else")
    assert page.redirect_chain == [("/parties/", 302)]
    me = client.get("/api/v1/me/").json()
    assert (me["email"], me["name"], me["role"]) == (analyst.email, analyst.name, "analyst")
    assert logged(analyst, "sign_in") == ["By staff account"]
    assert User.objects.get(pk=analyst.pk).has_usable_password()

    client, _ = arrive("s1", supervisor.email)
    assert client.get("/api/v1/me/").json()["email"] == analyst.email


def test_a_second_subject_cannot_take_over_an_address_until_unlinked(
    arrive, client_for, analyst, administrator
):
    arrive("s1", analyst.email)
    assert not is_signed_in(arrive("s2", analyst.email)[0])
    assert "linked to another subject" in logged(analyst, "failure")[0]
    client_for(administrator).post(reverse("accounts:unlink_user", args=[analyst.pk]))
    assert is_signed_in(arrive("s2", analyst.email)[0])


def test_nobody_else_is_admitted_and_no_user_is_made(arrive, analyst, mmu):
    party_user = make_party_user("Alder")
    User.objects.filter(pk=mmu.pk).update(is_active=False)
    for email, verified in [
        (analyst.email, False),
        (analyst.email, None),
        (mmu.email, True),
        (party_user.email, True),
        ("stranger@test.example", True),
        (None, True),
    ]:
        client, page = arrive("s3", email, verified)
        assert "cannot sign in here" in page.text
        assert not is_signed_in(client)
    assert User.objects.count() == 3
    assert not any(map(staff_sign_in.is_linked, User.objects.all()))


@pytest.mark.parametrize("change", [{"is_active": False}, {"role": "party"}])
def test_a_link_does_not_outlast_being_staff(arrive, analyst, change):
    arrive("s1", analyst.email)
    User.objects.update(**change)
    assert "cannot sign in here" in arrive("s1", analyst.email)[1].text


def test_the_second_factor_is_still_asked_for(arrive, analyst):
    TwoFactorRole.objects.create(role="analyst")
    analyst.set_unusable_password()
    analyst.save()
    assert "Scan this" in arrive("s1", analyst.email)[1].text
    give_app(analyst)
    client, _ = arrive("s1", analyst.email)
    assert not is_signed_in(client)
    enter_code(client, code_for())
    assert is_signed_in(client)


@pytest.mark.parametrize("how", [{"answer": {"action": "deny"}}, {"returns_in": Client()}])
def test_a_refusal_or_another_browsers_answer_signs_nobody_in(arrive, analyst, how):
    client, page = arrive("s1", analyst.email, **how)
    assert "was not completed" in page.text
    assert not is_signed_in(client)


def test_a_provider_that_is_down_is_named_as_the_cause(db, client, settings):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        environment = oidc_environment(f"http://127.0.0.1:{not_listening.getsockname()[1]}")
        settings.SOCIALACCOUNT_PROVIDERS = oidc(environment)["SOCIALACCOUNT_PROVIDERS"]
        assert "cannot be reached" in client.post(reverse("oidc_start"), follow=True).text


def test_it_is_off_unless_set_whole_and_safely(db, client):
    assert oidc({}) == {}
    assert client.post(reverse("oidc_start")).status_code == 404
    with pytest.raises(SystemExit, match="also needs MITIGATION_OIDC_CLIENT_ID"):
        oidc({"MITIGATION_OIDC_ISSUER": "https://login.example.org"})
    with pytest.raises(SystemExit, match="must be an https address"):
        oidc(oidc_environment("http://login.example.org"))
