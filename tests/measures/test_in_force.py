from datetime import date

import pytest
from django.urls import reverse

from mitigation.market.demo.files import MarketFiles
from mitigation.measures.virtuals.demo import plant_virtuals
from mitigation.registers.services import withdraw
from mitigation.rules.market_time import end_of
from mitigation.screens.models import DefaultBid
from tests.markets import ALDER, BIRCH, DAY, at
from tests.people import make_party_user
from tests.screens.impact.market import found, withholding

pytestmark = pytest.mark.django_db


def test_default_bids_are_listed_with_the_reason_for_their_end(clock, analyst, client_for):
    finding, tomorrow = found(withholding().screened(), "economic_withholding").get(), date(2026, 3, 5)

    def impose(component, expires_at, **terms):
        own = {"finding": finding, "party": finding.party, "resource": finding.resource, "conduct_on": DAY}
        terms |= {"market": "RT", "component": component, "starts_at": at(6), "expires_at": expires_at}
        return DefaultBid.objects.create(**own, **terms, entered_by=analyst)

    impose("energy", end_of(date(2026, 9, 2)))
    impose("min_gen", end_of(tomorrow))
    impose("spin_10", at(9), automated_hours=[at(6).isoformat(), at(8).isoformat()])
    withdraw(impose("start_up", end_of(tomorrow)), analyst, "An internal note.")

    def listed(user, **query):
        rows = client_for(user).get(reverse("api:measures-list"), query).json()["results"]
        return {row["details"]["component"]: row["end_reason"] for row in rows}

    trader = make_party_user(ALDER)
    assert listed(trader) == {"energy": "limit", "min_gen": "term"}
    assert listed(trader, show="all").items() >= {"start_up": "early", "spin_10": "term"}.items()
    assert listed(analyst, hour=at(8).isoformat()).keys() - listed(
        analyst, hour=at(7).isoformat()
    ).keys() == {"spin_10"}
    assert listed(make_party_user(BIRCH), show="all") == {}
    for user, is_shown in ((analyst, True), (trader, False)):
        page = client_for(user).get(reverse("measures:register"), {"show": "all", "sort": "party"}).text
        assert ("An internal note." in page) is is_shown
    clock("2026-03-06 00:00")
    assert listed(trader) == {"energy": "limit"}


@pytest.mark.parametrize(
    "query", [{"resource": "X"}, {"resuorce": "1"}, {"hour": "2026-03-02T08:30:00-05:00"}]
)
def test_a_mistaken_question_is_not_answered_with_an_empty_list(analyst, client_for, query):
    response = client_for(analyst).get(reverse("api:measures-list"), query)
    assert (response.status_code, list(response.json()["fields"])) == (400, list(query))


def test_each_party_sees_its_own_virtual_positions(analyst, client_for):
    files = MarketFiles()
    plant_virtuals(files, ALDER, "WEST", DAY, [8, 9], "load", 50)
    plant_virtuals(files, ALDER, "WEST", DAY, [9, 10], "supply", "12.5")
    plant_virtuals(files, BIRCH, "NORTH", DAY, [8], "load", 7)
    files.import_all()
    trader, url = make_party_user(ALDER), reverse("measures:positions")

    (row,) = client_for(trader).get(reverse("api:virtual-positions-list")).json()["results"]
    assert (row["hours"], row["load_mwh"], row["supply_mwh"]) == (3, "100.000", "25.000")
    page = client_for(analyst).get(url).text
    assert BIRCH in page
    assert "imported for 27 days" in page
    hours = client_for(trader).get(url, {"party": trader.party_ids[0], "by": "hour"}).context["table"].data
    assert [each.net_load_kwh for each in hours] == [50_000, 37_500, -12_500]
