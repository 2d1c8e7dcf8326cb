import pytest

from mitigation.screens.services.runs import screen_day
from tests.markets import ALDER, BIRCH, DAY, HISTORY, SmallMarket, at, with_history
from tests.people import make_party_user

pytestmark = pytest.mark.django_db
BID = {"resource": "A", "market": "RT", "day": DAY, "hour": 8, "mw_1": 20, "price_1": "120", "mw_2": 30}


def test_the_owner_sees_the_workings_but_not_the_analysts_reasons(enter, client_for):
    market = with_history("A").called_out("A").schedule("A", "RT", at(9, HISTORY[0]), 30, "oom")
    market.schedule("A", "RT", at(10, HISTORY[0]), 15).import_all()
    hours = {"first_day": HISTORY[1], "last_day": HISTORY[1], "first_hour": 6, "last_hour": 7}
    enter("level-exclusions", covers="energy", **hours)
    for day in (HISTORY[1], DAY):
        screen_day(day)
    client, query = client_for(make_party_user(ALDER)), "?market=RT&component=energy&edge=10"
    assert "Energy, 10 to 20 MW" in client.get("/reference-levels/resources/A/").text
    page = " ".join(client.get(f"/reference-levels/workings/A/{query}").text.split())
    for shown in [
        "of 28 accepted bids",
        "Counted</strong>: 28 hours",
        "Outside hours beginning 6 to 21</a>: 16 hours",
        "Excluded by the ISO</a>: 2 hours",
        "Out-of-Merit</a>: 1 hour",
        "Not accepted</a>: 1 hour",
        "data:image/svg+xml",
    ]:
        assert shown in page
    assert "s reason" not in page
    workings = client.get(f"/api/v1/reference-levels/A/workings/{query}").json()
    assert [(row["reference"], row["method"]) for row in workings["history"]] == [
        ("20.00", "lbmp"),
        ("30.00", "bid"),
    ]
    assert len(workings["observations"]) == 48
    assert client.get("/reference-levels/workings/A/?edge=70").status_code == 404
    assert "is not a date" in client.get("/reference-levels/resources/A/?day=soon").text


def test_a_similar_average_shows_its_count_and_no_names(enter, client_for):
    with_history(("B", BIRCH), ("C", BIRCH)).plant("A").import_all()
    enter("similar-facilities", facilities=["B", "C"])
    client = client_for(make_party_user(ALDER))
    page = client.get(f"/reference-levels/workings/A/?day={DAY}").text
    assert "Not screened yet" in page
    assert "levels of 2 facilities" in page
    assert "Plant B" not in page
    assert client.get("/reference-levels/resources/B/").status_code == 404


def test_a_buyer_does_not_see_the_levels_of_days_screened_for_the_seller(client_for):
    with_history("A").called_out("A").import_all()
    screen_day(DAY)
    SmallMarket().plant("A", BIRCH).import_all()
    page = client_for(make_party_user(BIRCH)).get("/reference-levels/resources/A/").text
    assert "another Market Party answered" in page
    assert "$30.00" not in page


def test_a_party_tests_a_planned_bid(client_for):
    market = with_history(("B", BIRCH)).plant("A", constrained_area="In-City").runs_as_usual("A", *HISTORY)
    figures = {"average_price": 50, "constrained_hours": 876}
    market.add("area_thresholds", area="In-City", market="RT", effective_from=HISTORY[0], **figures)
    market.import_all()
    client = client_for(make_party_user(ALDER))

    def page(**typed):
        return client.post(
            "/reference-levels/planned-bid/", BID | {"min_gen_mw": 10, "min_gen_cost": 250} | typed
        ).text

    assert "Every part that could be tested passes" in page(price_2="140")
    assert "Fails by $0.01" in page(price_2="140.01")
    assert "Reference + $10.00, constrained" in page(price_2="140", constrained="on")
    assert "above its capability" in page(price_2="140", mw_2=31)
    assert "cannot fall" in page(price_2="119")
    assert "This is needed with" in page()
    assert "Select a valid choice" in page(price_2="140", resource="B")
    more = {
        "day": str(DAY),
        "price_2": 150,
        "start_up_cost": 5,
        "down_hours": 9,
        "non_sync_10_price": "10.09",
    }
    tested = client.post("/api/v1/planned-bids/", BID | more, "application/json").json()["tested"]
    assert [(row["component"], row["threshold"], row["fails"]) for row in tested] == [
        ("energy", "80.00", True),
        ("energy", "120.00", False),
        ("energy", "140.00", True),
        ("non_sync_10", "10.08", True),
        ("start_up", None, None),
    ]
