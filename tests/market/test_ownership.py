from datetime import date, timedelta

import pytest
from django.urls import reverse

from mitigation.accounts.affiliations import affiliates_on, groups_on
from mitigation.accounts.models import MarketParty
from mitigation.market import ownership, store
from mitigation.market.models import Ownership, Resource
from tests.markets import ALDER, BIRCH, DAY, SmallMarket
from tests.people import make_party_user

JSON = "application/json"
EVE, LATER = DAY - timedelta(days=1), date(2026, 3, 10)


@pytest.fixture(autouse=True)
def _listed(db, clock):
    SmallMarket().plant("A").plant("B", BIRCH, affiliate_group="Trees").import_all()


def party(name):
    return MarketParty.objects.get(name=name)


def tenures(resource_id="A"):
    return [(each.party.name, each.days) for each in ownership.tenures(Resource.objects.get(pk=resource_id))]


def test_a_transfer_entered_ahead_takes_effect_by_the_clock(client_for, analyst, clock):
    typed = {"party": party(BIRCH).pk, "effective_from": LATER, "reason": "Sold, says the notice"}
    desk, url, buyer = (
        client_for(analyst),
        reverse("market:transfer_resource", args=["A"]),
        make_party_user(BIRCH),
    )
    assert "To come" in desk.post(url, typed, follow=True).text
    assert "already says this" in desk.post(url, typed).text
    resource, seller = Resource.objects.get(pk="A"), make_party_user(ALDER)

    def state():
        scopes = (Resource.objects.visible_to, Resource.objects.known_to)
        return resource.party.name, [
            scope(user).contains(resource) for user in (seller, buyer) for scope in scopes
        ]

    assert state() == (ALDER, [True, True, False, False])
    clock("2026-03-09 23:59")
    assert state() == (ALDER, [True, True, False, True])
    clock("2026-03-10 00:00")
    assert state() == (BIRCH, [False, True, True, True])


def test_a_transfer_is_withdrawn_but_the_first_entry_is_not(client_for, analyst):
    desk, first = client_for(analyst), Ownership.objects.get(resource="A")
    typed = {"party": party(BIRCH).pk, "effective_from": str(DAY), "reason": "Sold"}
    sale = desk.post("/api/v1/resources/A/transfer/", typed, JSON).json()
    assert desk.get(f"/api/v1/resources/?party={party(BIRCH).pk}").json()["count"] == 2
    assert desk.post(f"/api/v1/ownerships/{first.pk}/withdraw/", {"reason": "No"}, JSON).status_code == 409
    page = desk.post(
        reverse("market:withdraw_transfer", args=[sale["id"]]), {"reason": "Fell through"}, follow=True
    )
    assert "Fell through" in page.text
    assert tenures() == [(ALDER, "every market day")]


def test_a_dated_import_is_a_sale_and_repeating_it_changes_nothing():
    sale = SmallMarket().plant("A", BIRCH, effective_from=DAY).plant("NEW", effective_from=DAY)
    assert sale.import_all().summary.endswith("1 row added and 1 replaced.")
    assert "Nothing changed" in sale.import_all().summary
    assert (ownership.owners_on(EVE)["A"], ownership.owners_on(DAY)["A"]) == (
        party(ALDER).pk,
        party(BIRCH).pk,
    )
    assert tenures("NEW") == [(ALDER, "every market day")]
    groups = [store.resources(day).filter(resource_id="A")["affiliate_group"].item() for day in (EVE, DAY)]
    assert groups == [None, "Trees"]


def test_an_undated_import_corrects_only_the_present_entry_and_says_so():
    SmallMarket().plant("A", BIRCH, effective_from=DAY).import_all()
    (warning,) = SmallMarket().plant("A", "Cedar").import_all().warnings
    assert f"Cedar takes the place of {BIRCH}" in warning.cause
    assert [name for name, _ in tenures()] == [ALDER, "Cedar"]
    assert Ownership.objects.get(resource="A", party=party(BIRCH)).status == "Withdrawn"


def test_a_list_that_names_the_buyer_early_does_not_give_it_the_sellers_days():
    SmallMarket().plant("A", BIRCH, effective_from=LATER).import_all()
    assert SmallMarket().plant("A", BIRCH).import_all().warnings == []
    assert ownership.owners_on(DAY)["A"] == party(ALDER).pk


def test_affiliates_are_those_of_the_day(client_for, administrator):
    alder, birch, client = party(ALDER), party(BIRCH), client_for(administrator)
    joins = {"group": " TREES", "effective_from": DAY, "reason": "Bought by the parent"}
    assert BIRCH in client.post(reverse("accounts:add_affiliation", args=[alder.pk]), joins, follow=True).text
    leaves = {"group": "", "effective_from": str(LATER), "reason": "Spun off"}
    left = client.post(f"/api/v1/parties/{birch.pk}/affiliate/", leaves, JSON).json()
    assert [affiliates_on(alder, day) for day in (EVE, DAY, LATER)] == [[], [birch], []]
    assert affiliates_on(birch, LATER) == []
    client.post(f"/api/v1/affiliations/{left['id']}/withdraw/", {"reason": "Called off"}, JSON)
    assert affiliates_on(birch, LATER) == [alder]
    page = client_for(make_party_user(ALDER)).get(alder.get_absolute_url()).text
    assert "Trees" in page
    assert BIRCH not in page
    assert "Bought by" not in page


def test_an_import_dates_a_group_and_an_old_date_does_not_backdate_it():
    for day in (DAY, date(2020, 1, 1)):
        SmallMarket().plant("A", affiliate_group="Trees", effective_from=day).import_all()
        assert [groups_on(each).get(party(ALDER).pk) for each in (EVE, DAY)] == [None, "Trees"]
