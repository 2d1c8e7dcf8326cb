from datetime import date

import pytest

from mitigation.accounts.models import MarketParty, User
from mitigation.desk import checklist, first_administrator
from mitigation.market.models import Resource
from mitigation.sanctions.models.ledger import InterestRate, Remittance
from mitigation.screens.models import MethodConsultation
from mitigation.tariff.models import ParameterChange
from mitigation.tariff.services import confirm
from tests.people import PASSWORD, make_party_user

FIRST = {"name": "First", "email": "First@test.example", "password1": PASSWORD, "password2": PASSWORD}


@pytest.fixture
def link(db, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    return first_administrator.new_link()


def test_the_link_makes_one_administrator_once(client, link):
    assert client.post(link, FIRST).url == "/setup/"
    assert client.get("/api/v1/me/").json()["role"] == "administrator"
    client.post(link, FIRST | {"email": "second@test.example"})
    assert [user.email for user in User.objects.all()] == ["first@test.example"]
    assert not first_administrator.is_secret(link.partition("=")[2])


@pytest.mark.parametrize("query", ["", "?secret=", "?secret=wrong", "?secret=é"])
def test_without_the_secret_the_page_explains_and_creates_nobody(client, link, query):
    assert "printed in its console" in client.post(f"/welcome/{query}", FIRST).text
    assert not User.objects.exists()


def test_only_the_latest_link_works(client, link):
    first_administrator.new_link()
    client.post(link, FIRST)
    assert not User.objects.exists()


def test_a_weak_password_is_refused_and_the_link_still_works(client, link):
    page = client.post(link, FIRST | {"password1": "short", "password2": "short"}).text
    assert "too short" in page
    assert 'value="First"' in page
    assert client.post(link, FIRST).url == "/setup/"


def to_do(administrator):
    return {step.title: step.detail for step in checklist.steps(administrator) if not step.done}


def test_a_new_installation_has_everything_to_do(administrator, settings):
    settings.SENDS_EMAIL = False
    assert len(to_do(administrator)) == len(checklist.steps(administrator)) == 14


def test_the_checklist_follows_the_installation(administrator, analyst, supervisor, mmu, settings):
    settings.OPERATOR_NAME = "Test ISO"
    make_party_user("Alder Power")
    Resource.objects.create(id="1", name="Alder 1", zone="WEST", capability_kw=1000)
    MarketParty.objects.create(name="Birch Energy", notice_email="notices@birch.example")
    InterestRate.objects.create(effective_from=date(2020, 1, 1), percent=5, entered_by=administrator)
    Remittance.objects.create(instructions="By wire", entered_by=administrator)
    for method in ("price_estimate", "guarantee_estimate"):
        assert any("estimates" in title for title in to_do(administrator))
        MethodConsultation.objects.create(method=method, consulted_on=date(2020, 1, 1), entered_by=analyst)
    mmu.is_active = False
    mmu.save()
    for standing in checklist.parameters_to_check()[1:]:
        confirm(standing.parameter.name, administrator, "Checked")
    (waiting,) = (detail for title, detail in to_do(administrator).items() if "parameters" in title)
    assert waiting.startswith("1 value waits.")
    confirm(checklist.parameters_to_check()[0].parameter.name, administrator, "Checked")
    assert to_do(administrator) == {
        "Add an MMU reviewer": "Reviews each preliminary determination.",
        "Give each Market Party a notice address": "1 Market Party lacks a notice address.",
        "Give each Market Party a user": "1 Market Party lacks a user who may sign in.",
        "Give each Market Party a billing address": "2 Market Parties lack a billing address.",
    }


def test_procedure_parameters_show_the_value_in_force(administrator):
    ParameterChange.objects.create(
        name="mmu_review_days",
        value=7,
        effective_from=date(2020, 1, 1),
        reason="Agreed",
        made_by=administrator,
    )
    values = {row.parameter.title: row.current.worded for row in checklist.parameters_to_check()}
    assert values["MMU review: period"] == "7 business days"
    assert values["Guarantee impact: test each resource alone"] == "No"
    assert "Written decision: limit" not in values


def test_an_empty_installation_tells_an_analyst_what_to_do(client_for, analyst):
    client = client_for(analyst)
    home = client.get("/").text
    assert "Import the resource list" in home
    assert "Nothing needs you" not in home
    assert "no day can be screened yet" in client.get("/screens/new/").text
    assert "There is nothing to report" in client.get("/reports/").text
    assert "Resources appear when" in client.get("/registers/agreed-levels/new/").text
