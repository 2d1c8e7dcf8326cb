import pytest

from mitigation.rules.errors import Refusal
from mitigation.screens.services.runs import screen_day
from tests.markets import BIRCH, DAY, HISTORY, RAISED, at
from tests.screens.impact.market import AREA, found, justify, market, withholding

CURVE = {"curve": RAISED["curve"]}


def effects(run, conduct="economic_withholding", **which):
    return (
        run.table("impact")
        .filter(conduct=conduct, **which)
        .select("source", "as_bid", "at_reference", "price_impact")
        .rows()
    )


def test_the_estimate_takes_the_fall_in_the_marginal_offer_off_the_lbmp(client_for, analyst):
    # All 60 MW are scheduled, so the marginal offer is $210 as bid and $40 at reference.
    run = market(lbmp=220).usual("A").usual("B", BIRCH).bids("A", "RT", [8], **CURVE).screened()
    assert effects(run) == [("estimate", 22_000, 5_000, True)]
    finding = found(run, "price_impact").get()
    assert finding.extent == "Price up to $170.00 higher (estimate)"
    page = client_for(analyst).get(found(run, "economic_withholding").get().get_absolute_url()).text
    assert "Impact in 1 hour" in page
    assert "It backs no default bid" in page


def test_a_bid_that_stays_out_of_merit_is_not_blamed_for_anothers_effect():
    fleet = market(lbmp=220).usual("A").usual("B", BIRCH)
    fleet.bids("A", "RT", [8], **CURVE).bids("B", "RT", [8], curve=[(20, 300), (30, 400)])
    # 25 MW: two minimum generation blocks and 5 MW more, at $200 as bid and $30 at reference.
    run = fleet.schedule("A", "RT", at(8), 15).schedule("B", "RT", at(8), 10).screened()
    assert effects(run, resource_id="A") == [("estimate", 22_000, 5_000, True)]

    # 20 MW: the minimum generation blocks are enough, so neither energy bid matters.
    run = market(lbmp=220).schedule("A", "RT", at(8), 10).screened()
    assert effects(run) == [("estimate", 22_000, 22_000, False)] * 2


def test_a_binding_area_is_stacked_alone():
    fleet = market(lbmp=220).usual("A", constrained_area=AREA).usual("B", BIRCH).constrained("RT", [8])
    fleet.bids("A", "RT", [8, 9], **CURVE)
    for hour in (8, 9):
        fleet.schedule("B", "RT", at(hour), 0)
    rows = (
        fleet.screened().table("impact").filter(component="energy").select("location", "at_reference").rows()
    )
    # With B's offers in the stack, 30 MW are met at $30 whatever A bids.
    assert rows == [(AREA, 5_000), ("the control area", 22_000)]


@pytest.mark.parametrize(("as_bid", "impact"), [("150.00", False), ("150.01", True)])
def test_an_imported_result_wins_over_the_estimate(as_bid, impact):
    fleet = market(lbmp=220).usual("A").bids("A", "RT", [8], **CURVE).sensitivity("A", "RT", [8], as_bid, 50)
    assert effects(fleet.screened()) == [("rtc", int(as_bid.replace(".", "")), 5_000, impact)]


def test_the_formula_threshold_is_enough_only_in_a_constrained_hour():
    fleet = market().usual("A", constrained_area=AREA).constrained("RT", [8]).bids("A", "RT", [8, 9], **CURVE)
    run = fleet.sensitivity("A", "RT", [8, 9], "60.01", 50).screened()
    assert run.table("impact")["price_impact"].to_list() == [True, False]


def test_an_hour_whose_offers_do_not_reach_the_schedule_is_not_tested():
    run = market().usual("A").bids("A", "RT", [8], **CURVE).schedule("A", "RT", at(8), 31).screened()
    assert effects(run) == [(None, None, None, None)]
    assert "Price impact" in run.table("not_tested")["test"]


def test_a_justified_bid_is_still_conduct_but_has_no_impact(analyst):
    withholding().import_all()
    justify(analyst, hours=(8, 9), market="RT", component="energy")
    run = screen_day(DAY)
    assert found(run, "economic_withholding").get().hours == 2
    assert run.table("impact").select("justified", "impact").rows() == [(True, False), (False, True)]


def test_withheld_mw_go_back_into_the_stack_at_their_level():
    fleet = market(lbmp=220).usual("A").usual("B", BIRCH, capability_mw=60)
    fleet.bids("B", "RT", [8], curve=[(20, 30), (30, 40), (60, 70)]).schedule("B", "RT", at(8), 45)
    fleet.add("outages", resource_id="A", outage_type="forced", start=at(8), end=at(9), unavailable_mw=0)
    run = fleet.bids("A", "RT", [8], curve=[]).schedule("A", "RT", at(8), 10).screened()
    own = {"conduct": "physical_withholding", "resource_id": "A", "market": "RT", "hour": at(8)}
    assert effects(run, **own) == [("estimate", 22_000, 19_000, False)]


def test_other_conduct_takes_its_impact_from_imported_results():
    fleet = market().usual("A", response_rate_mw_per_min=1).schedule("A", "RT", at(8), 30, actual_mw=5)
    fleet.sensitivity("A", "RT", [8], 200, 50, conduct="under_generation")
    run = fleet.settled("A", "RT", 301, 100, conduct="under_generation").screened()
    own = run.table("impact").filter(conduct="under_generation")
    assert own.select("price_impact", "guarantee_impact", "guarantee_increase").rows() == [
        (True, True, 20_100)
    ]


def test_a_model_of_the_wrong_market_is_refused():
    row = {"hour_beginning": at(8), "price_as_bid": 1, "price_at_reference": 1}
    fleet = market().usual("A")
    fleet.add("sensitivities", resource_id="A", market="RT", model="scuc", **row)
    with pytest.raises(Refusal, match="SCUC is the day-ahead model"):
        fleet.import_all()


def test_self_scheduled_mw_are_the_foot_of_the_stack_whether_or_not_they_are_bid():
    fleet = market(lbmp=220).usual("A").usual("B", BIRCH).plant("C", BIRCH).bids("A", "RT", [8], **CURVE)
    fleet.bids("B", "RT", [8], curve=[(30, 900)]).schedule("B", "RT", at(8), 30, "self")
    run = fleet.schedule("C", "RT", at(8), 30, "self").screened()
    # A alone is dispatched on price: $210 as bid and $40 at reference. B's $900 sets nothing.
    assert effects(run) == [("estimate", 22_000, 5_000, True), ("estimate", 22_000, 22_000, False)]


def test_a_transmission_facility_takes_its_impact_from_imported_results(client_for, analyst):
    fleet, line = market().usual("A"), {"facility": "Line 1"}
    operated = {"instruction": "Close", "followed": "no", "shadow_price": 5}
    fleet.add("transmission_operations", market_party=BIRCH, start=at(8), end=at(11), **line, **operated)
    for hour, price in [(8, "150.00"), (9, "150.01")]:
        prices = {"price_as_bid": price, "price_at_reference": 50}
        fleet.add("transmission_sensitivities", hour_beginning=at(hour), model="rtd", **line, **prices)
    run = fleet.screened()
    assert [row[-1] for row in effects(run, "transmission_withholding")] == [False, True, None]
    assert "Impact in 1 hour" in client_for(analyst).get(run.findings.get().get_absolute_url()).text


def test_a_day_with_no_schedules_does_not_pass_the_guarantee_test():
    fleet = market().plant("A").runs_as_usual("A", *HISTORY).bids("A", "DA", [8], **CURVE)
    tested = fleet.sensitivity("A", "DA", [8], 50, 50).screened().table("impact").filter(component="energy")
    assert tested.select("price_impact", "guarantee_impact", "impact").rows() == [(False, None, None)]
