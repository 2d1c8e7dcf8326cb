from datetime import UTC, date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mitigation.market.reading.cells import Remarked, Style
from mitigation.market.reading.dates import Day, Instant
from mitigation.market.reading.problems import Unreadable
from mitigation.rules.market_time import EASTERN


def read(cell, text, *beside, **style):
    style = Style(**style)
    cell.study([text, *beside], style)
    return cell.read(text, style)


@pytest.mark.parametrize(
    "text",
    [
        "2019-12-19T14:00:00-05:00",
        "2019-12-19 14:00-0500",
        "2019-12-19T19:00:00.000Z",
        "2019-12-19 14:00",
        "2019-12-19 13:59:59.997",
        "2019/12/19 14:00 EST",
        "12/19/2019 14:00",
        "12/19/19 2:00 PM",
        "12/19/2019 2 p.m.",
        "19DEC2019:14:00:00",
        "19-Dec-19 14:00",
        "Thursday, December 19, 2019 2:00 PM",
        "43818.5833333333",
    ],
)
def test_one_instant_in_many_forms(text):
    assert read(Instant(), text) == datetime(2019, 12, 19, 19, tzinfo=UTC)


def test_midnight_and_noon():
    hours = [read(Instant(UTC), f"2019-12-19 {time}") for time in ("12:00 AM", "12:00 PM", "24:00")]
    assert [(hour.day, hour.hour) for hour in hours] == [(19, 0), (19, 12), (20, 0)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2019-11-03 01:00", "came twice"),
        ("2019-03-10 02:00", "never came"),
        ("2019-07-01 12:00 EST", "not in force"),
        ("2019-12-19 14:30", "beginning of an hour"),
        ("2019-02-30 00:00", "not a date"),
        ("2019-12-19 14:00 PM", "not a date"),
        ("2019-12-19 14:00+99:00", "not a date"),
        ("0019-12-19 14:00", "years 1999"),
    ],
)
def test_doubtful_times_are_refused(text, cause):
    with pytest.raises(Unreadable, match=cause):
        read(Instant(on_the_hour=True), text)


def test_a_zone_tells_the_autumn_hours_apart():
    assert [read(Instant(), f"2019-11-03 01:00 {zone}").hour for zone in ("EDT", "EST")] == [5, 6]


def test_day_and_month_are_never_swapped_silently():
    assert read(Day(), "3/11/2019", "3/25/2019") == date(2019, 3, 11)
    assert read(Day(), "11/3/2019", named_date=(2019, 11, 3)) == date(2019, 11, 3)
    unproven, day_first = read(Day(), "3/11/2019"), read(Day(), "3/11/2019", "25/11/2019")
    assert unproven == Remarked(
        date(2019, 3, 11), "“3/11/2019” was read with the month first, as Mar 11, 2019."
    )
    assert day_first.value == date(2019, 11, 3)
    assert "day first" in day_first.remark


@pytest.mark.parametrize(
    ("texts", "separator"), [(["3.11.2019"], ","), (["3/11/2019"], ";"), (["25/11/2019", "11/25/2019"], ",")]
)
def test_an_order_in_real_doubt_is_refused(texts, separator):
    with pytest.raises(Unreadable, match="Write dates as 2019-12-19"):
        read(Day(), *texts, separator=separator)


@given(
    st.integers(946_800_000, 3_000_000_000),
    st.sampled_from(["%Y-%m-%dT%H:%M:%S%z", "%m/%d/%y %I:%M:%S %p %Z", "%d%b%Y:%H:%M:%S %Z"]),
)
def test_written_instants_are_read_back(seconds, form):
    instant = datetime.fromtimestamp(seconds, UTC)
    assert read(Instant(), instant.astimezone(EASTERN).strftime(form), month_first=True) == instant
