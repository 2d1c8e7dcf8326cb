"""How cases and deadlines read as lines of a panel."""

from typing import Any
from urllib.parse import urlencode

from django.urls import reverse

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.models import Actor, Deadline
from mitigation.cases.overview import Item, Panel
from mitigation.cases.queue import queue_for
from mitigation.cases.services.deadlines import standing
from mitigation.cases.status import status_for
from mitigation.cases.tables.cases import CaseFilter
from mitigation.cases.tables.deadlines import DeadlineFilter
from mitigation.cases.views.deadlines import standing_deadlines
from mitigation.rules import wording
from mitigation.tariff.services import business_calendar


def link(name: str, **filters: object) -> str:
    return f"{reverse(name)}?{urlencode(filters)}"


def dotted(*parts: object) -> str:
    return " · ".join(str(part) for part in parts if part)


def whose(party: MarketParty, user: User) -> str:
    """The party's name, unless the user acts for no other."""
    return "" if user.party_ids == [party.pk] else party.name


def case_item(case: Any, user: User) -> Item:
    """For a case from `queue_for`."""
    status = status_for(case, user)
    due = case.next_due and f"{case.next_due_for} by {wording.day(case.next_due)}"
    owed = status.next_action if user.is_party and case.waiting_on == Actor.PARTY else ""
    detail = dotted(whose(case.party, user), case.title, due or owed)
    label = dotted(case.number, case.workflow.label)
    return Item(label, case.get_absolute_url(), detail, status.label, status.tone)


def case_panel(
    title: str, user: User, *, needs_action: bool = True, is_own: bool = False, **filters: str
) -> Panel:
    """Made with the list's own filters, so that the count and the list behind it agree."""
    filters["show"] = "open"
    cases = CaseFilter(filters, queue_for(user))
    url = link("cases:queue", **filters)
    return Panel.of(
        title, cases.qs, lambda case: case_item(case, user), url, needs_action=needs_action, is_own=is_own
    )


def deadline_panel(title: str, user: User, **filters: str) -> Panel:
    calendar = business_calendar()

    def item(deadline: Deadline) -> Item:
        now = standing(deadline, calendar)
        case = deadline.case
        whose_case = case and user.is_iso and (f"with {case.handler}" if case.handler else "unassigned")
        about = case.title if case else deadline.subject
        detail = dotted(
            whose(deadline.party, user), about, f"by {wording.weekday(deadline.due_on)}", whose_case
        )
        url = (deadline.case or deadline).get_absolute_url()
        return Item(dotted(deadline.case, deadline.name), url, detail, now.text, now.tone)

    rows = DeadlineFilter(filters, standing_deadlines(user)).qs.select_related("case__assignee")
    return Panel.of(title, rows, item, link("deadlines:list", **filters), is_own=True)
