from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mitigation.rules.calendars import Calendar, federal_holidays, nerc_holidays
from mitigation.rules.consultation import mmu_review_period
from mitigation.rules.market_time import hours_of
from mitigation.rules.parameters import Parameters
from tests.markets import at

FEDERAL = Calendar(federal_holidays)


@pytest.mark.parametrize(
    ("starts_on", "days", "ends_on"),
    [
        (date(2026, 6, 1), 1, date(2026, 6, 2)),
        (date(2026, 6, 5), 1, date(2026, 6, 8)),
        (date(2026, 6, 7), 1, date(2026, 6, 8)),
        (date(2026, 7, 2), 1, date(2026, 7, 6)),  # 4 July is a Saturday, so the Friday is closed
        (date(2027, 12, 30), 1, date(2028, 1, 3)),  # and New Year's Day 2028 closes a day of 2027
    ],
)
def test_counting_business_days(starts_on, days, ends_on):
    assert FEDERAL.count(starts_on, days).ends_on == ends_on


def test_a_count_names_only_the_holidays_that_lengthened_it():
    assert list(FEDERAL.count(date(2026, 6, 19), 15).holidays_skipped) == [date(2026, 7, 3)]


def test_a_period_keeps_the_holidays_that_it_was_counted_on():
    period = FEDERAL.count(date(2026, 7, 2), 2)
    assert list(period.holidays_skipped) == [date(2026, 7, 3)]
    assert Calendar.of([]).as_counted(period).count(date(2026, 7, 2), 2) == period


def test_a_change_adds_or_removes_a_holiday():
    calendar = Calendar(federal_holidays, {date(2026, 11, 27): "Day after", date(2026, 11, 11): None})
    assert not calendar.is_business_day(date(2026, 11, 27))
    assert calendar.is_business_day(date(2026, 11, 11))


def test_a_designated_holiday_moves_from_sunday_but_not_from_saturday():
    assert sorted(nerc_holidays(2021)) == [
        date(2021, 1, 1),
        date(2021, 5, 31),
        date(2021, 7, 5),
        date(2021, 9, 6),
        date(2021, 11, 25),
        date(2021, 12, 25),
    ]


@given(st.dates(date(2011, 1, 1), date(2040, 1, 1)), st.integers(1, 60))
def test_a_period_holds_exactly_its_business_days(starts_on, days):
    ends_on = FEDERAL.count(starts_on, days).ends_on
    assert FEDERAL.business_days_between(starts_on, ends_on) == days
    assert FEDERAL.business_days_between(starts_on, ends_on - timedelta(days=1)) == days - 1


def test_clock_change_days():
    assert [len(hours_of(date(2026, *day))) for day in [(3, 8), (3, 9), (11, 1)]] == [23, 24, 25]
    assert hours_of(date(2026, 11, 1))[-1] == at(23, date(2026, 11, 1))


@pytest.mark.parametrize(
    ("decide_by", "days"),
    [(None, 5), (date(2026, 6, 10), 5), (date(2026, 6, 9), 4), (date(2026, 6, 1), 1), (date(2026, 5, 1), 5)],
)
def test_the_mmu_review_leaves_the_iso_time_to_decide(decide_by, days):
    assert mmu_review_period(date(2026, 6, 1), decide_by, FEDERAL, Parameters()).business_days == days
