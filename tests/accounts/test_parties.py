import pytest

from mitigation.accounts.models import MarketParty
from tests.people import make_party_user

JSON = "application/json"
ADDRESS = {"notice_email": "notices@alder.example"}


def in_trees(name):
    party = MarketParty.objects.create(name=name)
    party.affiliations.create(group="Trees")
    return party


@pytest.fixture
def alder(db):
    return in_trees("Alder Power")


def test_an_administrator_adds_and_edits_a_party(client_for, administrator):
    client = client_for(administrator)
    url = client.post("/parties/new/", {"name": " Alder  Power"}).url
    assert (
        "Alder Power is already a Market Party" in client.post("/parties/new/", {"name": "ALDER POWER"}).text
    )
    client.post(url + "edit/", {"name": "Alder Energy"} | ADDRESS)
    assert list(MarketParty.objects.values_list("name", "notice_email")) == [
        ("Alder Energy", "notices@alder.example")
    ]
    following = client.post("/parties/new/", {"name": "Birch Power"}).url
    assert client.post(url + "edit/", {"name": "Alder Energy", "go_on": ""}).url == following + "edit/"


def test_a_party_administrator_changes_the_notice_address_and_nothing_else(client_for, alder):
    user = make_party_user(alder.name, is_administrator=True)
    client, url = client_for(user), f"/parties/{alder.pk}/edit/"
    client.post(url, ADDRESS | {"name": "Renamed", "affiliate_group": ""})
    assert "required" in client.post(url, {"notice_email": ""}).text
    assert client.patch(f"/api/v1/parties/{alder.pk}/", {"name": "Renamed"}, JSON).status_code == 403
    alder = MarketParty.objects.with_group().get()
    assert (alder.name, alder.affiliate_group, alder.notice_email) == (
        "Alder Power",
        "Trees",
        *ADDRESS.values(),
    )
    assert alder.history.latest().history_user == user


def test_others_who_see_a_party_cannot_change_it(client_for, alder, analyst, mmu):
    member = make_party_user("Birch Energy", is_administrator=True)
    member.parties.add(alder)
    for user in (member, analyst, mmu):
        client = client_for(user)
        assert client.get(alder.get_absolute_url()).status_code == 200
        assert client.post(f"/parties/{alder.pk}/edit/", ADDRESS).status_code == 403
        assert client.patch(f"/api/v1/parties/{alder.pk}/", ADDRESS, JSON).status_code == 403
        assert client.post("/api/v1/parties/", {"name": "Cedar"}, JSON).status_code == 403


def test_a_party_does_not_see_its_affiliate(client_for, alder):
    in_trees("Birch Energy")
    client = client_for(make_party_user("Birch Energy", is_administrator=True))
    for url in ("/parties/", "/api/v1/parties/"):
        assert "Alder" not in client.get(url).text
        assert client.get(f"{url}{alder.pk}/").status_code == 404
    assert client.post(f"/parties/{alder.pk}/edit/", ADDRESS).status_code == 404


def test_the_api_adds_changes_and_filters_parties(client_for, administrator, alder):
    client = client_for(administrator)
    assert client.post("/api/v1/parties/", {"name": "Birch Energy"}, JSON).status_code == 201
    assert client.patch(f"/api/v1/parties/{alder.pk}/", ADDRESS, JSON).json()["affiliate_group"] == "Trees"
    lacking = client.get("/api/v1/parties/?lacks=notice_address").json()["results"]
    assert [party["name"] for party in lacking] == ["Birch Energy"]
