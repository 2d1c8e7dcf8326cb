from datetime import timedelta

import polars as pl
import pytest

from mitigation.market.exports import EXPORTS
from mitigation.rules.market_time import EASTERN, days_from, hours_of
from mitigation.screens.demo import bid_conduct
from mitigation.screens.engine.economic_withholding import NO_TIME_TOTAL
from mitigation.screens.services.runs import screen_day
from tests.markets import DAY, HISTORY, USUAL, SmallMarket, at, with_history

pytestmark = pytest.mark.django_db
MONTH = days_from(DAY - timedelta(days=bid_conduct.DAYS_OF_HISTORY), DAY - timedelta(days=1))


def start_up_bid(market, hour, points, in_market="DA", **columns):
    for down_hours, cost in points.items():
        key = {"resource_id": "A", "market": in_market, "hour_beginning": hour}
        market.add("start_up_bids", **key, down_hours=down_hours, start_up_cost=cost, **columns)


def min_run(market, hour, hours, in_market="DA"):
    unbid = dict.fromkeys(["start_up_hours", "min_down_hours", "ramp_mw_per_min", "max_stops"], "")
    market.add(
        "bid_parameters", resource_id="A", market=in_market, hour_beginning=hour, min_run_hours=hours, **unbid
    )


def test_the_demos_planted_conduct_is_found_and_its_near_misses_are_not(client_for, analyst):
    market = SmallMarket().prices(*MONTH, DAY, zones=["WEST"])
    bid_conduct.list_twins(MONTH[0], market)
    for day in (*MONTH, DAY):
        bid_conduct.add_day(day, day == DAY, market)
    market.import_all()
    run = screen_day(DAY)
    found = {
        (resource_id, hour.astimezone(EASTERN).hour, component)
        for resource_id, _, hour, component in run.table("failing_bids").rows()
    }
    assert found == {
        (twin.id, edge.hour, component)
        for twin in bid_conduct.TWINS
        if twin.goes_beyond
        for edge in twin.edges
        for component in edge.fails
    }
    assert EXPORTS["conduct"](DAY).height == len(found)
    # Hot and cold starts have no history. Every other near miss was tested, and passed.
    assert set(run.table("other_conduct").filter(pl.col("fails").is_null())["component"]) == {"start_up"}
    findings = run.findings.filter(kind="economic_withholding")
    assert findings.count() == 18
    assert findings.get(component="ramp_rate").extent == "Up to 0.01 MW a minute under the threshold"
    for component, shown in [
        ("withdrawal", "-10 to 0 MW"),
        ("daily_spread", "$95.01 less -$40.00"),
        ("start_up", "with $100.00 for the next day"),
        ("min_down_time", "rose by more than 6 hours in all"),
    ]:
        assert shown in client_for(analyst).get(findings.get(component=component).get_absolute_url()).text


def test_a_start_up_level_rests_on_economic_starts_after_a_similar_down_time():
    market = SmallMarket().plant("A").prices(DAY).called_out("A")
    for number, day in enumerate(MONTH):
        commitment = "sre" if number == 5 else "economic"
        market.schedule("A", "DA", at(20, day), 30, commitment).schedule("A", "DA", at(21, day), 30)
        for hour in (20, 21):
            flag = "yes" if number == 6 else ""
            start_up_bid(market, at(hour, day), {0: 1000, 22: 2000, 23: 9000}, includes_next_day=flag)
        min_run(market, at(20, day), "4.25" if number == 7 else 4)
    start_up_bid(market, at(5), {0: 7000, 8: 6000})
    start_up_bid(market, at(6), {0: 7000, 8: "6000.01"})
    market.import_all()
    run = screen_day(DAY)
    levels = run.table("other_levels").filter(component="start_up")
    # The first start's down time is not known, and three more are excluded.
    assert levels.select("down_hours", "bid_hours", "reference").rows() == [(8, len(MONTH) - 4, 200_000)]
    assert run.table("start_up_conduct").select("price", "threshold", "fails").rows() == [
        (700_000, None, None),
        (600_001, 600_000, True),
    ]
    assert ("start_up_warm", "2000.00") in EXPORTS["reference-levels"](DAY).select(
        "component", "reference"
    ).rows()


@pytest.mark.parametrize(("days_of_prices", "added", "fails"), [(7, 15_000, False), (6, None, None)])
def test_the_late_day_level_is_for_day_ahead_and_sre_starts_and_is_never_guessed(
    enter, days_of_prices, added, fails
):
    market = SmallMarket().plant("A").prices(*MONTH[-days_of_prices:], DAY).runs_as_usual("A", *HISTORY)
    for in_market, hour in [("DA", 20), ("DA", 23), ("RT", 22), ("RT", 23)]:
        market.add_bid("A", in_market, at(hour), **USUAL)
        start_up_bid(market, at(hour), {0: "3000.01"}, in_market)
        min_run(market, at(hour), 4, in_market)
    market.schedule("A", "RT", at(23), 10, "sre").import_all()
    enter("estimated-levels", component="start_up", amount=1000)
    run = screen_day(DAY)
    # $25 x 10 MW x three hours of (1 - $20 / $25)
    assert run.table("start_hours")["late_day"].to_list() == [0, added, 0, added]
    assert run.table("start_up_conduct")["fails"].to_list() == [True, fails, True, fails]


def reserve_levels(market):
    market.import_all()
    screen_day(DAY)
    levels = EXPORTS["reference-levels"](DAY).filter(market="DA")
    return {row[2]: row[4:] for row in levels.rows() if "_10" in row[2]}


def test_reserve_levels_follow_awards_where_they_are_held_and_one_is_capped():
    market, hours = with_history("A"), [hour for day in HISTORY for hour in hours_of(day)]
    for hour in (*hours, at(8)):
        market.add_bid(
            "A", "DA", hour, **USUAL, columns={"10 Min Spin Cost": 3, "10 Min Non-Synch Cost": "2.51"}
        )
    assert reserve_levels(market) == {"spin_10": ("3.00", "bid"), "non_sync_10": ("2.51", "bid")}
    awards = SmallMarket()
    for hour in hours:
        awards.add(
            "awards", resource_id="A", market="DA", hour_beginning=hour, product="spin_10", awarded_mw=5
        )
    assert reserve_levels(awards) == {"spin_10": ("3.00", "bid"), "non_sync_10": ("2.52", "cap")}


def test_only_a_withdrawal_eligible_resource_has_withdrawals_and_spreads_tested():
    market = SmallMarket().plant("A", withdrawal_eligible="yes").plant("B").prices(DAY)
    for resource_id in "AB":
        market.add_bid(resource_id, "RT", at(8), [(-25, 5), (-12, 8), (0, 9), (30, 40)])
    market.import_all()
    tested = (
        screen_day(DAY).table("other_conduct").select("resource_id", "component", "from_kw", "price", "fails")
    )
    assert tested.rows() == [
        ("A", "hourly_spread", None, 3500, None),
        ("A", "withdrawal", -30_000, 500, None),
        ("A", "withdrawal", -20_000, 500, None),
        ("A", "withdrawal", -10_000, 800, None),
    ]


@pytest.mark.parametrize(("start_up_hours", "fails"), [(3, False), ("3.01", None)])
def test_a_time_without_a_level_leaves_the_total_untested(enter, start_up_hours, fails):
    market = SmallMarket().plant("A").prices(DAY).called_out("A")
    times = {"start_up_hours": start_up_hours, "min_run_hours": 7, "min_down_hours": 2}
    unbid = dict.fromkeys(["ramp_mw_per_min", "max_stops"], "")
    market.add("bid_parameters", resource_id="A", market="DA", hour_beginning=at(8), **times, **unbid)
    market.import_all()
    for component in ("min_run_time", "min_down_time"):
        enter("estimated-levels", component=component, amount=4)
    run = screen_day(DAY)
    tested = dict(run.table("other_conduct").select("component", "fails").rows())
    assert (tested["min_run_time"], tested["min_down_time"], tested["start_up_time"]) == (fails, False, None)
    assert (NO_TIME_TOTAL in run.table("not_tested")["reason"]) is (fails is None)


@pytest.mark.parametrize(("area", "is_lacking"), [("In-City", True), ("", False)])
def test_a_day_without_constraint_records_says_so_where_they_matter(area, is_lacking):
    SmallMarket().plant("A", zone="N.Y.C.", constrained_area=area).prices(DAY).called_out("A").import_all()
    assert ("constraint records" in [lack["data"] for lack in screen_day(DAY).lacks]) is is_lacking
