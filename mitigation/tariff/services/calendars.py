"""Changing a holiday calendar, and the deadlines that follow it."""

import hashlib
from calendar import SATURDAY
from collections import Counter
from dataclasses import dataclass
from datetime import date

from django.db import transaction

from mitigation.accounts.models import User
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.tariff.effects import DEADLINE_KEEPERS, DeadlineKeeper, Move, Recount
from mitigation.tariff.models import HolidayChange
from mitigation.tariff.services.in_force import DEFAULT_HOLIDAYS, calendar_named
from mitigation.tariff.services.parameters import take_turn


@dataclass(frozen=True)
class Holiday:
    day: date
    name: str
    is_added: bool
    is_removed: bool

    @property
    def is_weekend(self) -> bool:
        return self.day.weekday() >= SATURDAY


def year_of(calendar: str, year: int) -> list[Holiday]:
    """The year's holidays, with the default ones that were taken out."""
    defaults = {day: name for day, name in DEFAULT_HOLIDAYS[calendar](year).items() if day.year == year}
    held = calendar_named(calendar).holidays_from(date(year, 1, 1), date(year, 12, 31))
    return [
        Holiday(day, name, day not in defaults, day not in held)
        for day, name in sorted((defaults | held).items())
    ]


@dataclass(frozen=True)
class Preview:
    cause: str
    moves: list[Move]

    @property
    def groups(self) -> list[tuple[Move, int]]:
        return sorted(Counter(self.moves).items())

    @property
    def shortens_told_dates(self) -> bool:
        return any(move.shortens_told_date for move in self.moves)

    @property
    def digest(self) -> str:
        """Tells whether what is saved is what was shown."""
        return hashlib.sha256(repr((self.cause, self.groups)).encode()).hexdigest()


def preview(calendar: str, day: date, holiday: str) -> Preview:
    recount = _recount(calendar, day, holiday)
    return Preview(recount.cause, [move for keeper in _keepers(calendar) for move in keeper.moves(recount)])


@transaction.atomic
def change(
    calendar: str, day: date, holiday: str, reason: str, by: User, *, shorten: bool = False
) -> Preview:
    """Add a holiday, or with no name take one out. `shorten` also brings forward dates told to parties."""
    take_turn()
    recount = _recount(calendar, day, holiday)
    HolidayChange.objects.create(calendar=calendar, day=day, holiday=holiday, reason=reason, made_by=by)
    moves = [move for keeper in _keepers(calendar) for move in keeper.move(recount, by, shorten=shorten)]
    return Preview(recount.cause, moves)


def _keepers(calendar: str) -> list[DeadlineKeeper]:
    return DEADLINE_KEEPERS if calendar == HolidayChange.CalendarName.BUSINESS else []


def _recount(calendar: str, day: date, holiday: str) -> Recount:
    before, named = calendar_named(calendar), wording.weekday(day)
    held = before.holiday(day)
    if day.weekday() >= SATURDAY:
        raise Refusal(
            f"{named} falls on a weekend, which never counts. Give the day on which it is observed."
        )
    if holiday and held:
        raise Refusal(f"{named} is a holiday already: {held}.")
    if not holiday and not held:
        raise Refusal(f"{named} is not a holiday.")
    cause = (
        f"{named} is now a holiday ({holiday})." if holiday else f"{named} is no longer a holiday ({held})."
    )
    return Recount(before, before.changed({day: holiday or None}), cause)
