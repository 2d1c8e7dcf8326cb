"""What is in force on a day."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date

from mitigation.rules import wording
from mitigation.rules.calendars import Calendar, HolidaysOfYear, federal_holidays, nerc_holidays
from mitigation.rules.errors import Refusal
from mitigation.rules.parameters import FIRST_DAY, Basis, Parameters
from mitigation.tariff.catalogue import PARAMETERS
from mitigation.tariff.models import Confirmation, HolidayChange, ParameterChange

DEFAULT_HOLIDAYS: dict[str, HolidaysOfYear] = {
    HolidayChange.CalendarName.BUSINESS: federal_holidays,
    HolidayChange.CalendarName.DESIGNATED: nerc_holidays,
}

_supposed: ContextVar[tuple[tuple[str, object], ...]] = ContextVar("supposed", default=())


def parameters_on(day: date) -> Parameters:
    return parameters_on_each([day])[day]


def parameters_on_each(days: Collection[date]) -> dict[date, Parameters]:
    if (first := min(days)) < FIRST_DAY:
        raise Refusal(
            f"No parameters are in force on {wording.day(first)}. They start on {wording.day(FIRST_DAY)}."
        )
    made = ParameterChange.objects.filter(effective_from__lte=max(days))
    changes = list(made.values_list("effective_from", "name", "value"))

    def in_force(day: date) -> Parameters:
        values = {name: value for effective_from, name, value in changes if effective_from <= day}
        return Parameters.model_validate(values | dict(_supposed.get()))

    return {day: in_force(day) for day in days}


@contextmanager
def supposing(name: str, value: object) -> Iterator[None]:
    """Put a value in force for this thread alone, so that a trial reaches whatever is derived from it."""
    token = _supposed.set(((name, value),))
    try:
        yield
    finally:
        _supposed.reset(token)


def unconfirmed_provisional(day: date) -> set[str]:
    """The Provisional parameters whose value on this day no administrator has confirmed."""
    in_force = dict(ParameterChange.objects.filter(effective_from__lte=day).values_list("name", "pk"))
    confirmed = {row.name: row.last_change_id or 0 for row in Confirmation.objects.all()}
    return {
        name
        for name, parameter in PARAMETERS.items()
        if parameter.basis is Basis.PROVISIONAL and confirmed.get(name, -1) < in_force.get(name, 0)
    }


def business_calendar() -> Calendar:
    return calendar_named(HolidayChange.CalendarName.BUSINESS)


def designated_calendar() -> Calendar:
    """The holidays that bid-based reference levels leave out (23.3.1.4.1.1)."""
    return calendar_named(HolidayChange.CalendarName.DESIGNATED)


def calendar_named(name: str) -> Calendar:
    changes = HolidayChange.objects.filter(calendar=name)
    return Calendar(DEFAULT_HOLIDAYS[name], {change.day: change.holiday or None for change in changes})
