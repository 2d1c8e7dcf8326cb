import pytest

from mitigation.market.models import Resource
from mitigation.measures.bid_changes.screen import NO_BID, NO_PRICE, TEST
from mitigation.screens.models import DefaultBid
from mitigation.screens.services import replays, safeguards
from mitigation.screens.services.runs import screen_day
from tests.markets import BIRCH, DAY, HISTORY, USUAL, at
from tests.measures.bid_changes import (
    AFFILIATE,
    ChangedBids,
    finding_in,
    lowered_with_supply,
    raised_with_load,
)

pytestmark = pytest.mark.django_db
KINDS = ["raised_bids", "lowered_bids"]


def test_the_penalty_counts_the_partys_own_load_in_failing_hours_once(client_for, mmu):
    market = raised_with_load().virtual("load", 10, zone="WEST", hours=[9, 10])
    market.virtual("supply", 500).virtual("load", 500, AFFILIATE).virtual("load", 500, BIRCH)
    market.plant("L", internal_controllable_line="yes", affiliate_group="Alder Group (fictional)")
    market.runs_as_usual("L", *HISTORY).schedule("L", "DA", at(8), 30).schedule("L", "DA", at(9), 30)
    market.add_bid("L", "DA", at(8), **USUAL)
    market.add_bid("L", "RT", at(8), [(30, 300)], USUAL["min_gen"])
    run = market.screened()

    finding = finding_in(run)
    assert (finding.hours, finding.extent) == (2, "2 resources; a penalty of $3,300.00")
    assert (
        "Plant L (Internal Controllable Line, WEST)" in client_for(mmu).get(finding.get_absolute_url()).text
    )
    assert run.table("not_tested").filter(test=TEST).select("resource_id", "reason").rows() == [("L", NO_BID)]
    assert not any(table.difference for table in replays.replay(run))


def test_a_penalty_of_exactly_the_floor_is_no_finding_and_a_missing_price_is_reported():
    market = ChangedBids().listed().priced(30).raised().virtual("load")
    run = market.virtual("load", zone="NORTH", hours=[8]).screened()

    assert not run.findings.filter(kind__in=KINDS)
    assert run.table("not_tested").filter(test=TEST)["reason"].to_list() == [NO_PRICE]


def test_a_constrained_hour_takes_the_areas_threshold_and_a_justified_bid_passes(analyst):
    market = ChangedBids().listed().priced(50).raised(price=51).virtual("load")
    market.add(
        "area_thresholds",
        area="Pocket",
        market="RT",
        effective_from=DAY,
        average_price=50,
        constrained_hours=876,
    )
    market.add("constraints", area="Pocket", market="RT", start=at(8), end=at(9), shadow_price=1)
    market.import_all()
    Resource.objects.filter(pk="G").update(constrained_area="Pocket")

    finding = finding_in(screen_day(DAY))
    assert (finding.hours, finding.amount) == (1, 150_000)

    safeguards.justify(Resource.objects.get(pk="G"), at(8), at(9), "It burned oil.", analyst, market="RT")
    assert not screen_day(DAY).findings.filter(kind__in=KINDS)


def test_a_default_bid_lowers_the_day_ahead_bid_that_is_compared(analyst, client_for):
    market = raised_with_load()
    for hour in (8, 9):
        market.add_bid("G", "DA", at(hour), [(20, 30), (30, 175)], USUAL["min_gen"])
    run = market.screened()
    assert not run.findings.filter(kind__in=KINDS)

    withheld = run.findings.get(kind="economic_withholding", market="DA")
    DefaultBid.objects.create(
        **{"finding": withheld, "party": withheld.party, "resource_id": "G", "entered_by": analyst},
        **{
            "market": "DA",
            "component": "energy",
            "conduct_on": DAY,
            "starts_at": at(9),
            "expires_at": at(12),
        },
    )
    finding = finding_in(screen_day(DAY))
    assert finding.hours == 1
    assert "$40.00, mitigated from $175.00" in client_for(analyst).get(finding.get_absolute_url()).text


def test_lowered_bids_count_for_a_generator_and_not_for_a_line():
    finding = finding_in(lowered_with_supply().screened())
    assert (finding.kind, finding.amount) == ("lowered_bids", 150_000)

    Resource.objects.filter(pk="B").update(internal_controllable_line=True)
    assert not screen_day(DAY).findings.filter(kind__in=KINDS)


def test_a_day_without_virtual_schedules_says_so_where_earlier_days_have_them():
    run = ChangedBids().listed().priced(50).raised().virtual("load", day=HISTORY[-1]).screened()
    assert "virtual schedules" in [lack["data"] for lack in run.lacks]
