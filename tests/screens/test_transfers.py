"""What a resource's seller and buyer each see. Plant A passes from Alder to Birch."""

from datetime import date, timedelta

import pytest

from mitigation.accounts.models import MarketParty, Membership
from mitigation.market.exports import EXPORTS
from mitigation.registers.registry import REGISTERS
from mitigation.registers.services import enter
from mitigation.screens.levels import inputs as level_records
from mitigation.screens.models import DefaultBid, Posting
from mitigation.screens.services import postings, safeguards
from mitigation.screens.services.runs import screen_day
from tests.markets import ALDER, BIRCH, DAY, HISTORY, SmallMarket, at, eastern, with_history
from tests.people import make_party_user
from tests.screens.impact.market import attempt
from tests.screens.impact.test_default_bids import conduct, impose

NEXT, LATER = DAY + timedelta(days=1), date(2026, 3, 10)
WORKINGS = "/api/v1/reference-levels/A/workings/?market=RT&component=energy&edge=10"

pytestmark = pytest.mark.usefixtures("db", "clock")


def sell(day):
    SmallMarket().plant("A", BIRCH, effective_from=day).import_all()


def form(slug, by, **typed):
    return REGISTERS[slug].form({"resource": "A", "reason": "Why"} | typed, user=by)


@pytest.fixture
def seller(client_for):
    return client_for(make_party_user(ALDER))


@pytest.fixture
def buyer(client_for):
    return client_for(make_party_user(BIRCH))


def test_each_days_posting_goes_to_the_party_of_that_day(seller, buyer, client_for):
    with_history("A").prices(NEXT).called_out("A").called_out("A", day=NEXT).import_all()
    sell(NEXT)
    for day in (DAY, NEXT):
        run = screen_day(day)
        (posting,) = postings.post(run, None)
        assert {finding.party for finding in run.findings.all()} == {posting.party}
    old, new = Posting.objects.order_by("market_day")
    statuses = [
        client.get(each.get_absolute_url()).status_code for client in (seller, buyer) for each in (old, new)
    ]
    assert statuses == [200, 404, 404, 200]
    assert old.get_absolute_url() not in buyer.get("/search/?q=plant").text

    agent = make_party_user(ALDER)
    Membership.objects.create(user=agent, party=MarketParty.objects.get(name=BIRCH))
    for url in ("/", "/search/?q=plant"):
        page = client_for(agent).get(url).text
        assert all(f"{name} · Adjustment" in page for name in (ALDER, BIRCH))


def test_a_later_transfer_leaves_an_earlier_screen_current():
    with_history("A").called_out("A").import_all()
    run = screen_day(DAY)
    sell(NEXT)
    assert postings.changed_since(run) == []
    sell(DAY)
    assert postings.changed_since(run) == ["the resource list"]


def test_each_sees_levels_and_observations_of_its_own_days_only(seller, buyer, client_for, analyst):
    with_history("A").called_out("A").import_all()
    sell(HISTORY[1])
    for day in (*HISTORY, DAY):
        screen_day(day)
    whole, own = (client.get(WORKINGS).json() for client in (client_for(analyst), buyer))
    assert (len(whole["observations"]), len(own["observations"])) == (48, 24)
    assert {row["hour_beginning"][:10] for row in own["observations"]} == {str(HISTORY[1])}
    assert [row["day"] for row in own["history"]] == [str(HISTORY[1]), str(DAY)]
    assert own["reference"] == whole["reference"] == "30.00"
    assert "are not shown to you" in buyer.get("/reference-levels/workings/A/").text

    assert seller.get("/api/v1/reference-levels/A/").json()["day"] == str(HISTORY[0])
    # Screened or not.
    for client, day in [(seller, DAY), (seller, LATER), (buyer, HISTORY[0]), (buyer, "2026-02-25")]:
        assert client.get(f"{WORKINGS}&day={day}").status_code == 409
    for client, other in [(seller, BIRCH), (buyer, ALDER)]:
        for url in ("/market/resources/", "/market/resources/listed/A/", "/reference-levels/resources/A/"):
            page = client.get(url).text
            assert "Plant A" in page
            assert other not in page
    assert seller.get("/api/v1/resources/A/").status_code == 404


def test_a_backdated_sale_closes_the_sellers_screened_days_at_once(seller):
    with_history("A").called_out("A").import_all()
    screen_day(DAY)
    sell(DAY)
    assert seller.get(f"{WORKINGS}&day={DAY}").status_code == 409


def test_the_sellers_costs_fuel_and_justifications_end_with_the_sale(analyst, seller, buyer):
    SmallMarket().plant("A", fuel_index="GAS").import_all()
    eve, after = LATER - timedelta(days=1), LATER + timedelta(days=1)
    hours = {"starts_at": at(0, eve), "ends_at": at(0, after)}
    entries = {
        "agreed-levels": {
            "component": "min_gen",
            "amount": 70,
            "agreed_on": HISTORY[0],
            "first_day": DAY,
            "last_day": after,
        },
        "fuel-submissions": {"fuel_type": "gas", "price": 9, "first_day": eve, "last_day": after},
        "justified-bids": hours,
    }
    for slug, typed in entries.items():
        filled = form(slug, analyst, **typed)
        assert filled.is_valid(), filled.errors
        enter(filled)
    sell(LATER)
    for read in (level_records.cost_levels, safeguards.justified_bids):
        assert (read(eve).is_empty(), read(LATER).is_empty()) == (False, True)
    assert level_records.fuel_submissions(after).filter(market="RT")["day"].to_list() == [eve]
    for slug, typed in entries.items():
        assert [client.get(f"/api/v1/{slug}/").json()["count"] for client in (seller, buyer)] == [1, 0]
        assert "Keep to one party" in str(form(slug, analyst, **typed).errors)


def test_on_the_eve_each_party_prepares_only_its_own_days(seller, buyer):
    SmallMarket().plant("A", fuel_index="GAS").import_all()
    tomorrow = date(2026, 3, 5)
    sell(tomorrow)
    fuel = {
        "resource": "A",
        "fuel_type": "gas",
        "price": 9,
        "first_day": tomorrow,
        "last_day": tomorrow,
        "reason": "Oil",
    }
    assert [client.post("/api/v1/fuel-submissions/", fuel).status_code for client in (seller, buyer)] == [
        400,
        201,
    ]
    assert seller.get("/api/v1/fuel-submissions/").json()["count"] == 0
    bid = {"resource": "A", "market": "RT", "hour": 8, "mw_1": 20, "price_1": 30}
    statuses = [
        client.post("/api/v1/planned-bids/", bid | {"day": day}).status_code
        for client in (seller, buyer)
        for day in (DAY, tomorrow)
    ]
    assert statuses == [200, 400, 400, 200]


def test_a_default_bid_ends_with_the_sale(analyst, clock):
    finding = conduct()
    attempt(analyst)
    impose(finding, analyst)
    sell(LATER)
    default_bid = DefaultBid.objects.get()
    assert (default_bid.ends_at, default_bid.status) == (eastern("2026-03-10"), "Not started")
    assert default_bid.hours_on(LATER) == []
    assert [EXPORTS["default-bids"](day).is_empty() for day in (date(2026, 3, 9), LATER)] == [False, True]
    clock("2026-03-10 00:00")
    assert default_bid.status == "Ended by a transfer"
