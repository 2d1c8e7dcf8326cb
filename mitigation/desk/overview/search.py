"""What the search box looks through. Every word has to be found."""

from collections.abc import Callable
from typing import Any

from django.db import models
from django.db.models import F, Q, QuerySet
from django.urls import reverse

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import ADMINISTRATORS, CASE_PARTICIPANTS, ISO_AND_MMU, SIGNED_IN
from mitigation.cases.models import Case, Determination, Document, Event
from mitigation.cases.models.case import cases_matching
from mitigation.cases.overview import MOST_ITEMS_SHOWN, SEARCH, Item, Panel
from mitigation.cases.queue import queue_for
from mitigation.core.text_search import matching
from mitigation.desk.overview.items import case_item, dotted, whose
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.screens.models import Posting

AROUND = 70
LATEST_CASES = 500


def newest_first(user: User, rows: QuerySet[Any], wanted: Q, case: str) -> list[Any]:
    """A panel's worth and one more, from the newest case back. `case` names the column with a row's case.

    A common word fills the panel from the latest cases, and for a rare one the index is quick. The planner
    cannot tell which it has, and a wrong guess reads the whole table, so each way is tried in turn.
    """
    most, found = MOST_ITEMS_SHOWN + 1, []
    latest = list(Case.objects.visible_to(user).order_by("-pk").values_list("pk", flat=True)[:LATEST_CASES])
    if len(latest) == LATEST_CASES:
        # A conditional expression hides the words from their index.
        unindexed = models.Case(models.When(wanted, then=True), default=False)
        found = list(rows.filter(unindexed, **{f"{case}__in": latest}).order_by(f"-{case}", "-pk")[:most])
    if len(found) < most:
        # And a sum hides the order from its own.
        found = list(rows.filter(wanted).order_by((F(case) + 0).desc(), "-pk")[:most])
    return found


def within_cases(title: str, model: Any, user: User, text: str, item: Callable[[Any], Item]) -> Panel:
    rows = model.objects.visible_to(user).prefetch_related("case")
    return Panel.uncounted(title, newest_first(user, rows, matching(text, *model.searched), "case_id"), item)


def excerpt(body: str, text: str) -> str:
    found = max(body.lower().find(word) for word in text.lower().split())
    start, end = max(found - AROUND, 0), max(found, 0) + 2 * AROUND
    return f"{'…' if start else ''}{body[start:end]}{'…' if end < len(body) else ''}"


@SEARCH.add(CASE_PARTICIPANTS, 10)
def cases(user: User, text: str) -> Panel:
    found = newest_first(user, queue_for(user), cases_matching(text), "pk")
    return Panel.uncounted("Cases", found, lambda case: case_item(case, user))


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

    return within_cases("Timelines", Event, user, text, item)


@SEARCH.add(ISO_AND_MMU, 60)
def determinations(user: User, text: str) -> Panel:
    def item(version: Determination) -> Item:
        label = dotted(version.case, f"Version {version.version}")
        return Item(label, version.case.get_absolute_url(), excerpt(version.reasons, text))

    return within_cases("Determinations", Determination, user, text, item)


@SEARCH.add(CASE_PARTICIPANTS, 70)
def documents(user: User, text: str) -> Panel:
    def item(document: Document) -> Item:
        return Item(document.name, document.get_absolute_url(), document.case.number)

    return within_cases("Documents", Document, user, text, item)
