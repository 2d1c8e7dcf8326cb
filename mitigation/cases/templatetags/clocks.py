from collections.abc import Iterable
from datetime import date
from typing import Any

from django import template

from mitigation.cases.models import DataItem, Deadline
from mitigation.cases.services.deadlines import THE_ISO, standing
from mitigation.tariff.services import business_calendar

register = template.Library()


@register.inclusion_tag("cases/next_deadline.html")
def next_deadline(deadlines: list[Deadline]) -> dict[str, Any]:
    """The nearest that is still to be met. On a phone the clocks are a long way down the page."""
    nearest = next((deadline for deadline in deadlines if deadline.is_pending), None)
    return {
        "deadline": nearest,
        "standing": nearest and standing(nearest, business_calendar()),
        # One deadline spans the analyst's draft and the supervisor's approval, so neither is named.
        "is_the_isos": nearest and nearest.owed_by in THE_ISO,
    }


@register.filter
def first_due(items: Iterable[DataItem]) -> date | None:
    """Data has no clock, so its date would otherwise be taken for that of the ISO's next deadline."""
    return min((item.due_on for item in items if item.due_on), default=None)


@register.inclusion_tag("cases/clock.html")
def clock(deadline: Deadline) -> dict[str, Any]:
    """A deadline with how it stands and how it was counted."""
    calendar = business_calendar()
    return {
        "deadline": deadline,
        "standing": standing(deadline, calendar),
        "calendar_changed": not deadline.calendar_days
        and calendar.count(deadline.starts_on, deadline.business_days) != deadline.count,
        "holidays": sorted(deadline.count.holidays_skipped.items()),
    }
