"""What is in force on a day."""

from datetime import date

from mitigation.rules import wording
from mitigation.rules.calendars import Calendar, HolidaysOfYear, federal_holidays, nerc_holidays
from mitigation.rules.errors import Refusal
from mitigation.rules.parameters import FIRST_DAY, Parameters
from mitigation.tariff.models import HolidayChange, ParameterChange


def parameters_on(day: date) -> Parameters:
    if day < FIRST_DAY:
        raise Refusal(
            f"No parameters are in force on {wording.day(day)}. They start on {wording.day(FIRST_DAY)}."
        )
    changes = ParameterChange.objects.filter(effective_from__lte=day)
    return Parameters.model_validate(dict(changes.values_list("name", "value")))


def business_calendar() -> Calendar:
    return _calendar(HolidayChange.CalendarName.BUSINESS, federal_holidays)


def designated_calendar() -> Calendar:
    """The holidays that bid-based reference levels leave out (23.3.1.4.1.1)."""
    return _calendar(HolidayChange.CalendarName.DESIGNATED, nerc_holidays)


def _calendar(name: str, defaults: HolidaysOfYear) -> Calendar:
    changes = HolidayChange.objects.filter(calendar=name)
    return Calendar(defaults, {change.day: change.holiday or None for change in changes})
