from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from mitigation.accounts import services
from mitigation.accounts.models import MarketParty, Membership, User
from mitigation.accounts.roles import Role
from mitigation.rules.errors import Refusal
from tests.people import make_party_user, make_user

NEW = {"name": "New Person", "email": "New@test.example", "role": "analyst"}
JSON = "application/json"


@pytest.fixture
def admin(client_for, administrator):
    return client_for(administrator)


@pytest.fixture
def alder(db):
    return MarketParty.objects.create(name="Alder Power")


def test_a_new_user_is_e_mailed_a_link_that_the_administrator_does_not_see(admin, mailoutbox):
    page = admin.post("/users/new/", NEW, follow=True).text
    assert mailoutbox[0].to == ["new@test.example"]
    assert "/password/link/" in mailoutbox[0].body
    assert "/password/link/" not in page
    user = User.objects.get(email="new@test.example")
    assert user.is_active
    assert not user.has_usable_password()


def test_without_e_mail_the_link_is_shown_once(admin, settings):
    settings.SENDS_EMAIL = False
    url = admin.post("/users/new/", NEW).url
    assert "/password/link/" in admin.get(url).text
    assert "/password/link/" not in admin.get(url).text


def test_when_the_mail_server_fails_the_link_is_shown(admin, monkeypatch):
    def refuse(*message):
        raise ConnectionRefusedError

    monkeypatch.setattr(services, "send_mail", refuse)
    page = admin.post("/users/new/", NEW, follow=True).text
    assert "did not take the e-mail" in page
    assert "/password/link/" in page


def test_bad_input_is_named_and_kept(admin, administrator, alder):
    for wrong, cause in [
        ({"email": administrator.email.upper()}, "already exists"),
        ({"role": "party"}, "Choose the Market Party"),
        ({"member_of": [alder.pk]}, "Only a Market Party user belongs"),
        ({"role": "party", "member_of": ["x"]}, "not a valid value"),
    ]:
        page = admin.post("/users/new/", NEW | wrong).text
        assert cause in page
        assert 'value="New Person"' in page
    assert User.objects.count() == 1


def test_memberships_are_replaced_and_each_change_is_on_record(admin, administrator, alder):
    user = make_party_user("Birch Energy")
    admin.post(f"/users/{user.pk}/", NEW | {"role": "party", "is_active": "on", "administers": [alder.pk]})
    assert list(user.memberships.values_list("party", "is_administrator")) == [(alder.pk, True)]
    changes = Membership.history.filter(history_user=administrator)
    assert sorted(changes.values_list("history_type", flat=True)) == ["+", "-"]


@pytest.mark.parametrize("change", [{"role": "analyst", "is_active": "on"}, {"role": "administrator"}])
def test_the_last_administrator_cannot_be_removed(admin, administrator, change):
    url = f"/users/{administrator.pk}/"
    assert "last administrator" in admin.post(url, NEW | change).text
    assert User.objects.administrators().get() == administrator
    other = make_user(Role.ADMINISTRATOR)
    admin.post(url, NEW | change)
    assert User.objects.administrators().get() == other


def test_two_administrators_cannot_both_go_at_once(transactional_db):
    both = [make_user(Role.ADMINISTRATOR), make_user(Role.ADMINISTRATOR)]
    together = Barrier(2)

    def close(user):
        user.is_active = False
        together.wait()
        try:
            return services.save_user(user, [], [])
        except Refusal:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(close, both)).count(None) == 1
    assert User.objects.administrators().count() == 1


def test_the_list_filters_by_party(admin, analyst):
    trader = make_party_user("Birch Energy")
    page = admin.get("/users/", {"party": trader.party_ids[0]}).text
    assert trader.email in page
    assert analyst.email not in page


def test_the_api_adds_a_user_and_changes_only_what_is_sent(admin, alder, mailoutbox):
    created = admin.post("/api/v1/users/", NEW | {"role": "party", "administers": [alder.pk]}, JSON)
    assert created.status_code == 201
    assert created.json()["invitation"]["link"] == ""
    url = f"/api/v1/users/{created.json()['user']['id']}/"
    assert admin.post(url + "password-link/").status_code == 200
    assert len(mailoutbox) == 2

    changed = admin.patch(url, {"is_active": False}, JSON).json()
    assert changed == created.json()["user"] | {"is_active": False}
    assert changed["memberships"] == [
        {"party": alder.pk, "party_name": "Alder Power", "is_administrator": True}
    ]
    assert admin.post(url + "password-link/").status_code == 409


def test_the_api_refuses_as_the_pages_do(admin, administrator):
    assert admin.patch(f"/api/v1/users/{administrator.pk}/", {"role": "mmu"}, JSON).status_code == 409
    for parties in ([], [10**30]):
        refused = admin.post("/api/v1/users/", NEW | {"role": "party", "member_of": parties}, JSON)
        assert "member_of" in refused.json()["fields"]
    assert admin.post("/api/v1/users/", [NEW], JSON).status_code == 400


def test_only_administrators_manage_users(client_for, supervisor):
    client = client_for(supervisor)
    assert client.post("/users/new/", NEW).status_code == 403
    assert client.patch(f"/api/v1/users/{supervisor.pk}/", {"role": "administrator"}, JSON).status_code == 403
    assert not User.objects.visible_to(supervisor).exists()
