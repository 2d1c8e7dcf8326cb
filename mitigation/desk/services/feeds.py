"""The private iCal feed. It leaves the ISO's hands, so it names no party, resource, bid or cost."""

import hashlib
import secrets
from datetime import timedelta
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts import two_factor
from mitigation.accounts.models import User
from mitigation.cases.models import Deadline
from mitigation.desk.models import CalendarFeed

if TYPE_CHECKING:
    import icalendar


def _hashed(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def issue(user: User) -> str:
    """A new address, which ends the one before. It cannot be shown again."""
    token = secrets.token_urlsafe(32)
    CalendarFeed.objects.update_or_create(
        user=user, defaults={"token_hash": _hashed(token), "made_at": timezone.now()}
    )
    return settings.SITE_URL + reverse("feed_calendar", args=[token])


def revoke(user: User, **signal: Any) -> None:
    CalendarFeed.objects.filter(user=user).delete()


def owner_of(token: str) -> User | None:
    feed = CalendarFeed.objects.filter(token_hash=_hashed(token), user__is_active=True).first()
    return feed.user if feed and not two_factor.is_owed(feed.user) else None


def calendar_for(user: User) -> bytes:
    # Imported here, so that commands start without it.
    import icalendar

    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//Mitigation Desk//Deadlines//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", "Mitigation Desk deadlines")
    for deadline in Deadline.objects.visible_to(user).pending().select_related("case"):
        calendar.add_component(_describe(icalendar.Event(), deadline))
    return calendar.to_ical()


def _describe(event: "icalendar.Event", deadline: Deadline) -> "icalendar.Event":
    url = settings.SITE_URL + deadline.get_absolute_url()
    event.add("uid", f"deadline-{deadline.pk}@{urlsplit(settings.SITE_URL).hostname}")
    event.add("dtstamp", timezone.now())
    event.add("dtstart", deadline.due_on)
    event.add("dtend", deadline.due_on + timedelta(days=1))
    event.add("summary", f"{deadline.case}: {deadline.name}" if deadline.case else deadline.name)
    event.add(
        "description", f"Owed by: {deadline.get_owed_by_display()}. It ends at midnight Eastern.\n{url}"
    )
    event.add("url", url)
    event.add("class", "PRIVATE")
    event.add("transp", "TRANSPARENT")
    return event
