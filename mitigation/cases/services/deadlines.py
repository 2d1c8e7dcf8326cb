"""Setting deadlines, ending them, and saying how they stand."""

from calendar import SATURDAY
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any

from django.utils import timezone

from mitigation.cases.models import Actor, Deadline
from mitigation.rules import wording
from mitigation.rules.calendars import Calendar, DayCount
from mitigation.rules.consultation import Clock, has_ended
from mitigation.rules.market_time import days_from
from mitigation.tariff.services import business_calendar, parameters_on

THE_ISO = (Actor.ANALYST, Actor.SUPERVISOR)
# Colours a badge. What counts as due soon in lists and reminders is a parameter.
WARN_BUSINESS_DAYS = 5


@dataclass(frozen=True)
class Standing:
    text: str
    tone: str


@dataclass(frozen=True)
class CountedDay:
    day: date
    # None for a day that is skipped, and then the note says why.
    number: int | None
    note: str = ""


def set_deadline(clock: Clock, count: DayCount, owed_by: Actor, **fields: Any) -> Deadline:
    return Deadline.objects.create(
        name=clock.name,
        section=clock.section,
        reasonable_efforts=clock.is_target,
        owed_by=owed_by,
        starts_on=count.starts_on,
        business_days=count.business_days,
        due_on=count.ends_on,
        holidays_skipped={day.isoformat(): name for day, name in count.holidays_skipped.items()},
        **fields,
    )


def set_calendar_deadline(
    clock: Clock, starts_on: date, days: int, owed_by: Actor, **fields: Any
) -> Deadline:
    count = DayCount(starts_on, 0, starts_on + timedelta(days=days), {})
    return set_deadline(clock, count, owed_by, calendar_days=days, **fields)


def day_by_day(deadline: Deadline) -> list[CountedDay]:
    """From what was stored when it was counted, not from today's calendar."""
    holidays, number = deadline.count.holidays_skipped, 0
    days = [CountedDay(deadline.starts_on, 0, "The day of the event")]
    for day in days_from(deadline.starts_on + timedelta(days=1), deadline.due_on):
        skipped = holidays.get(day) or ("Weekend" if day.weekday() >= SATURDAY else "")
        if skipped and not deadline.calendar_days:
            days.append(CountedDay(day, None, skipped))
        else:
            number += 1
            days.append(CountedDay(day, number, "The last day" if day == deadline.due_on else ""))
    return days


def horizon(business_days: int, calendar: Calendar) -> date:
    """The latest date that has no more than so many business days left, whether or not it is one itself."""
    return calendar.count(timezone.localdate(), business_days + 1).ends_on - timedelta(days=1)


def due_soon() -> tuple[date, date]:
    today = timezone.localdate()
    return today, horizon(parameters_on(today).first_reminder_days, business_calendar())


def meet(deadlines: Iterable[Deadline], at: datetime | None = None) -> None:
    for deadline in deadlines:
        deadline.met_at, deadline.dropped_at = deadline.met_at or at or timezone.now(), None
        deadline.save()


def drop(deadlines: Iterable[Deadline]) -> None:
    for deadline in deadlines:
        deadline.dropped_at = timezone.now()
        deadline.save()


def time_left(
    due_on: date, calendar: Calendar, *, is_target: bool = False, every_day_counts: bool = False
) -> Standing:
    today = timezone.localdate()
    if due_on < today:
        return Standing("Past its target", "warn") if is_target else Standing("Overdue", "bad")
    if due_on == today:
        return Standing("Last day today", "warn")
    left = calendar.business_days_between(today, due_on)
    in_days = every_day_counts or not left
    words = wording.count((due_on - today).days, "day") if in_days else wording.count(left, "business day")
    return Standing(f"{words} left", "warn" if left <= WARN_BUSINESS_DAYS else "info")


def standing(deadline: Deadline, calendar: Calendar) -> Standing:
    if deadline.met_at:
        late = has_ended(deadline.due_on, deadline.met_at)
        if late and deadline.reasonable_efforts:
            return Standing("Met after its target", "warn")
        return Standing("Met late", "bad") if late else Standing("Met", "good")
    if deadline.dropped_at:
        return Standing("No longer applies", "")
    # A party's period is a right that runs out, not a duty that becomes overdue.
    if deadline.owed_by == Actor.PARTY and deadline.has_ended:
        return Standing("Period ended", "")
    return time_left(
        deadline.due_on,
        calendar,
        is_target=deadline.reasonable_efforts,
        every_day_counts=bool(deadline.calendar_days),
    )
