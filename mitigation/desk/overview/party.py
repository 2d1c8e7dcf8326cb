"""Today, for a Market Party."""

from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import PartyInvitation, User
from mitigation.accounts.roles import PARTIES
from mitigation.cases.drafts import with_standing
from mitigation.cases.models import Actor, DataItem, Deadline, Document, RequestDraft
from mitigation.cases.overview import DEADLINE_OWNERS, TODAY, Item, Panel
from mitigation.cases.queue import queue_for
from mitigation.cases.services.deadlines import standing
from mitigation.desk.overview.items import case_item, case_panel, deadline_panel, dotted, whose
from mitigation.rules import wording
from mitigation.screens.models import Posting
from mitigation.tariff.services import business_calendar

LETTERS_ARE_NEW_FOR = timedelta(days=30)


@TODAY.add(PARTIES, 5)
def invitations(user: User) -> Panel:
    def item(invitation: PartyInvitation) -> Item:
        detail = f"Answer by {wording.moment(invitation.expires_at)}"
        return Item(f"Act for {invitation.party}", reverse("accounts:parties"), detail)

    return Panel.of("Invitations", PartyInvitation.objects.addressed_to(user), item)


@TODAY.add(PARTIES, 20)
def due_soon(user: User) -> Panel:
    return deadline_panel("Due soon", user, status="soon", owed_by=Actor.PARTY.value)


@TODAY.add(PARTIES, 25)
def drafts(user: User) -> Panel:
    items = [
        Item(draft.title, draft.get_absolute_url(), "A draft is not a request.", standing.text, standing.tone)
        for draft, standing in with_standing(RequestDraft.objects.visible_to(user))
    ]
    return Panel("Drafts not sent", len(items), items)


@TODAY.add(PARTIES, 30)
def time_to_ask(user: User) -> Panel:
    calendar = business_calendar()

    def item(posting: Posting) -> Item:
        left = standing(posting.request_deadline, calendar)
        detail = dotted(
            whose(posting.party, user),
            f"Adjustment {wording.money(posting.adjustment)}",
            f"Ask by {wording.weekday(posting.request_deadline.due_on)}",
        )
        return Item(str(posting), posting.get_absolute_url(), detail, left.text, left.tone)

    running = (
        Posting.objects.visible_to(user)
        .current()
        .filter(adjustment__gt=0, request_deadline__in=Deadline.objects.pending())
        .select_related("party", "resource", "request_deadline")
        .order_by("request_deadline__due_on", "pk")
    )
    # Asking is a right. It joins the digest when it is due soon.
    return Panel.of("Time to ask for consultation", running, item, needs_action=False)


@TODAY.add(PARTIES, 40)
def data_owed(user: User) -> Panel:
    def item(data: DataItem) -> Item:
        due = data.due_on
        by = f"{'Late since' if data.is_late else 'By'} {wording.day(due)}" if due else "No date set"
        detail = dotted(whose(data.case.party, user), wording.clipped(data.description, 140))
        return Item(
            data.case.number, data.case.get_absolute_url(), detail, by, "bad" if data.is_late else "warn"
        )

    owed = DataItem.objects.visible_to(user).outstanding().filter(case__closed_at=None)
    return Panel.of("Data owed", owed.select_related("case__party"), item)


@TODAY.add(PARTIES, 50)
def waiting_on_you(user: User) -> Panel:
    """Apart from those that wait for Data, which have their own panel."""
    owing_data = DataItem.objects.outstanding().values("case")
    cases = queue_for(user).filter(waiting_on=Actor.PARTY).exclude(pk__in=owing_data)
    return Panel.of("Other answers owed", cases, lambda case: case_item(case, user))


@TODAY.add(PARTIES, 60)
def new_letters(user: User) -> Panel:
    def item(letter: Document) -> Item:
        return Item(
            letter.name,
            letter.get_absolute_url(),
            dotted(whose(letter.case.party, user), letter.case.title, wording.moment(letter.event.at)),
        )

    since = timezone.now() - LETTERS_ARE_NEW_FOR
    letters = Document.objects.visible_to(user).filter(is_letter=True, event__at__gte=since)
    # The keys alone are found in indexes, without reading every letter there has been.
    letters = Document.objects.filter(pk__in=list(letters.values_list("pk", flat=True)))
    title = f"Letters of the last {LETTERS_ARE_NEW_FOR.days} days"
    return Panel.of(title, letters.select_related("case__party", "event").reverse(), item, needs_action=False)


@TODAY.add(PARTIES, 70)
def open_cases(user: User) -> Panel:
    return case_panel("Open cases", user, needs_action=False)


def posting_of(user: User, deadline: Deadline) -> Item | None:
    posting = Posting.objects.visible_to(user).filter(request_deadline=deadline).last()
    return Item("Open the posting", posting.get_absolute_url()) if posting else None


DEADLINE_OWNERS.append(posting_of)
