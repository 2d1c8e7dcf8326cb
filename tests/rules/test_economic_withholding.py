from datetime import timedelta

import polars as pl
import pytest

from mitigation.rules import frames
from mitigation.rules.constrained_areas import AREA_THRESHOLDS, constrained_hours
from mitigation.rules.economic_withholding import above_capability, conduct, with_threshold
from mitigation.rules.intervals import by_hour, clipped
from mitigation.rules.parameters import Parameters
from tests.markets import at
from tests.rules.frames import bid, cents, resource, schedule

UNKNOWN = object()


def constraint(start, end, market="RT", area="In-City", shadow_price=1, storm_watch=False):
    return pl.DataFrame(
        [(area, market, start, end, shadow_price, storm_watch)], frames.CONSTRAINTS, orient="row"
    )


def hours_in(constraints=None, schedules=None, area="In-City", thresholds=()):
    return constrained_hours(
        resource(area=area),
        frames.CONSTRAINTS.to_frame() if constraints is None else constraints,
        frames.SCHEDULES.to_frame() if schedules is None else schedules,
        pl.DataFrame(list(thresholds), AREA_THRESHOLDS, orient="row"),
    )


def fails(dollars, reference, market="RT", constrained=False, formula=UNKNOWN):
    level = {"resource_id": "A", "market": market, "component": "energy", "from_kw": 0, "method": "bid"}
    levels = pl.DataFrame([level]).with_columns(reference=pl.lit(reference and cents(reference), pl.Int64))
    thresholds = [] if formula is UNKNOWN else [("In-City", market, formula and cents(formula))]
    hours = hours_in(constraint(at(8), at(9), market) if constrained else None, thresholds=thresholds)
    return conduct(bid([(10, dollars)], market=market), levels, hours, Parameters())["fails"].item()


@pytest.mark.parametrize(
    ("highest_passing", "reference", "conditions"),
    [
        (72.04, 18.01, {}),
        (160, 60, {}),
        (24.99, 3, {}),
        (30, -15, {}),
        (15, 10, {"constrained": True, "formula": 5}),
        (72, 18, {"constrained": True, "formula": 90}),
        (108, 18, {"constrained": True, "formula": 90, "market": "DA"}),
        (72, 18, {"constrained": True, "formula": None, "market": "DA"}),
        (72, 18, {"formula": 5}),
    ],
)
def test_a_threshold_must_be_exceeded(highest_passing, reference, conditions):
    assert fails(highest_passing, reference, **conditions) is False
    assert fails(round(highest_passing + 0.01, 2), reference, **conditions) is True


def test_missing_input_is_never_a_pass():
    assert fails(999, None) is None
    assert fails(30, 18, constrained=True) is None
    assert fails(999, 18, constrained=True, market="DA") is None
    assert fails(999, 18, constrained=True) is True


def test_an_hour_is_constrained_if_any_part_of_it_is():
    touched = hours_in(constraint(at(9) - timedelta(seconds=1), at(10)))
    assert sorted(touched["hour"]) == [at(8), at(9)]
    assert hours_in(constraint(at(8), at(9), shadow_price=0)).is_empty()


@pytest.mark.parametrize(
    ("area", "market", "count"), [("In-City", "RT", 1), ("In-City", "DA", 0), ("East", "RT", 0)]
)
def test_storm_watch_and_call_outs_count_only_in_the_city_in_real_time(area, market, count):
    storm = constraint(at(8), at(9), market, area, shadow_price=0, storm_watch=True)
    assert hours_in(storm, area=area).height == count
    for commitment in ("oom", "sre"):
        assert (
            hours_in(schedules=schedule(5, market=market, commitment=commitment), area=area).height == count
        )


def test_an_interval_of_no_length_is_nowhere():
    instant = at(8) + timedelta(minutes=30)
    assert by_hour(constraint(instant, instant)).is_empty()
    assert clipped(constraint(at(7), at(8)), at(8), at(9)).is_empty()


@pytest.mark.parametrize(("mw", "count"), [(30, 0), (30.001, 1)])
def test_mw_above_the_capability_are_reported(mw, count):
    assert above_capability(bid([(mw, 20)]), resource()).height == count


@pytest.mark.parametrize(("level", "highest"), [(25, 35), (25.01, 100.04)])
def test_a_level_of_exactly_25_dollars_is_near_zero(level, highest):
    offered = pl.LazyFrame({"market": "RT", "reference": cents(level), "area_threshold": None})
    tested = with_threshold(offered, Parameters(withdrawal_near_zero_dollars=10), "withdrawal").collect()
    assert tested["threshold"].item() == cents(highest)
