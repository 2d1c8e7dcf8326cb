"""What the search box looks through. Every word has to be found."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import ADMINISTRATORS, CASE_PARTICIPANTS, ISO_AND_MMU, SIGNED_IN
from mitigation.cases.models import Determination, Document, Event
from mitigation.cases.overview import MOST_ITEMS_SHOWN, SEARCH, Item, Panel
from mitigation.cases.queue import queue_for
from mitigation.core.text_search import latest, matching
from mitigation.desk.overview.items import case_item, dotted, whose
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.screens.models import Posting

AROUND = 70


def newest(title: str, rows: QuerySet[Any], text: str, item: Callable[[Any], Item]) -> Panel:
    found = latest(rows, matching(text, *rows.model.searched), MOST_ITEMS_SHOWN + 1)
    return Panel.uncounted(title, found.select_related("case"), item)


def excerpt(body: str, text: str) -> str:
    found = max(body.lower().find(word) for word in text.lower().split())
    start, end = max(found - AROUND, 0), max(found, 0) + 2 * AROUND
    return f"{'…' if start else ''}{body[start:end]}{'…' if end < len(body) else ''}"


@SEARCH.add(CASE_PARTICIPANTS, 10)
def cases(user: User, text: str) -> Panel:
    return Panel.uncounted("Cases", queue_for(user).matching(text), lambda case: case_item(case, user))


@SEARCH.add(SIGNED_IN, 20)
def parties(user: User, text: str) -> Panel:
    found = MarketParty.objects.visible_to(user).filter(matching(text, "name"))
    return Panel.of("Market Parties", found, lambda party: Item(party.name, party.get_absolute_url()))


@SEARCH.add(ADMINISTRATORS, 30)
def users(user: User, text: str) -> Panel:
    found = User.objects.visible_to(user).filter(matching(text, "name", "email"))
    return Panel.of(
        "Users", found, lambda row: Item(row.name, reverse("accounts:user", args=[row.pk]), row.email)
    )


@SEARCH.add(CASE_PARTICIPANTS, 30)
def resources(user: User, text: str) -> Panel:
    def item(resource: Resource) -> Item:
        return Item(resource.name, resource.get_absolute_url(), dotted(resource.pk, resource.zone))

    return Panel.of("Resources", Resource.objects.visible_to(user).filter(matching(text, "name", "id")), item)


@SEARCH.add(CASE_PARTICIPANTS, 40)
def postings(user: User, text: str) -> Panel:
    def item(posting: Posting) -> Item:
        return Item(
            str(posting),
            posting.get_absolute_url(),
            dotted(whose(posting.party, user), f"Adjustment {wording.money(posting.adjustment)}"),
        )

    found = (
        Posting.objects.visible_to(user).current().filter(matching(text, "resource__name", "resource__id"))
    )
    return Panel.of("Postings", found.select_related("party", "resource"), item)


@SEARCH.add(CASE_PARTICIPANTS, 50)
def events(user: User, text: str) -> Panel:
    def item(event: Event) -> Item:
        return Item(dotted(event.case, event.summary), event.get_absolute_url(), excerpt(event.body, text))

    return newest("Timelines", Event.objects.visible_to(user), text, item)


@SEARCH.add(ISO_AND_MMU, 60)
def determinations(user: User, text: str) -> Panel:
    def item(version: Determination) -> Item:
        label = dotted(version.case, f"Version {version.version}")
        return Item(label, version.case.get_absolute_url(), excerpt(version.reasons, text))

    return newest("Determinations", Determination.objects.visible_to(user), text, item)


@SEARCH.add(CASE_PARTICIPANTS, 70)
def documents(user: User, text: str) -> Panel:
    visible = Document.objects.visible_to(user)
    return newest(
        "Documents", visible, text, lambda row: Item(row.name, row.get_absolute_url(), row.case.number)
    )
