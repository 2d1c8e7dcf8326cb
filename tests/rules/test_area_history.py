from datetime import date, timedelta
from decimal import Decimal

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mitigation.rules import area_history, frames
from mitigation.rules.intervals import seconds_covered
from mitigation.rules.market_time import days_from, hours_of
from mitigation.rules.parameters import Parameters
from tests.markets import DAY, at, eastern
from tests.rules.calculating import answer
from tests.rules.frames import resource

YEAR = days_from(date(2025, 3, 2), date(2026, 3, 1))


def constraints(*rows, area="In-City", market="RT"):
    held = [(area, market, eastern(start), eastern(end), price, storm) for start, end, price, storm in rows]
    return pl.DataFrame(held, frames.CONSTRAINTS, orient="row")


@given(st.lists(st.tuples(st.integers(0, 60), st.integers(1, 30))))
def test_overlapping_intervals_count_once(spans):
    rows = [
        (at(0) + timedelta(minutes=start), at(0) + timedelta(minutes=start + length))
        for start, length in spans
    ]
    held = pl.DataFrame(rows, {name: frames.CONSTRAINTS[name] for name in ("start", "end")}, orient="row")
    assert seconds_covered(held) == 60 * len(
        {m for start, length in spans for m in range(start, start + length)}
    )


def test_an_interval_across_midnight_is_shared_between_its_days():
    held = constraints(("2026-03-01 23:40", "2026-03-02 00:05", 1, False))
    assert area_history.constrained_time(held, date(2026, 3, 1)) == [("In-City", "RT", 20 * 60, 0)]
    assert area_history.constrained_time(held, DAY) == [("In-City", "RT", 5 * 60, 0)]


@pytest.mark.parametrize(
    ("area", "market", "minutes"),
    [("In-City", "RT", (30, 50)), ("Elsewhere", "RT", (30, 0)), ("In-City", "DA", (60, 0))],
)
def test_storm_watch_adds_its_minutes_in_city_in_real_time_only(area, market, minutes):
    rows = [
        ("2026-03-02 08:00", "2026-03-02 08:30", 1, False),
        ("2026-03-02 08:20", "2026-03-02 09:20", 0, True),
    ]
    [(_, _, *seconds)] = area_history.constrained_time(constraints(*rows, area=area, market=market), DAY)
    assert tuple(second / 60 for second in seconds) == minutes


@pytest.mark.parametrize("day", [DAY, date(2024, 2, 29), date(2025, 3, 31)])
def test_the_twelve_months_follow_each_other_up_to_the_day_before(day):
    days = [each for first, last in area_history.periods(day) for each in days_from(first, last)]
    assert days == days_from(days[0], day - timedelta(days=1))
    assert len(days) in (365, 366)


def history(fuel=(), priced=YEAR, recorded=YEAR, storm_seconds=0):
    prices = [(day, "RT", 1, 3000) for day in priced for _ in hours_of(day)]
    return area_history.area_history(
        resource(fuel_index="GAS" if fuel else None),
        pl.DataFrame(prices, area_history.ZONE_PRICES, orient="row"),
        pl.DataFrame(
            [(day, "A", "RT", 5400, storm_seconds) for day in recorded],
            area_history.CONSTRAINED_DAYS,
            orient="row",
        ),
        pl.DataFrame([("GAS", day, price) for day, price in fuel], frames.FUEL_PRICES, orient="row"),
        DAY,
    )


def test_each_past_price_follows_the_fuel_index():
    year = history(fuel=[(YEAR[0], 2_000_000), (DAY, 3_000_000)])
    assert (year.average_price, year.constrained_hours) == (45, Decimal("547.5"))
    assert year.lacks(Parameters()) == []


def test_what_is_lacking_is_named():
    year = history(fuel=[(YEAR[5], 2_000_000)], priced=YEAR[1:], recorded=YEAR[61:])
    assert year.lacks(Parameters()) == [
        "24 of the 8,760 hourly zonal prices",
        "GAS fuel prices above zero for all of the period",
        "constraint records for 2 months",
    ]


def test_the_iso_may_accept_a_gap_in_the_prices():
    year = history(priced=YEAR[1:])
    assert (year.lacks(Parameters(area_prices_held_percent=99)), year.average_price) == ([], 30)


def test_storm_watch_adds_to_the_constrained_hours():
    assert history(storm_seconds=1800).constrained_hours == 730


@pytest.mark.parametrize(
    ("hours", "threshold", "words"),
    [(876, "10.00", "= $10.00"), (1, "8760.00", "= $8,760.00"), (0, None, "general test")],
)
def test_two_percent_of_the_price_spread_over_the_constrained_hours(hours, threshold, words):
    found = answer("area-threshold", average_price=50, constrained_hours=hours)
    assert (found.result["threshold"], words in found.trace[0].text) == (threshold, True)
