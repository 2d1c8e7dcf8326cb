"""Two hours called out cost $12,200 as bid and $1,900 at default bids, and earn $1,200."""

from mitigation.screens.models import CompetitiveBid, RevisedLevel
from mitigation.screens.relief import Relief
from mitigation.screens.services import postings
from mitigation.screens.services.retests import retest
from mitigation.screens.services.runs import screen_day
from tests.markets import DAY, HISTORY, RAISED, USUAL, at
from tests.screens.impact.market import ImpactMarket, agree_level, found, justify


def called_out(**options):
    return (
        ImpactMarket()
        .prices(*HISTORY, DAY)
        .plant("A")
        .runs_as_usual("A", *HISTORY)
        .called_out("A", **options)
    )


def starting(fleet, by, level, bid):
    """It starts at 08:00."""
    fleet.import_all()
    agree_level(by, level, "start_up")
    fleet.add(
        "start_up_bids", resource_id="A", market="RT", hour_beginning=at(8), down_hours=0, start_up_cost=bid
    )
    return fleet.schedule("A", "RT", at(8), 30, "sre", starts=1)


def guarantee(run, table="guarantee_impact"):
    return run.table(table).select("as_bid", "mitigated", "adjustment").rows()


def retested(posting, **relief):
    (result,) = retest(DAY, posting.party_id, Relief(**relief))
    return result.adjustment


def competitive(*bids):
    return [CompetitiveBid(resource_id="A", hour=at(hour), component=component) for hour, component in bids]


def test_ancillary_revenue_lowers_both_figures():
    fleet = called_out()
    fleet.add(
        "ancillary_revenue", resource_id="A", market="RT", hour_beginning=at(8), net_ancillary_revenue=1000
    )
    assert guarantee(fleet.screened()) == [(1_000_000, 0, 1_000_000)]


def test_a_failing_start_up_bid_is_mitigated_posted_and_can_be_consulted_on(client_for, analyst):
    starting(called_out(bid=USUAL), analyst, level=1000, bid=9000).import_all()
    (posting,) = postings.post(screen_day(DAY), None)
    assert (posting.guarantee_as_bid, posting.guarantee_mitigated) == (970_000, 170_000)
    assert posting.bids_in_words == "Start-up, hour beginning 08:00 EST."
    assert "Fails by $6,000.00" in client_for(analyst).get(posting.get_absolute_url()).text

    assert retested(posting, bids=competitive((8, "start_up"))) == 0
    for level, adjustment in [(200_000, 700_000), (300_000, 0)]:
        revised = RevisedLevel(resource_id="A", component="start_up", reference=level)
        assert retested(posting, levels=[revised]) == adjustment


def test_a_start_that_only_moved_from_its_day_ahead_hour_is_not_paid(analyst):
    fleet = starting(called_out(bid=USUAL), analyst, level=1000, bid=9000).bids("A", "DA", [10])
    run = fleet.schedule("A", "DA", at(10), 30, starts=1).screened()
    assert guarantee(run) == [(70_000, 70_000, 0)]


def test_a_start_with_no_start_up_bid_counts_as_none_and_the_trace_says_so(client_for, analyst):
    run = called_out().schedule("A", "RT", at(8), 30, "sre", starts=1).screened()
    assert guarantee(run) == [(1_100_000, 70_000, 1_030_000)]
    page = client_for(analyst).get(found(run, "guarantee_impact").get().get_absolute_url()).text
    assert "no start-up bid was imported" in page


def test_a_justified_bid_is_not_replaced(analyst):
    called_out().import_all()
    justify(analyst, component="min_gen")
    assert guarantee(screen_day(DAY)) == [(1_100_000, 420_000, 0)]


def test_settlement_figures_win_and_relief_is_added_to_them(client_for, analyst):
    (posting,) = postings.post(called_out().settled("A", "RT", 12_000, 500).screened(), None)
    assert (posting.guarantee_as_bid, posting.adjustment, posting.is_estimate) == (
        1_200_000,
        1_150_000,
        False,
    )
    assert "from the settlement system" in client_for(analyst).get(posting.get_absolute_url()).text
    # One hour's minimum generation bid is $1,750 above its default.
    assert retested(posting, bids=competitive((8, "min_gen"))) == 975_000
    assert retested(posting, bids=competitive(*((h, c) for h in (8, 9) for c in ("energy", "min_gen")))) == 0


def test_a_settlement_mitigates_nothing_without_a_failing_bid():
    assert guarantee(called_out(bid=USUAL).settled("A", "RT", 900, 100).screened()) == [(90_000, 90_000, 0)]


def test_a_settlement_stands_where_we_could_not_estimate():
    (posting,) = postings.post(called_out(mw=31).settled("A", "RT", 12_000, 500).screened(), None)
    assert posting.adjustment == 1_150_000
    assert len(posting.bids) == 4


def test_the_day_ahead_guarantee_covers_the_whole_schedule_and_is_not_posted(client_for, analyst):
    fleet = ImpactMarket().prices(*HISTORY, DAY).plant("A").runs_as_usual("A", *HISTORY)
    for which in ("DA", "RT"):
        fleet.bids("A", which, [8, 9], **RAISED).schedule("A", which, at(8), 30).schedule(
            "A", which, at(9), 30
        )
    run = fleet.screened()
    assert guarantee(run, "day_ahead_guarantee_impact") == [(1_100_000, 70_000, 1_030_000)]
    assert postings.post(run, None) == []
    page = client_for(analyst).get(found(run, "day_ahead_guarantee_impact").get().get_absolute_url()).text
    assert "The increase is $11,000.00 − $700.00 = $10,300.00" in page


def test_the_guarantee_of_a_generator_outside_the_control_area_is_not_mitigated():
    fleet = (
        ImpactMarket()
        .prices(*HISTORY, DAY)
        .plant("A", outside_control_area="yes")
        .runs_as_usual("A", *HISTORY)
    )
    assert guarantee(fleet.called_out("A").screened()) == [(1_100_000, 1_100_000, 0)]
    assert guarantee(fleet.settled("A", "RT", 9000, 0).screened()) == [(900_000, 900_000, 0)]


def test_the_trace_says_when_the_partys_total_leaves_a_resource_out(client_for, analyst):
    run = called_out().plant("B").schedule("B", "RT", at(8), 30).screened()
    page = client_for(analyst).get(found(run, "guarantee_impact").get().get_absolute_url()).text
    assert "The total leaves out 1 resource whose guarantee could not be worked out." in page


def test_withdrawing_less_than_was_scheduled_pays_no_minimum_generation():
    fleet = called_out(hours=[8], mw=-5).schedule("A", "DA", at(8), -20)
    assert fleet.screened().table("guarantee_costs")["min_gen_as_bid"].to_list() == [0]
