import re

import pytest
from django.core import mail
from django.test import Client
from django.urls import reverse

from mitigation.accounts import members
from mitigation.accounts.models import Membership, PartyInvitation, User
from tests.people import PASSWORD, make_party_user

JSON = "application/json"
NEW = "new@alder.example"
JOINING = {"name": "Test Newcomer", "password": "another long password", "again": "another long password"}


@pytest.fixture
def head(db, clock):
    return make_party_user("Alder Power", is_administrator=True)


@pytest.fixture
def alder(head):
    return head.parties.get()


@pytest.fixture
def invite(head, alder, client_for):
    client = client_for(head)
    return lambda email, **more: client.post(
        f"/parties/{alder.pk}/invite/", {"email": email} | more, follow=True
    )


def emailed_link():
    return re.search(r"/account/join/\S+", mail.outbox[-1].body)[0]


def test_a_new_person_joins_through_the_emailed_link_once(invite, alder):
    assert "/account/join/" not in invite("New@Alder.example", is_administrator="on").text
    link, guest = emailed_link(), Client()
    assert not User.objects.filter(email=NEW).exists()
    assert "too short" in guest.post(link, JOINING | {"password": "short"}).text
    assert "differ" in guest.post(link, JOINING | {"again": "something else again"}).text
    assert guest.post(link, JOINING).status_code == 302
    user = User.objects.get(email=NEW)
    assert (user.role, user.administers(alder), user.check_password(JOINING["password"])) == (
        "party",
        True,
        True,
    )
    assert guest.post(link, JOINING).status_code == 404
    assert "already acts for" in invite(NEW).text


def test_an_existing_user_accepts_and_neither_party_learns_of_the_other(invite, alder, head, client_for):
    agent = make_party_user("Birch Energy")
    invite(agent.email)
    client, answer = (
        client_for(agent),
        reverse("accounts:answer_invitation", args=[alder.invitations.get().pk]),
    )
    assert client.get(alder.get_absolute_url()).status_code == 404
    assert "Act for Alder Power" in client.get("/").text
    assert client_for(head).post(answer, {"accepts": "yes"}).status_code == 404
    client.post(answer, {"accepts": "yes"})
    assert [party.name for party in agent.parties.all()] == ["Alder Power", "Birch Energy"]
    for url in (alder.get_absolute_url(), "/api/v1/members/"):
        shown = client_for(head).get(url).text
        assert agent.email in shown
        assert "Birch" not in shown
    assert len(client_for(head).get("/api/v1/members/").json()["results"]) == 2


@pytest.mark.parametrize("sends_email", [True, False])
def test_the_sender_is_told_the_same_whoever_has_the_address(
    invite, alder, head, analyst, settings, sends_email
):
    settings.SENDS_EMAIL = sends_email
    closed = make_party_user("Birch Energy")
    closed.is_active = False
    closed.save()
    pages = set()
    for email in (NEW, analyst.email, closed.email, make_party_user("Birch Energy").email):
        page = invite(email).text.replace(email, "ADDRESS")
        pages.add(re.sub(r'value="\w{64}"|invitations/\d+', "", page))
        members.withdraw(alder.invitations.pending().get(), head)
    (page,) = pages
    assert "ADDRESS is invited" in page
    assert "/account/join/" not in page


def test_a_link_does_nothing_to_an_account_that_exists(invite, alder, analyst, client_for):
    for user in (analyst, make_party_user("Birch Energy")):
        invite(user.email)
        assert Client().post(emailed_link(), JOINING).status_code == 200
        user.refresh_from_db()
        assert user.check_password(PASSWORD)
        assert alder not in user.parties.all()
    answer = reverse("accounts:answer_invitation", args=[alder.invitations.get(email=analyst.email).pk])
    assert client_for(analyst).post(answer, {"accepts": "yes"}).status_code == 403


def test_without_mail_only_the_isos_administrator_gets_the_link(invite, administrator, client_for, settings):
    settings.SENDS_EMAIL = False
    assert "No e-mail went out" in invite(NEW).text
    invite(administrator.email)
    assert "Invitations to pass on" in client_for(administrator).get("/").text
    (link,) = re.findall(r"/account/join/[^<]+", client_for(administrator).get("/users/").text)
    assert Client().post(link, JOINING).status_code == 302


def test_an_invitation_lapses_with_time_and_with_its_senders_authority(invite, alder, head, clock):
    invite(NEW)
    link, deputy = emailed_link(), make_party_user(alder.name, is_administrator=True)
    assert "has been invited" in invite(NEW).text
    assert Client().get(link[:-2] + "/").status_code == 404
    clock("2026-03-11 10:00")
    assert Client().get(link).status_code == 404
    members.invite(alder, head, NEW)
    assert Client().get(emailed_link()).status_code == 200
    members.remove(head.memberships.get(), deputy)
    assert Client().get(emailed_link()).status_code == 404


def test_removal_ends_access_at_once_and_leaves_other_parties_alone(alder, head, client_for):
    agent = make_party_user("Birch Energy")
    membership, client = Membership.objects.create(user=agent, party=alder), client_for(agent)
    assert client.get(alder.get_absolute_url()).status_code == 200
    client_for(head).post(reverse("accounts:remove_member", args=[membership.pk]))
    assert client.get(alder.get_absolute_url()).status_code == 404
    assert client.get(agent.parties.get().get_absolute_url()).status_code == 200
    assert Membership.history.latest().history_user == head


def test_the_last_administrator_stays_until_there_is_another(alder, head, client_for):
    client, own = client_for(head), f"/api/v1/members/{head.memberships.get().pk}/"
    closed = make_party_user(alder.name, is_administrator=True)
    closed.is_active = False
    closed.save()
    assert "only administrator" in client.delete(own).json()["detail"]
    assert client.patch(own, {"is_administrator": False}, JSON).status_code == 409
    deputy = make_party_user(alder.name).memberships.get()
    client.post(reverse("accounts:set_administrator", args=[deputy.pk]), {"is_administrator": "yes"})
    assert client.delete(own).status_code == 204
    assert list(alder.memberships.administrators()) == [deputy]


def test_administering_one_party_gives_no_power_in_another(alder, head, client_for):
    agent = make_party_user("Birch Energy", is_administrator=True)
    client, own = client_for(agent), Membership.objects.create(user=agent, party=alder)
    invitation = members.invite(alder, head, NEW)
    refused = [
        client.post(f"/parties/{alder.pk}/invite/", {"email": "other@alder.example"}),
        client.post(f"/api/v1/parties/{alder.pk}/invite/", {"email": "other@alder.example"}, JSON),
        client.patch(f"/api/v1/members/{own.pk}/", {"is_administrator": True}, JSON),
        client.delete(f"/api/v1/members/{head.memberships.get().pk}/"),
        client.delete(f"/api/v1/invitations/{invitation.pk}/"),
        client.post(f"/api/v1/invitations/{invitation.pk}/answer/", {"accepts": True}, JSON),
    ]
    assert {response.status_code for response in refused} == {403}


def test_the_api_invites_and_declines(alder, head, client_for):
    agent = make_party_user("Birch Energy")
    sent = client_for(head).post(f"/api/v1/parties/{alder.pk}/invite/", {"email": agent.email}, JSON).json()
    client = client_for(agent)
    assert client.get("/api/v1/invitations/").json()["results"] == [sent]
    assert (
        client.post(f"/api/v1/invitations/{sent['id']}/answer/", {"accepts": False}, JSON).status_code == 204
    )
    assert (PartyInvitation.objects.get().outcome, agent.parties.count()) == ("declined", 1)


def test_a_link_does_not_open_the_invitation_that_gets_its_id_after_a_restore(invite, client):
    invite(NEW)
    link, lost = emailed_link(), PartyInvitation.objects.get()
    assert client.get(link).status_code == 200
    other = make_party_user("Birch Energy", is_administrator=True)
    PartyInvitation.objects.all().delete()
    other.parties.get().invitations.create(pk=lost.pk, email="new@birch.example", invited_by=other)
    assert client.post(link, JOINING).status_code == 404


def test_an_address_that_no_header_can_hold_is_not_a_server_error(invite):
    assert invite("new@a\u05d0.example").status_code == 200
    assert not PartyInvitation.objects.get().was_emailed
