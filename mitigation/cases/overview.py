"""What apps add to the home page, search and the calendar. Each registers its own in a module named `overview`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from mitigation.accounts.models import User
from mitigation.accounts.roles import Roles
from mitigation.cases.models import Deadline

ITEMS_SHOWN = 6
# Where there is no list to send the reader to.
MOST_ITEMS_SHOWN = 30


@dataclass(frozen=True)
class Item:
    label: str
    url: str
    detail: str = ""
    status: str = ""
    tone: str = ""


@dataclass(frozen=True)
class Panel:
    """The daily digest e-mails its title and count, so the title holds no bid or cost."""

    title: str
    count: int
    items: Sequence[Item]
    # The list that holds them all.
    url: str = ""
    # False for what is with someone else, or is only news. That alone causes no digest.
    needs_action: bool = True
    # True for what an ISO user has to do in person. The rest of the ISO's work is anyone's to pick up.
    is_own: bool = False
    # True where the count stops at the items shown, and there are more.
    has_more: bool = False

    @classmethod
    def of(
        cls, title: str, rows: QuerySet[Any], item: Callable[[Any], Item], url: str = "", **options: Any
    ) -> "Panel":
        most = ITEMS_SHOWN if url else MOST_ITEMS_SHOWN
        items = list(map(item, rows[:most]))
        return cls(title, rows.count() if len(items) == most else len(items), items, url, **options)

    @classmethod
    def uncounted(cls, title: str, found: Sequence[Any], item: Callable[[Any], Item]) -> "Panel":
        """For a search in a large table, where counting a common word would take seconds."""
        items = list(map(item, found[:MOST_ITEMS_SHOWN]))
        return cls(title, len(items), items, has_more=len(found) > len(items))


Source = Callable[..., Panel]


class Panels:
    def __init__(self) -> None:
        self._sources: list[tuple[int, Roles, Source]] = []

    def add(self, roles: Roles, order: int) -> Callable[[Source], Source]:
        def register(source: Source) -> Source:
            self._sources.append((order, roles, source))
            self._sources.sort(key=lambda entry: entry[0])
            return source

        return register

    def for_user(self, user: User, *args: str) -> list[Panel]:
        return [source(user, *args) for _, roles, source in self._sources if user.role in roles]


# Each source is called with the user.
TODAY = Panels()
# Each source is called with the user and the text.
SEARCH = Panels()
# For a deadline that has no case: a link to the record that it belongs to, if it is this app's.
DEADLINE_OWNERS: list[Callable[[User, Deadline], Item | None]] = []
