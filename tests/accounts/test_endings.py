import pytest
from django.test import Client
from django.urls import reverse

from mitigation.accounts import endings, members, services
from mitigation.accounts.models import MarketParty, Membership, PartyInvitation, User
from mitigation.cases.models import Notice
from mitigation.cases.services import notices
from mitigation.desk.services import feeds
from tests.accounts.signing_in import is_signed_in, link_in, logged
from tests.people import make_party_user


@pytest.fixture
def leaver(db):
    make_party_user("Alder", is_administrator=True)
    user = make_party_user("Alder", is_administrator=True)
    MarketParty.objects.update(notice_email=user.email)
    return user


def change(user, **fields):
    for name, value in fields.items():
        setattr(user, name, value)
    user.save()


def test_reopening_an_account_brings_nothing_back(client_for, leaver, mailoutbox):
    party, session, feed = leaver.parties.get(), client_for(leaver), feeds.issue(leaver)
    leaver.refresh_from_db()
    services.invite(leaver)
    members.invite(party, leaver, "friend@test.example")
    other = make_party_user("Birch", is_administrator=True)
    members.invite(other.parties.get(), other, leaver.email)
    earlier_copy = User.objects.get(pk=leaver.pk)

    change(leaver, is_active=False)
    party.refresh_from_db()
    assert party.notice_email == ""
    assert not endings.still_receives(leaver.email)
    earlier_copy.save()
    assert logged(leaver, "account") == ["Closed", "Opened again"]
    assert not is_signed_in(session)
    assert Client().get(feed).status_code == 404
    assert "no longer works" in Client().get(link_in(mailoutbox[0])).text
    assert not PartyInvitation.objects.pending()


@pytest.mark.parametrize(
    ("fields", "stays"),
    [({"role": "supervisor"}, False), ({"email": "b@test.example"}, False), ({"name": "B"}, True)],
)
def test_a_new_role_or_address_takes_a_new_sign_in(client_for, analyst, fields, stays):
    session = client_for(analyst)
    change(analyst, **fields)
    assert is_signed_in(session) == stays


def test_a_removed_membership_ends_that_party_alone(client_for, leaver):
    alder, birch = leaver.parties.get(), MarketParty.objects.create(name="Birch")
    Membership.objects.create(user=leaver, party=birch)
    members.invite(alder, leaver, "friend@test.example")
    session = client_for(leaver)
    assert session.get(alder.get_absolute_url()).status_code == 200

    services.save_user(leaver, [birch], [])
    alder.refresh_from_db()
    assert [session.get(party.get_absolute_url()).status_code for party in (alder, birch)] == [404, 200]
    assert [endings.still_receives(leaver.email, party) for party in (alder, birch)] == [False, True]
    services.save_user(leaver, [], [alder])
    assert not PartyInvitation.objects.pending()


def test_a_party_with_no_user_left_keeps_its_notice_address(db):
    only = make_party_user("Alder")
    MarketParty.objects.update(notice_email=only.email)
    change(only, is_active=False)
    assert endings.still_receives(only.email, MarketParty.objects.get())


def test_signing_out_everywhere_else(client_for, analyst):
    here, elsewhere, feed = client_for(analyst), client_for(analyst), feeds.issue(analyst)
    here.post(reverse("accounts:sign_out_elsewhere"))
    assert (is_signed_in(here), is_signed_in(elsewhere)) == (True, False)
    assert Client().get(feed).status_code == 404


def test_a_waiting_notice_goes_to_those_who_stay(leaver, mailoutbox):
    party = leaver.parties.get()
    notices.write_to_party(party, "A posting", "Read it.", "/")
    notices.write(leaver.email, "Your desk", "Two tasks.", "/")
    change(leaver, is_active=False)
    for _ in range(2):
        for notice in Notice.objects.all():
            notices.send(notice.pk)
    stays = party.users.get(is_active=True).email
    assert [(mail.to, mail.subject) for mail in mailoutbox] == [([stays], "A posting")]
