"""What is in force on a day."""

from datetime import date

from mitigation.accounts.models import User
from mitigation.rules import wording
from mitigation.rules.calendars import Calendar, HolidaysOfYear, federal_holidays, nerc_holidays
from mitigation.rules.errors import Refusal
from mitigation.rules.parameters import FIRST_DAY, Basis, Parameters
from mitigation.tariff.models import Confirmation, HolidayChange, ParameterChange


def parameters_on(day: date) -> Parameters:
    if day < FIRST_DAY:
        raise Refusal(
            f"No parameters are in force on {wording.day(day)}. They start on {wording.day(FIRST_DAY)}."
        )
    changes = ParameterChange.objects.filter(effective_from__lte=day)
    return Parameters.model_validate(dict(changes.values_list("name", "value")))


def unconfirmed_provisional(day: date) -> set[str]:
    """The Provisional parameters whose value on this day no administrator has confirmed."""
    in_force = dict(ParameterChange.objects.filter(effective_from__lte=day).values_list("name", "pk"))
    confirmed = {row.name: row.last_change_id or 0 for row in Confirmation.objects.all()}
    return {
        name
        for name, field in Parameters.model_json_schema()["properties"].items()
        if field["basis"] == Basis.PROVISIONAL and confirmed.get(name, -1) < in_force.get(name, 0)
    }


def confirm(name: str, by: User, reason: str) -> Confirmation:
    last_change = ParameterChange.objects.filter(name=name).order_by("pk").last()
    return Confirmation.objects.create(name=name, last_change=last_change, made_by=by, reason=reason)


def business_calendar() -> Calendar:
    return _calendar(HolidayChange.CalendarName.BUSINESS, federal_holidays)


def designated_calendar() -> Calendar:
    """The holidays that bid-based reference levels leave out (23.3.1.4.1.1)."""
    return _calendar(HolidayChange.CalendarName.DESIGNATED, nerc_holidays)


def _calendar(name: str, defaults: HolidaysOfYear) -> Calendar:
    changes = HolidayChange.objects.filter(calendar=name)
    return Calendar(defaults, {change.day: change.holiday or None for change in changes})
