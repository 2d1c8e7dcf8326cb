from datetime import date, timedelta

import polars as pl
import pytest

from mitigation.rules import frames, observations, start_ups
from mitigation.rules.bidding import Bidding
from mitigation.rules.parameters import Parameters
from tests.markets import DAY, at
from tests.rules.frames import schedule, start_up, stated

P = Parameters()
HELD = [DAY - timedelta(days=back) for back in range(4)]


def test_each_point_holds_in_every_band_that_it_reaches():
    offered = start_ups.offers(start_up([(2, 100), (8, 200), (60, 300)]), P).collect()
    assert offered.sort("down_from").select("down_hours", "down_from", "down_to", "price").rows() == [
        (0, 0, 8, 10_000),
        (8, 8, 48, 20_000),
        (48, 48, 60, 20_000),
        (48, 60, start_ups.FOR_EVER, 30_000),
    ]


@pytest.mark.parametrize(
    ("ran", "held", "down_time"),
    [
        ([(0.001, at(2)), (0, at(5))], HELD[:1], (5, True)),
        ([(10, at(23, HELD[1]))], HELD[:1], (8, False)),
        ([(10, at(1, HELD[3]))], [*HELD[:2], HELD[3]], (32, False)),
        ([(0, at(2))], HELD, (80, True)),
    ],
)
def test_the_down_time_is_counted_as_far_back_as_schedules_are_held(ran, held, down_time):
    schedules = pl.concat(schedule(*each) for each in ran)
    found = start_ups.with_down_time(schedule(10), schedules, held, P)
    assert found.select("down_time", "down_time_known").row(0) == down_time


def test_a_down_time_that_is_at_least_cold_is_known_well_enough():
    hours = pl.concat(schedule(10, hour) for hour in (at(23, HELD[1]), at(0)))
    found = start_ups.with_down_time(hours, frames.SCHEDULES.to_frame(), HELD[:3], P)
    assert found.select("down_time", "down_time_known").rows() == [(47, False), (48, True)]


@pytest.mark.parametrize(
    ("hour", "min_run", "hours"),
    [(at(8), 4, 0), (at(20), 4, 0), (at(20), 4.01, 1), (at(0, date(2026, 3, 8)), 24, 1), (at(20), 100, 96)],
)
def test_the_hours_of_a_minimum_run_that_fall_on_the_next_day(hour, min_run, hours):
    assert stated(hour, min_run_time=min_run).select(start_ups.hours_into_next_day()).item() == hours


@pytest.mark.parametrize(
    ("case", "judged"),
    [
        ({}, [(100, None)]),
        ({"last_ran": 6}, [(100, None)]),
        ({"last_ran": 7}, []),
        ({"last_ran": 7, "mw": 0}, []),
        ({"mw": 0}, []),
        ({"commitment": "sre"}, [(100, "sre")]),
        ({"min_run": 16}, [(100, None)]),
        ({"min_run": 17}, [(100, "next_day")]),
        ({"min_run": 17, "includes_next_day": False}, [(100, None)]),
        ({"includes_next_day": True}, [(100, "next_day")]),
        ({"last_ran": None}, [(200, "down_time")]),
    ],
)
def test_which_start_up_bids_count(case, judged):
    last_ran = case.get("last_ran", 0)
    schedules = [schedule(case.get("mw", 0.001), commitment=case.get("commitment", "economic"))]
    bidding = Bidding(
        start_ups=start_up([(0, 100), (8, 200)], case.get("includes_next_day")),
        bid_parameters=stated(min_run_time=case.get("min_run", 1)),
        schedules=pl.concat(schedules + ([] if last_ran is None else [schedule(10, at(last_ran))])),
    )
    found = observations.judged_start_ups(bidding, [DAY], P).collect()
    assert found.select(pl.col("price") // 100, "excluded").rows() == judged


def test_the_ends_of_runs_give_the_same_down_times_as_every_hour():
    hours = [*(at(hour, HELD[1]) for hour in (21, 22, 23)), *map(at, (0, 1, 2, 5, 6, 7, 8, 9, 10))]
    schedules = pl.concat(schedule(10, hour) for hour in hours).with_columns(
        starts=pl.when(pl.col("hour") == at(8)).then(pl.lit(1, pl.Int64))
    )
    ends = start_ups.ends_of_runs(schedules)
    starting = ends.filter("may_start")
    assert starting["hour"].to_list() == [hours[0], at(0), at(5), at(8)]
    assert ends.filter(~pl.col("may_start"))["hour"].to_list() == [hours[2], at(2), at(7), at(10)]
    assert start_ups.with_down_time(starting, ends, HELD, P).equals(
        start_ups.with_down_time(starting, schedules, HELD, P)
    )


def test_only_the_ends_of_runs_are_kept():
    hours = [at(22, HELD[1]), at(23, HELD[1]), *map(at, range(11))]
    ran = pl.concat(schedule(0 if hour == at(3) else 0.001, hour) for hour in hours)
    ran = ran.with_columns(starts=pl.when(hour=at(7)).then(1))
    kept = start_ups.ends_of_runs(
        pl.concat([ran, schedule(5, at(11), resource_id="B")], how="vertical_relaxed")
    )
    assert kept.filter("may_start")["hour"].to_list() == [hours[0], at(0), at(4), at(7), at(11)]
    assert kept.filter(~pl.col("may_start"))["hour"].to_list() == [hours[1], at(2), at(6), at(10)]
