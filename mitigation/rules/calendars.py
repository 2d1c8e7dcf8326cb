"""The ISO's two holiday calendars, and counting in business days."""

import calendar
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cache

import holidays

from mitigation.rules.market_time import days_from

HolidaysOfYear = Callable[[int], Mapping[date, str]]


@cache
def federal_holidays(year: int) -> Mapping[date, str]:
    """US federal holidays as observed: the default for business days."""
    return dict(holidays.country_holidays("US", years=year, observed=True))


@cache
def nerc_holidays(year: int) -> Mapping[date, str]:
    """NERC's six: the default designated holidays of 23.3.1.4.1.1. Only a Sunday one moves."""
    six = ("New Year's Day", "Memorial Day", "Independence Day", "Labor Day", "Thanksgiving", "Christmas")
    return {
        day + timedelta(days=day.weekday() == calendar.SUNDAY): name
        for day, name in holidays.country_holidays("US", years=year, observed=False).items()
        if name.startswith(six)
    }


@dataclass(frozen=True)
class DayCount:
    """A period in business days, with what is needed to check it."""

    starts_on: date
    business_days: int
    ends_on: date
    holidays_skipped: Mapping[date, str]


@dataclass(frozen=True)
class Calendar:
    defaults: HolidaysOfYear
    # A name adds a holiday; None makes a default holiday a working day.
    changes: Mapping[date, str | None] = field(default_factory=dict)

    @classmethod
    def of(cls, days: Iterable[date]) -> "Calendar":
        return cls(lambda _year: {}, dict.fromkeys(days, "Holiday"))

    def changed(self, changes: Mapping[date, str | None]) -> "Calendar":
        return Calendar(self.defaults, {**self.changes, **changes})

    def as_counted(self, period: DayCount) -> "Calendar":
        """With the holidays that a period was counted on, whatever has become of them since."""
        days = days_from(period.starts_on, period.ends_on)[1:]
        return self.changed({day: period.holidays_skipped.get(day) for day in days})

    def holiday(self, day: date) -> str | None:
        return self.changes[day] if day in self.changes else self.defaults(day.year).get(day)

    def holidays_from(self, first: date, last: date) -> dict[date, str]:
        return {day: name for day in days_from(first, last) if (name := self.holiday(day))}

    def is_business_day(self, day: date) -> bool:
        return day.weekday() < calendar.SATURDAY and not self.holiday(day)

    def count(self, starts_on: date, business_days: int) -> DayCount:
        """The day of the event is day 0, whether or not it is a business day."""
        day, left = starts_on, business_days
        while left > 0:
            day += timedelta(days=1)
            left -= self.is_business_day(day)
        passed = self.holidays_from(starts_on + timedelta(days=1), day)
        skipped = {holiday: name for holiday, name in passed.items() if holiday.weekday() < calendar.SATURDAY}
        return DayCount(starts_on, business_days, day, skipped)

    def business_days_between(self, after: date, through: date) -> int:
        return sum(map(self.is_business_day, days_from(after + timedelta(days=1), through)))
