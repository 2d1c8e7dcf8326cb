"""Withdrawals, spreads, reserves, start-ups and parameters: their history, their test, and their justification."""

from datetime import date

import polars as pl
import pytest

from mitigation.rules import frames, justification, observations, other_conduct
from mitigation.rules.bidding import Bidding
from mitigation.rules.economic_withholding import conduct
from mitigation.rules.parameters import Parameters
from mitigation.rules.units import whole
from tests.markets import DAY, at
from tests.rules.frames import bid, cents, kw, levels, resource, schedule, start_up, stated

P = Parameters()
STORAGE = resource(withdrawal_eligible=True)
CURVE = [(-20, 10), (-10, 15), (10, 60)]
UNCONSTRAINED = (
    schedule(0)
    .select(*frames.RESOURCE_HOUR, area_threshold=whole(None), threshold_known=True, constrained=True)
    .clear()
)


def award(mw, hour=None, resource_id="A"):
    row = (resource_id, "RT", hour or at(8), "spin_10", kw(mw))
    return pl.DataFrame([row], frames.ANCILLARY_AWARDS, orient="row")


def with_reserve(curve=CURVE, **more):
    return bid(curve, **more).with_columns(spin_10_price=whole(400))


@pytest.mark.parametrize(
    ("mw", "awards", "accepted"),
    [
        (-10, [], [("spin_10", None), ("withdrawal", -10_000)]),
        (-9.999, [], [("spin_10", None)]),
        (0, [], []),
        (None, [award(0.001)], [("spin_10", None)]),
        (5, [award(0)], []),
        (5, [award(9, resource_id="B")], []),
    ],
)
def test_which_withdrawal_and_reserve_bids_were_accepted(mw, awards, accepted):
    bidding = Bidding(
        with_reserve(),
        schedules=frames.SCHEDULES.to_frame() if mw is None else schedule(mw),
        awards=pl.concat([frames.ANCILLARY_AWARDS.to_frame(), *awards]),
    )
    judged = observations.judged_bids(bidding, STORAGE, [], P).collect()
    assert sorted(judged.select("component", "from_kw").rows()) == accepted


def test_an_award_alone_does_not_make_a_parameter_accepted():
    bidding = Bidding(bid_parameters=stated(ramp_rate=3), awards=award(5))
    assert observations.judged_bids(bidding, STORAGE, [], P).collect().is_empty()


def test_like_hours_together_count_as_they_do_one_by_one():
    hours = [at(hour) for hour in range(4, 16)]
    bidding = Bidding(
        pl.concat(with_reserve([(10, 30 + n // 9)], hour=hour) for n, hour in enumerate(hours)),
        bid_parameters=pl.concat(stated(hour, min_run_time=2 + n // 7) for n, hour in enumerate(hours)),
        schedules=pl.concat(
            schedule(10, hour, commitment="oom" if hour == at(7) else "economic") for hour in hours
        ),
        awards=pl.concat(award(mw, hours[n]) for n, mw in [(2, 0), (4, 0.001), (5, 0.001), (10, 5)]),
    )
    together, apart = (
        observations.judged_bids(bidding, STORAGE, [], P, **way).filter(observations.COUNTS).collect()
        for way in ({}, {"keep_excluded": True})
    )
    totals = [
        sorted(each.group_by("component", "price").agg(pl.col("hours").sum()).rows())
        for each in (together, apart)
    ]
    assert (totals[0], together.height < apart.height) == (totals[1], True)
    wanted = observations.judged_bids(bidding, STORAGE, [], P, hour_by_hour=["A"]).collect()
    assert wanted.height == apart.height


@pytest.mark.parametrize(
    ("day", "skipped"), [(date(2026, 3, 6), False), (date(2026, 3, 7), True), (DAY, True)]
)
def test_only_the_bids_of_weekends_and_holidays_go_unread(day, skipped):
    assert observations.has_no_counting_hour(day, [DAY]) is skipped


@pytest.mark.parametrize(
    ("entry", "excluded"),
    [
        ({}, ["energy", "min_gen", "lbmp"]),
        ({"covers": "bids"}, ["energy", "min_gen"]),
        ({"covers": "min_gen", "market": "RT"}, ["min_gen"]),
        ({"market": "DA"}, []),
        ({"first_hour": 9}, []),
    ],
)
def test_what_an_analysts_exclusion_covers(entry, excluded):
    observed = schedule(0).join(pl.DataFrame({"component": ["energy", "min_gen", "lbmp"]}), how="cross")
    observed = observed.with_columns(observations.DAY, excluded=pl.lit(None, observations.REASON))
    usual = {
        "resource_id": "A",
        "covers": "all",
        "first_day": DAY,
        "last_day": DAY,
        "first_hour": 8,
        "last_hour": 8,
    }
    judged = observations.with_analysts_exclusions(
        observed, pl.DataFrame([usual | entry], observations.EXCLUSIONS)
    )
    assert judged.filter(excluded="by_analyst")["component"].to_list() == excluded


def judged(bidding, held, late_day=0):
    held = held.with_columns(method=pl.lit("bid"), down_hours=pl.when(component="start_up").then(whole(0)))
    starts = schedule(0).select(*frames.RESOURCE_HOUR, down_time=0, late_day=whole(late_day))
    energy = conduct(bidding.bids, held, UNCONSTRAINED, P)
    return other_conduct.conduct(bidding, STORAGE, held, starts, energy, UNCONSTRAINED, P)


@pytest.mark.parametrize(
    ("dollars", "late_day", "fails"),
    [(450, 5000, False), (450.01, 5000, True), (300, None, False), (300.01, None, None)],
)
def test_the_late_day_cost_raises_the_start_up_level(dollars, late_day, fails):
    tested = judged(Bidding(start_ups=start_up([(0, dollars)])), levels(("start_up", None, 100)), late_day)
    assert other_conduct.for_each_start(tested)["fails"].item() is fails


@pytest.mark.parametrize(
    ("blocks", "spread"), [([-20, -10, 0], (5000, 2000, -4500)), ([-10, 0], (5000, None, None))]
)
def test_a_spread_is_tested_against_the_spread_of_all_its_levels(blocks, spread):
    known = {-20: ("withdrawal", -20, 10), -10: ("withdrawal", -10, 12), 0: ("energy", 0, 30)}
    tested = judged(Bidding(bid(CURVE)), levels(*(known[block] for block in blocks)))
    assert tested.filter(component="hourly_spread").select("price", "reference", "excess").row(0) == spread


def test_the_days_spread_is_put_in_the_first_dearest_hour():
    rows = {"hour": [at(7), at(8), at(9)], "price": [1000, 7000, 7000], "reference": [1000, 3000, 2000]}
    blocks = pl.LazyFrame(rows | {"resource_id": "A", "market": "DA"})
    daily = other_conduct.spreads(blocks).filter(component="daily_spread").collect()
    assert daily.select("hour", "price", "highest", "reference").rows() == [(at(8), 6000, 7000, 2000)]


@pytest.mark.parametrize(
    ("times", "fails"),
    [
        ((5, 5, 2), [False, False, False]),
        ((5, 5, 2.01), [True, True, True]),
        ((5, 5.01, 2), [True, True, False]),
        ((4, 2, None), [False, False, None]),
        ((4.01, 2, None), [None, False, None]),
    ],
)
def test_six_hours_in_all_and_a_time_with_no_level(times, fails):
    """Each level is 2 hours. None stands for 4 hours bid with no level."""
    bids = dict(zip(["min_down_time", "min_run_time", "start_up_time"], times, strict=True))
    held = levels(*((name, None, 2) for name, hours in bids.items() if hours))
    tested = judged(
        Bidding(bid_parameters=stated(**{name: hours or 4 for name, hours in bids.items()})), held
    )
    assert tested["fails"].to_list() == fails
    assert ("time_total" in tested["set_by"]) == (fails[0] is True)


@pytest.mark.parametrize(("mw", "fails"), [(20, False), (20.01, True), (0.001, False)])
def test_the_minimum_operating_level_may_double(mw, fails):
    tested = judged(Bidding(bid([], (mw, 0))), levels(("min_gen_mw", None, 10)))
    assert tested["fails"].item() is fails


@pytest.mark.parametrize(
    ("component", "highest"),
    [("energy", 60), ("min_gen", 25), ("withdrawal", 15), ("spin_10", 4), ("start_up", 900)],
)
def test_a_bid_is_justified_only_if_all_of_it_is_within_the_accepted_price(component, highest):
    bidding = Bidding(with_reserve(min_gen=(4, 100)), start_up([(0, 500), (8, 900)]))
    limits = pl.DataFrame(
        {"highest_price": [None, cents(highest) - 1, cents(highest)], "component": component}
    )
    justified = schedule(0).select(frames.RESOURCE_HOUR).join(limits, how="cross")
    within = justification.within_price(justified, bidding, STORAGE, P)
    assert set(within["highest_price"]) == {None, cents(highest)}


def test_a_limit_is_stated_in_its_bids_unit():
    limits = [("start_up", 90_000), ("energy", None), ("ramp_rate", None)]
    assert [justification.limit_in_words(*limit) for limit in limits] == [
        "up to $900.00 per start",
        "at any price",
        "with no limit",
    ]
