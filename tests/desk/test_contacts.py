import re

import pytest
from django.core import mail
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from mitigation.accounts.models import MarketParty, Membership, User
from mitigation.accounts.roles import Role
from mitigation.desk import checklist
from mitigation.desk.contacts import services
from mitigation.market.reading import decoding
from tests.downloads import body_of
from tests.people import make_party_user, make_user

PAGE, API = "/setup/contacts/", "/api/v1/setup/contacts/"
HEADER = "Market Party,Notice address,Billing address,Administrator's name,Administrator's e-mail\n"
ROWS = 'alder,desk@alder.example,"1 Main St\nAlbany",Ann Lee,Ann@agent.example\nBirch,,,Ann Lee,ann@agent.example\n'


@pytest.fixture
def admin(db, settings):
    settings.SENDS_EMAIL = True
    MarketParty.objects.create(name="Alder")
    MarketParty.objects.create(name="Birch", notice_email="kept@birch.example")
    client = Client()
    client.force_login(make_user(Role.ADMINISTRATOR))
    return client


def send(client, text, url=API, **more):
    return client.post(url, {"file": SimpleUploadedFile("contacts.csv", text.encode()), **more})


def test_one_file_sets_addresses_and_invites_each_person_once(admin):
    assert "4 changes, 1 password link" in send(admin, HEADER + ROWS, PAGE).text
    assert list(MarketParty.objects.values_list("notice_email", "billing_address")) == [
        ("desk@alder.example", "1 Main St\nAlbany"),
        ("kept@birch.example", ""),
    ]
    assert [each.party.name for each in Membership.objects.administrators().order_by("pk")] == [
        "Alder",
        "Birch",
    ]
    assert [message.to for message in mail.outbox] == [["ann@agent.example"]]
    assert MarketParty.objects.get(name="Alder").history.first().history_user.role == Role.ADMINISTRATOR


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_download_can_be_sent_back_and_changes_nothing(admin, kind):
    send(admin, HEADER + ROWS)
    MarketParty.objects.filter(name="Birch").update(billing_address="2 High St\r\nTroy")
    file = SimpleUploadedFile(f"list.{kind}", body_of(admin.get(f"{PAGE}?export={kind}")))
    assert admin.post(API, {"file": file}).json() == {"changes": [], "invited": []}


def test_a_user_keeps_other_parties_and_the_password(admin):
    user = make_party_user("Birch")
    answer = send(admin, f"{HEADER}Alder,,,{user.name},{user.email}\n", invite_again="true").json()
    assert answer["invited"] == []
    assert dict(user.memberships.values_list("party__name", "is_administrator")) == {
        "Alder": True,
        "Birch": False,
    }


def test_links_are_shown_when_the_mail_is_slow_and_made_again_on_request(admin, monkeypatch):
    monkeypatch.setattr(services, "MAILING_SECONDS", 0)
    (first,) = send(admin, HEADER + ROWS).json()["invited"]
    assert Client().get(first["link"]).status_code == 302
    assert not mail.outbox
    assert send(admin, HEADER + ROWS).json()["invited"] == []
    assert "is not shown again" in send(admin, HEADER + ROWS, PAGE, invite_again="on").text
    assert Client().get(first["link"]).status_code == 200


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("Cedar,a@b.example,,,", "column Market Party: There is no Market Party"),
        ("Birch,a@b.example; c@b.example,,,", "is not one e-mail address"),
        ("Alder,other@alder.example,,,", "column Notice address: Line 2 gives Alder another one."),
        ("Birch,,,Bo Ng,", "Give the e-mail address of Bo Ng."),
        ("Birch,,,,bo@b.example", "Give the name of the person at bo@b.example."),
        ("Birch,,,Bo Ng,ann@agent.example", "belongs to Ann Lee, not to Bo Ng."),
        ("Birch,,,Bo Ng,staff@iso.example", "has the role ISO analyst"),
        ("Birch,,,Bo Ng,closed@b.example", "is closed"),
    ],
)
def test_one_fault_refuses_the_file_and_is_placed(admin, row, fault):
    User.objects.create_user("staff@iso.example", name="Bo Ng", role=Role.ANALYST)
    User.objects.create_user("closed@b.example", name="Bo Ng", role=Role.PARTY, is_active=False)
    (problem,) = send(admin, f"{HEADER}{ROWS}{row}\n").json()["fields"]["file"]
    assert problem.startswith("contacts.csv, line 4, column ")
    assert fault in problem
    assert not Membership.objects.exists()
    assert MarketParty.objects.get(name="Alder").notice_email == ""


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("Market Party,Notice address,Biling address\nAlder,a@b.example,x\n", "There is no such column"),
        (HEADER, "The file has no rows"),
        ("party;mail\nAlder;a@b.example\n", "Nothing was changed"),
    ],
)
def test_the_page_refuses_a_file_of_the_wrong_shape(admin, text, fault):
    assert fault in send(admin, text, PAGE).text
    assert MarketParty.objects.get(name="Alder").notice_email == ""


def test_faults_are_placed_by_the_spreadsheet_s_rows_across_blocks(admin, monkeypatch):
    monkeypatch.setattr(decoding.blocks_of_lines, "__defaults__", (120,))
    header = HEADER.replace("Billing address", '"Billing\naddress"')
    rows = 'Alder,,"1 Main St\nAlbany",,\n' * 20 + "\nBirch,,,,,spare\nBirch,nobody,,,\n"
    problems = send(admin, header + rows).json()["fields"]["file"]
    assert [re.findall(r"line (\d+)", problem) for problem in problems] == [["23"], ["24"]]


def test_the_checklist_offers_the_file_when_many_parties_lack_something(admin):
    administrator = User.objects.get()
    assert PAGE not in [step.url for step in checklist.steps(administrator)]
    MarketParty.objects.bulk_create(MarketParty(name=f"Party {n}") for n in range(6))
    assert [step.url for step in checklist.steps(administrator)].count(PAGE) == 3
