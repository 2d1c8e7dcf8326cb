"""Setting deadlines, ending them, and saying how they stand."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django.utils import timezone

from mitigation.cases.models import Actor, Deadline
from mitigation.rules import wording
from mitigation.rules.calendars import Calendar, DayCount
from mitigation.rules.consultation import Clock, has_ended

DUE_SOON_BUSINESS_DAYS = 5


@dataclass(frozen=True)
class Standing:
    text: str
    tone: str


def set_deadline(clock: Clock, count: DayCount, owed_by: Actor, **fields: Any) -> Deadline:
    return Deadline.objects.create(
        name=clock.name,
        section=clock.section,
        owed_by=owed_by,
        starts_on=count.starts_on,
        business_days=count.business_days,
        due_on=count.ends_on,
        holidays_skipped={day.isoformat(): name for day, name in count.holidays_skipped.items()},
        **fields,
    )


def meet(deadlines: Iterable[Deadline], at: datetime | None = None) -> None:
    for deadline in deadlines:
        deadline.met_at, deadline.dropped_at = deadline.met_at or at or timezone.now(), None
        deadline.save()


def drop(deadlines: Iterable[Deadline]) -> None:
    for deadline in deadlines:
        deadline.dropped_at = timezone.now()
        deadline.save()


def time_left(due_on: date, calendar: Calendar) -> Standing:
    today = timezone.localdate()
    if due_on < today:
        return Standing("Overdue", "bad")
    if due_on == today:
        return Standing("Last day today", "warn")
    left = calendar.business_days_between(today, due_on)
    return Standing(
        f"{wording.count(left, 'business day')} left", "warn" if left <= DUE_SOON_BUSINESS_DAYS else "info"
    )


def standing(deadline: Deadline, calendar: Calendar) -> Standing:
    if deadline.met_at:
        late = has_ended(deadline.due_on, deadline.met_at)
        return Standing("Met late", "bad") if late else Standing("Met", "good")
    if deadline.dropped_at:
        return Standing("No longer applies", "")
    # A party's period is a right that runs out, not a duty that becomes overdue.
    if deadline.owed_by == Actor.PARTY and deadline.has_ended:
        return Standing("Period ended", "")
    return time_left(deadline.due_on, calendar)
