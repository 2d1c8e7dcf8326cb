"""What the register knows of a measure, and where it finds them. Each kind registers at start-up."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from datetime import date, datetime

from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.rules.market_time import end_of
from mitigation.rules.terms import Term


class EndReason(Term):
    TERM = "term", "End of its period"
    LIMIT = "limit", "Six-month limit (Section 23.4.8)"
    EARLY = "early", "Ended early by the ISO"
    RESCINDED = "rescinded", "Rescinded"
    TRANSFER = "transfer", "The resource was transferred"
    AFFILIATION = "affiliation", "No longer an Affiliate"


class Status(Term):
    TO_COME = "to_come", "Not started"
    IN_FORCE = "in_force", "In force"
    ENDED = "ended", "Ended"

    @property
    def tone(self) -> str:
        return {Status.TO_COME: "info", Status.IN_FORCE: "warn"}.get(self, "")


@dataclass(frozen=True)
class End:
    # The first instant at which the measure no longer applies.
    at: datetime
    reason: EndReason
    # What the bound party may be told besides, such as the ISO's reason.
    note: str = ""

    @property
    def when(self) -> str:
        return wording.ending(self.at)


def end_within(limit: date, last_day: date | None = None, early: End | None = None) -> End:
    """The first to come of a measure's own last day, an early end, and `remedies.last_day_of_measure`."""
    own = End(end_of(last_day), EndReason.TERM) if last_day else None
    note = f"Its period would have run through {wording.day(last_day)}." if last_day else ""
    return min(filter(None, [own, End(end_of(limit), EndReason.LIMIT, note), early]), key=lambda end: end.at)


def status_between(starts_at: datetime, ends_at: datetime) -> Status:
    """Read from the clock, so that a measure ends on time whether or not a task ran."""
    now = timezone.now()
    if now >= ends_at:
        return Status.ENDED
    return Status.IN_FORCE if now >= starts_at else Status.TO_COME


@dataclass(frozen=True)
class Measure:
    """One measure as it binds one Market Party. That party may read all of it."""

    kind: str
    # What it requires or forbids, in a sentence.
    terms: str
    url: str
    _: KW_ONLY
    # None where it binds every participant.
    party: MarketParty | None
    starts_at: datetime
    end: End
    resource: Resource | None = None
    # Empty where it is not confined to zones.
    zones: tuple[str, ...] = ()
    # Where it holds only in some of the hours between its start and its end.
    hours: tuple[datetime, ...] = ()
    # The terms for the market systems, such as {"side": "load", "limit_mw": "50"}.
    details: Mapping[str, str] = field(default_factory=dict)

    @property
    def label(self) -> str:
        return SOURCES[self.kind].label

    @property
    def section(self) -> str:
        return SOURCES[self.kind].section

    @property
    def place(self) -> str:
        return self.resource.name if self.resource else wording.series(list(self.zones))

    @property
    def status(self) -> Status:
        return status_between(self.starts_at, self.end.at)

    def applies_in(self, hour: datetime) -> bool:
        """An hour is governed by what holds at its beginning."""
        return self.starts_at <= hour < self.end.at and (not self.hours or hour in self.hours)


# The measures that the user may see. Those that ended before the instant, if one is given, may be left out.
Find = Callable[[User, datetime | None], Iterable[Measure]]


@dataclass(frozen=True)
class Source:
    label: str
    section: str
    find: Find


SOURCES: dict[str, Source] = {}


def measure_source(kind: str, label: str, section: str) -> Callable[[Find], Find]:
    def register(find: Find) -> Find:
        SOURCES[kind] = Source(label, section, find)
        return find

    return register
