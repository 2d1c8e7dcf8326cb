import pytest
from django.test import Client
from django.urls import reverse

from mitigation.accounts import two_factor
from mitigation.accounts.models import AccessEntry, MarketParty, Membership, User
from mitigation.accounts.roles import Role
from mitigation.api.models import Token
from tests.people import make_party_user

JSON = "application/json"
ME, FILTERS = "/api/v1/me/", "/api/v1/saved-filters/"
NEW = {"name": "Scheduler", "scope": "read", "days": 30}


def bearing(secret):
    return Client(headers={"Authorization": f"Bearer {secret}"})


def test_a_token_is_shown_once_and_only_its_hash_is_kept(client_for, analyst):
    browser = client_for(analyst)
    secret = browser.post(reverse("tokens:add"), NEW).context["secret"]
    assert bearing(secret).get(ME).json()["email"] == analyst.email
    listed = browser.get(reverse("tokens:list")).text + browser.get("/api/v1/tokens/").text
    stored = repr([*Token.objects.values(), *AccessEntry.objects.values()])
    assert "Scheduler" in listed
    assert secret[4:-4] not in listed + stored
    assert bearing(Token.objects.get().digest).get(ME).status_code == 401


@pytest.mark.parametrize("days", ["", 0, 367])
def test_every_token_expires_within_a_year(client_for, analyst, days):
    page = client_for(analyst).post(reverse("tokens:add"), NEW | {"days": days})
    assert list(page.context["form"].errors) == ["days"]


def test_use_is_noted_until_the_token_expires(clock, program_of, analyst):
    program = program_of(analyst, days=2)
    assert program.token.last_used_at is None
    clock("2026-03-06 08:59")
    assert program.get(ME).status_code == 200
    clock("2026-03-06 09:00")
    refused = program.get(ME)
    assert (refused.status_code, refused["WWW-Authenticate"]) == (401, "Bearer")
    assert "expired on Mar 6, 2026" in refused.json()["detail"]
    assert Token.objects.get().last_used_at.minute == 59


def test_its_user_or_an_administrator_revokes_it(client_for, program_of, analyst, supervisor, administrator):
    for revoker in (analyst, administrator):
        program = program_of(analyst)
        url = reverse("tokens:revoke", args=[program.token.pk])
        assert client_for(supervisor).post(url).status_code == 404
        assert program.get(ME).status_code == 200
        client_for(revoker).post(url)
        assert program.get(ME).json()["detail"] == "This token was revoked."
        assert Token.objects.first().revoked_by == revoker
    assert client_for(supervisor).get("/api/v1/tokens/").json()["count"] == 0
    program = program_of(analyst)
    assert program.delete(f"/api/v1/tokens/{program.token.pk}/").status_code == 204
    assert program.get(ME).status_code == 401


def test_it_has_the_role_and_parties_that_its_user_has_now(program_of, supervisor):
    program = program_of(supervisor)
    assert program.get("/api/v1/cases/workload/").status_code == 200
    User.objects.filter(pk=supervisor.pk).update(role=Role.ANALYST)
    assert program.get("/api/v1/cases/workload/").status_code == 403

    program = program_of(make_party_user("Alder"))
    assert program.get("/api/v1/parties/").json()["count"] == 1
    Membership.objects.all().delete()
    assert program.get("/api/v1/parties/").json()["count"] == 0


def test_it_ends_for_good_with_a_closed_account(client_for, program_of, analyst, administrator):
    program, url = program_of(analyst), f"/api/v1/users/{analyst.pk}/"
    assert program_of(administrator).patch(url, {"is_active": False}, JSON).status_code == 200
    assert program.get(ME).status_code == 401
    assert client_for(administrator).patch(url, {"is_active": True}, JSON).status_code == 200
    assert program.get(ME).status_code == 401


@pytest.mark.parametrize(
    ("scope", "statuses"),
    [("measures", [200, 403, 403]), ("read", [200, 200, 403]), ("write", [200, 200, 201])],
)
def test_scopes(program_of, analyst, scope, statuses):
    program = program_of(analyst, scope)
    answers = [
        program.get("/api/v1/measures/"),
        program.get("/api/v1/cases/"),
        program.post(FILTERS, {"name": "Open", "path": "/cases/", "query": "show=open"}, JSON),
    ]
    assert [answer.status_code for answer in answers] == statuses
    assert {answer.json()["code"] for answer in answers if answer.status_code == 403} <= {"out_of_scope"}


def test_a_token_makes_no_other_way_in(program_of, administrator, analyst):
    owner = make_party_user("Alder", is_administrator=True)
    member = owner.memberships.get()
    for user, method, path, body in [
        (analyst, "post", "tokens/", NEW),
        (analyst, "post", "calendar-feed/", {}),
        (administrator, "post", "users/", {"name": "N", "email": "n@test.example", "role": "administrator"}),
        (administrator, "post", f"users/{analyst.pk}/password-link/", {}),
        (administrator, "patch", f"users/{analyst.pk}/", {"email": "n@test.example", "is_active": False}),
        (administrator, "post", f"users/{analyst.pk}/reset-two-factor/", {"reason": "Lost"}),
        (administrator, "post", f"users/{analyst.pk}/unlink/", {}),
        (administrator, "post", "setup/contacts/", {}),
        (administrator, "put", "two-factor/", {"roles": []}),
        (administrator, "delete", "lockouts/1/", {}),
        (owner, "post", f"parties/{member.party_id}/invite/", {"email": "n@test.example"}),
        (owner, "patch", f"members/{member.pk}/", {"is_administrator": True}),
    ]:
        refused = getattr(program_of(user), method)(f"/api/v1/{path}", body, JSON)
        assert (path, refused.status_code, refused.json().get("code")) == (path, 403, "needs_sign_in")
    assert program_of(analyst).get(reverse("tokens:add")).url.startswith(reverse("account_login"))


def test_it_is_no_way_round_a_required_second_factor(client_for, program_of, administrator, analyst):
    program, keyed = program_of(analyst), {"headers": {"Idempotency-Key": "k"}}
    saved = (FILTERS, {"name": "Open", "path": "/cases/", "query": "show=open"}, JSON)
    assert program.post(*saved, **keyed).status_code == 201
    required = client_for(administrator).put("/api/v1/two-factor/", {"roles": ["analyst"]}, JSON)
    assert required.json() == {"roles": ["analyst"]}
    for refused in (
        program.get(ME),
        program.get("/api/schema/"),
        program.post(*saved, **keyed),
        client_for(analyst).post("/api/v1/tokens/", NEW, JSON),
    ):
        assert (refused.status_code, refused.json()["detail"]) == (403, two_factor.OWED)


def test_history_names_the_user_of_the_token(program_of, administrator):
    program_of(administrator).post("/api/v1/parties/", {"name": "Cedar"}, JSON)
    assert MarketParty.history.get().history_user == administrator
