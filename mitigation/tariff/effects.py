"""What a change would affect. The packages that know fill these lists at start-up."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass
from datetime import date
from typing import Protocol

from mitigation.accounts.models import User
from mitigation.rules.calendars import Calendar


@dataclass(frozen=True)
class Difference:
    """A finding that a change would add, remove or alter. `before` or `after` is empty where there is none."""

    kind: str
    party: str
    subject: str
    before: str
    after: str


@dataclass(frozen=True)
class DayTried:
    day: date
    differences: list[Difference]
    unchanged: int = 0
    # Why the day could not be screened.
    refusal: str = ""


# Inside it, the change is in force on every day.
Supposition = Callable[[], AbstractContextManager[None]]


class Screen(Protocol):
    def latest_day(self) -> date | None: ...

    def compare(self, days: list[date], supposition: Supposition) -> Iterator[DayTried]: ...


@dataclass(frozen=True, order=True)
class Move:
    """An open deadline that a new calendar counts differently. It names no party or case."""

    due_on: date
    name: str
    recounted: date
    told_to_party: bool
    # The new date has gone by already, so the deadline cannot be moved to it.
    is_past: bool

    @property
    def shortens_told_date(self) -> bool:
        return self.told_to_party and self.recounted < self.due_on and not self.is_past

    def happens(self, *, shorten: bool) -> bool:
        return not self.is_past and (shorten or not self.shortens_told_date)


@dataclass(frozen=True)
class Recount:
    before: Calendar
    after: Calendar
    # What changed, as a sentence that a Market Party may read.
    cause: str


class DeadlineKeeper(Protocol):
    def moves(self, recount: Recount) -> list[Move]: ...

    def move(self, recount: Recount, by: User, *, shorten: bool) -> list[Move]:
        """Make the moves that happen, and return all that were considered."""


SCREENS: list[Screen] = []
DEADLINE_KEEPERS: list[DeadlineKeeper] = []
