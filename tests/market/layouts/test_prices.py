from datetime import date

import pytest

from mitigation.market.models import DataKind
from mitigation.rules import frames
from mitigation.rules.market_time import hours_of
from tests.market.samples import five_minutes, held, hourly, places, prices, zipped

AUTUMN, SPRING = date(2019, 11, 3), date(2019, 3, 10)
AUTUMN_HOURS = [0, 1, 1, *range(2, 24)]
DAY_AHEAD, INTERVALS = "damlbmp_zone.csv", "realtime_zone.csv"


@pytest.mark.parametrize(("day", "hours"), [(AUTUMN, AUTUMN_HOURS), (SPRING, [0, 1, *range(3, 24)])])
def test_clock_change_days_have_their_hours_in_order(load, day, hours):
    record = load(prices(hourly(f"{day:%m/%d/%Y}", hours), [61761, 24138]), f"{day:%Y%m%d}{DAY_AHEAD}")
    rows = held(DataKind.DA_PRICES, day)
    assert rows.schema == frames.PRICES
    assert rows.filter(ptid=24138).rows() == [
        ("DA", 24138, hour, 100 * n, 50, -125) for n, hour in enumerate(hours_of(day))
    ]
    assert not record.warnings


@pytest.mark.parametrize("hours", [range(24), AUTUMN_HOURS[::-1], [0, 1, 1, 1, 2]])
def test_an_autumn_hour_that_order_does_not_settle_is_refused(refused, hours):
    [problem] = refused(prices(hourly("11/03/2019", hours)), DAY_AHEAD)
    assert "01:00 hour came twice on Nov 3, 2019" in problem.cause


def test_the_custom_report_s_zone_settles_the_autumn_hour(load):
    load(
        "Eastern Date Hour,Eastern Date Hour Time Zone,Zone PTID,"
        "DAM Zonal LBMP,DAM Zonal Losses,DAM Zonal Congestion\n"
        "11/3/19 1:00,EST,61761,2,0,0\n11/3/19 1:00,EDT,61761,1,0,0\n".replace(",", ";")
    )
    assert held(DataKind.DA_PRICES, AUTUMN)["lbmp"].to_list() == [100, 200]


def test_missing_hours_are_named(load):
    [warning] = load(prices(hourly(hours=[*range(5), *range(8, 23)])), DAY_AHEAD).warnings
    assert warning.cause == (
        "PTID 61761 has no day-ahead prices for the hours "
        "beginning 05:00 EST to 07:00 EST and 23:00 EST on Dec 19, 2019."
    )


def test_the_market_is_asked_for_where_nothing_tells(load, refused):
    [problem] = refused(prices(hourly()), "prices.csv")
    assert {"da-prices", "rt-prices"} <= set(problem.kinds)
    load(prices(hourly()), "prices.csv", kind="rt-prices")
    assert held(DataKind.RT_PRICES)["market"].unique().to_list() == ["RT"]


def test_the_name_of_the_zip_or_5_minute_stamps_tell_the_kind(load):
    load(zipped({"19.csv": prices(hourly())}), "20191201rtlbmp_zone_csv.zip")
    load(prices(five_minutes("12/19/2019")), "prices.csv")
    assert (held(DataKind.RT_PRICES).height, held(DataKind.RT_INTERVAL_PRICES).height) == (24, 1)


def test_a_name_that_tells_outweighs_the_option_with_a_warning(load):
    [warning] = load(prices(hourly()), DAY_AHEAD, kind="rt-prices").warnings
    assert "Day-ahead prices" in warning.cause
    assert held(DataKind.RT_PRICES).is_empty()


def test_a_misnamed_file_is_refused(refused):
    assert places(refused(prices(five_minutes("12/19/2019")), DAY_AHEAD))[0] == (2, "Time Stamp")
    assert "No hour is wholly covered" in refused(prices(hourly()), INTERVALS)[0].cause


def test_intervals_are_weighted_by_seconds_and_split_at_the_hour(load):
    ends = ["00:15:00", "00:30:00", "00:45:00", "00:45:36", "00:55:00", "01:05:00"]
    stamps = [f"12/19/2019 {end}" for end in ends]
    load(prices(stamps, lbmp=[0, 0, 0, "-1000.50", 0, 12]), INTERVALS)
    # 36 seconds at -$1,000.50 and 5 minutes at $12 come to -$9.005.
    assert held(DataKind.RT_INTERVAL_PRICES).select("lbmp", "losses").rows() == [(-901, 50)]


def test_the_second_0100_closes_the_last_daylight_time_interval(load):
    stamps = five_minutes("11/03/2019", last=115) + five_minutes("11/03/2019", 60, 120)
    load(prices(stamps, lbmp=[10] * 12 + [20] * 12 + [30] * 12), INTERVALS)
    assert held(DataKind.RT_INTERVAL_PRICES, AUTUMN).select("hour", "lbmp").rows() == list(
        zip(hours_of(AUTUMN), [1000, 2000, 3000], strict=False)
    )


def test_the_spring_interval_that_ends_at_0300_is_five_minutes_long(load):
    load(
        prices([*five_minutes("03/10/2019", last=115), "03/10/2019 03:00:00"], lbmp=[0] * 23 + [12]),
        INTERVALS,
    )
    assert held(DataKind.RT_INTERVAL_PRICES, SPRING)["lbmp"].to_list() == [0, 100]


def test_forecasts_are_left_out_with_a_warning(load):
    stamps = five_minutes("12/19/2019", last=180)
    record = load(prices(stamps[:18] + stamps[20::3]), INTERVALS)
    assert held(DataKind.RT_INTERVAL_PRICES).height == 1
    assert "after Dec 19, 2019, 01:30 EST are 15-minute forecasts" in record.warnings[0].cause


def test_a_lost_row_leaves_its_hour_without_a_price(load):
    lines = prices(five_minutes("12/19/2019"), [61761, 61752]).splitlines()
    load("\n".join(lines[:6] + lines[7:]), INTERVALS)
    assert held(DataKind.RT_INTERVAL_PRICES)["ptid"].to_list() == [61761]


def test_two_prices_for_one_interval_conflict(refused):
    stamps = five_minutes("12/19/2019")
    assert "conflicts with line 2" in refused(prices([*stamps, stamps[0]]), INTERVALS)[0].cause
