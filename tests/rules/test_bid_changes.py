from datetime import date

import polars as pl
import pytest

from mitigation.rules import bid_changes, frames
from mitigation.rules.calendars import Calendar, federal_holidays
from mitigation.rules.parameters import Parameters
from mitigation.rules.revocations import Revoked, last_day_for_notice, revocation_period
from mitigation.rules.virtual_penalty import Position, Side, virtual_penalty
from tests.markets import at

PARAMETERS, CALENDAR, HOUR = Parameters(), Calendar(federal_holidays), at(8)
KEY = {"resource_id": "1", "hour": HOUR}


def changed(side, day_ahead, real_time, scheduled_mw, mitigated=False):
    """Pieces as (from MW, to MW, day-ahead $, real-time $). Every block's level is $30."""
    bids = [
        KEY
        | {
            "market": market,
            "curve_kw": [mw * 1000 for mw, _ in curve],
            "curve_price": [p * 100 for _, p in curve],
        }
        for market, curve in (("DA", day_ahead), ("RT", real_time))
    ]
    component = bid_changes.COMPONENT[side].value
    levels = pl.DataFrame(
        {"resource_id": "1", "market": market, "component": component, "from_kw": kw, "reference": 3000}
        for market in ("DA", "RT")
        for kw in range(-30_000, 30_000, 10_000)
    )
    replaced = pl.DataFrame([KEY | {"market": "DA", "component": component}]).filter(mitigated)
    resources = pl.DataFrame([{"resource_id": "1"}], frames.RESOURCES)
    offers = bid_changes.Offers(pl.DataFrame(bids, frames.BIDS), levels, replaced, resources)
    schedules = pl.DataFrame([KEY | {"market": "DA", "scheduled_kw": scheduled_mw * 1000}], frames.SCHEDULES)
    pieces = bid_changes.changed(side, bid_changes.scheduled_day_ahead(side, schedules), offers, PARAMETERS)
    assert set(pieces["reference"]) <= {3000}
    return pieces.select(pl.col("low_kw", "high_kw") // 1000, pl.col("da_price", "rt_price") // 100).rows()


def test_only_the_scheduled_mw_of_a_raised_bid_count():
    day_ahead, real_time = [(30, 40)], [(7, 35), (14, 40), (30, 200)]
    assert changed(Side.LOAD, day_ahead, real_time, 25) == [(14, 20, 40, 200), (20, 25, 40, 200)]
    assert changed(Side.LOAD, day_ahead, real_time, 14) == []
    assert changed(Side.LOAD, day_ahead, real_time, -25) == []


def test_an_unchanged_bid_is_raised_over_the_mitigated_day_ahead_one():
    assert changed(Side.LOAD, [(10, 200)], [(10, 200)], 10) == []
    assert changed(Side.LOAD, [(10, 200)], [(10, 200)], 10, mitigated=True) == [(0, 10, 30, 200)]


def test_lowered_bids_to_withdraw_are_the_mirror():
    day_ahead, real_time = [(-20, 50), (-10, 60), (20, 90)], [(-20, 40), (-10, 60), (20, 70)]
    assert changed(Side.SUPPLY, day_ahead, real_time, -15) == [(10, 15, 50, 40)]
    assert changed(Side.SUPPLY, day_ahead, real_time, 15) == []
    assert changed(Side.SUPPLY, day_ahead, real_time, -15, mitigated=True) == []


def fails(side, level, price, area_threshold=None, threshold_known=True):
    piece = {"level": level, "rt_price": price, "area_threshold": area_threshold}
    pieces = pl.DataFrame([piece], dict.fromkeys(piece, pl.Int64)).with_columns(
        threshold_known=threshold_known
    )
    return bid_changes.with_verdict(side, pieces, PARAMETERS)["fails"].item()


@pytest.mark.parametrize(
    ("side", "level", "area_threshold", "last_passing"),
    [
        (Side.LOAD, 4000, None, 14000),
        (Side.LOAD, 300, None, 1200),  # neither the $25 exemption nor the $75 band
        (Side.LOAD, -1000, None, 2000),
        (Side.LOAD, 4000, 850, 4850),
        (Side.LOAD, 4000, 20000, 14000),
        (Side.SUPPLY, 4000, None, -6000),
        (Side.SUPPLY, 2501, None, -5002),
        (Side.SUPPLY, 2500, None, -5000),
        (Side.SUPPLY, 0, None, -7500),
        (Side.SUPPLY, -2500, None, -10000),
        (Side.SUPPLY, 1000, 850, 150),
    ],
)
def test_each_threshold_must_be_exceeded(side, level, area_threshold, last_passing):
    assert fails(side, level, last_passing, area_threshold) is False
    assert fails(side, level, last_passing + bid_changes.sign(side), area_threshold) is True


def test_a_missing_level_or_area_threshold_is_no_pass():
    assert fails(Side.LOAD, None, 99_000) is None
    assert fails(Side.LOAD, 4000, 5000, threshold_known=False) is None
    assert fails(Side.LOAD, 4000, 14001, threshold_known=False) is True


def test_a_justified_level_covers_only_its_own_mw():
    pieces = pl.DataFrame([KEY | {"low_kw": 10, "high_kw": 20, "level": 30}])
    cut = bid_changes.with_level(pieces, pl.col("resource_id") == "1", 12, 15, 90)
    assert cut.select("low_kw", "high_kw", "level").rows() == [(10, 12, 30), (12, 15, 90), (15, 20, 30)]
    assert bid_changes.with_level(pieces, pl.col("resource_id") == "1", 20, 99, 90).equals(pieces)


def test_the_penalty_is_rounded_once_and_must_exceed_its_floor():
    half_cents, loss = [Position("", 500, 0, 1)] * 2, Position("", 9000, 5000, 100)
    assert virtual_penalty(Side.LOAD, [*half_cents, loss], PARAMETERS).amount == 1
    exactly = Position("", 10_000, 0, 10_000)
    assert not virtual_penalty(Side.LOAD, [exactly], PARAMETERS).measure_applies
    assert virtual_penalty(Side.LOAD, [exactly, *half_cents], PARAMETERS).measure_applies


def period(kind=Revoked.REAL_TIME_INCREASE, notice_on=date(2025, 11, 26), previous=None):
    return revocation_period(kind, date(2025, 10, 14), notice_on, previous, CALENDAR, PARAMETERS)


def test_a_first_revocation_skips_the_holiday_and_counts_its_first_day():
    first = period()
    assert (first.days, first.first_day, first.last_day) == (90, date(2025, 12, 1), date(2026, 2, 28))
    assert "Thanksgiving" in first.trace[1].text


def test_a_repeat_is_cut_short_and_keeps_both_dates():
    repeat = period(previous=date(2024, 12, 1))
    assert (repeat.days, repeat.last_day, repeat.full_last_day) == (180, date(2026, 4, 14), date(2026, 5, 29))


def test_only_real_time_increases_start_afresh_after_a_year():
    assert period(previous=date(2024, 11, 30)).days == 90
    assert period(Revoked.VIRTUAL_BIDS, previous=date(2019, 11, 30)).days == 180


def test_the_last_day_for_notice_leaves_one_day_to_run():
    last = last_day_for_notice(date(2025, 10, 14), CALENDAR, PARAMETERS)
    assert last == date(2026, 4, 12)
    assert period(notice_on=last).first_day == period(notice_on=last).last_day == date(2026, 4, 14)
    assert period(notice_on=date(2026, 4, 13)).first_day is None


def test_a_schedule_of_zero_is_scheduled_neither_way():
    rows = [KEY | {"market": "DA", "scheduled_kw": kw} for kw in (-1, 0, 1)]
    for side in Side:
        scheduled = bid_changes.scheduled_day_ahead(side, pl.DataFrame(rows, frames.SCHEDULES))
        assert scheduled["scheduled_kw"].to_list() == [1]


def test_a_change_of_one_cent_counts_from_the_first_kw_on_the_level_of_its_own_block():
    def pieces(side, kw, change):
        bids = [
            KEY | {"market": market, "curve_kw": sorted([kw, 20_000]), "curve_price": [price, 9000]}
            for market, price in (("DA", 4000), ("RT", 4000 + change))
        ]
        block = {"resource_id": "1", "market": "RT", "component": bid_changes.COMPONENT[side].value}
        levels = pl.DataFrame(block | {"from_kw": low, "reference": low} for low in (-10_000, 0, 10_000))
        unmitigated = pl.DataFrame([KEY | block]).clear()
        resources = pl.DataFrame([{"resource_id": "1"}], frames.RESOURCES)
        offers = bid_changes.Offers(pl.DataFrame(bids, frames.BIDS), levels, unmitigated, resources)
        scheduled = pl.DataFrame([KEY | {"scheduled_kw": abs(kw)}])
        return bid_changes.changed(side, scheduled, offers, PARAMETERS).select(
            "low_kw", "high_kw", "reference"
        )

    assert pieces(Side.LOAD, 10_000, 1).rows() == [(0, 10_000, 0)]
    assert pieces(Side.SUPPLY, -10_000, -1).rows() == [(0, 10_000, -10_000)]


def test_curves_that_only_touch_have_no_mw_in_common():
    assert changed(Side.LOAD, [(5, 40), (10, 90)], [(5, 40), (10, 90)], 10) == []


def test_the_band_near_zero_includes_its_ends():
    # At the tariff's figures both margins are $75 there.
    wider = Parameters(lowered_bid_near_zero_dollars=80)
    piece = pl.select(level=2500, rt_price=0, area_threshold=pl.lit(None, pl.Int64), threshold_known=True)
    assert bid_changes.with_verdict(Side.SUPPLY, piece, wider)["threshold"].item() == -5500


def test_the_workings_are_those_of_the_side():
    positions = [Position("8:00", 1000, 100_001, 1), Position("9:00", 0, 2, 1), Position("10:00", 1000, 1, 1)]
    steps = virtual_penalty(Side.SUPPLY, positions, PARAMETERS).trace
    assert steps[0].text.endswith("(day-ahead $1,000.01 − real-time $0.01) = $1,000.00.")
    assert ["adds nothing" in step.text for step in steps[:3]] == [False, False, True]
    assert (steps[-1].section, "does not apply" in steps[-1].text) == ("23.4.7.2.2", True)
    assert bid_changes.describe_test(Side.SUPPLY, PARAMETERS).startswith("A lowered bid")


@pytest.mark.parametrize(
    ("notice_on", "effect"),
    [
        ("2026-01-13", "ends within"),
        ("2026-01-14", "cuts"),
        ("2026-04-10", "cuts"),
        ("2026-04-13", "not imposed"),
    ],
)
def test_the_limit_is_explained_on_both_sides_of_its_day(notice_on, effect):
    _, counted, limited = period(notice_on=date.fromisoformat(notice_on)).trace
    assert counted.section == "23.4.7.3.1.1"
    assert effect in limited.text


def test_the_last_day_for_notice_is_found_day_by_day():
    assert last_day_for_notice(date(2025, 10, 13), CALENDAR, PARAMETERS) == date(2026, 4, 9)
    assert last_day_for_notice(date(2025, 10, 12), CALENDAR, PARAMETERS) == date(2026, 4, 8)
    assert last_day_for_notice(date(2025, 10, 11), CALENDAR, PARAMETERS) == date(2026, 4, 8)
