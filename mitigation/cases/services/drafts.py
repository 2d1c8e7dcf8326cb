"""Keeping a Market Party's unsent requests."""

from django.core.exceptions import PermissionDenied
from django.db import transaction

from mitigation.accounts.models import User
from mitigation.cases.models import RequestDraft
from mitigation.cases.services import deadlines, steps
from mitigation.cases.services.deadlines import Standing
from mitigation.rules.calendars import Calendar


@transaction.atomic
def keep(draft: RequestDraft, over: int | None = None, version: int = 0) -> RequestDraft:
    """Replace the draft that was opened. If a colleague has saved it since, both are kept."""
    if not (draft.saved_by.is_party and draft.party_id in draft.saved_by.party_ids):
        raise PermissionDenied
    steps.lock_parties([draft.party_id])
    others = RequestDraft.objects.visible_to(draft.saved_by).filter(path=draft.path)
    for other in others.filter(party=draft.party):
        # A double click.
        if (other.typed, other.documents) == (draft.typed, draft.documents):
            return other
    if over and others.filter(pk=over, version=version).exists():
        draft.pk, draft.version = over, version + 1
    draft.save()
    return draft


def discard(user: User, pk: int) -> None:
    RequestDraft.objects.visible_to(user).filter(pk=pk).delete()


def standing(draft: RequestDraft, calendar: Calendar) -> Standing:
    period = draft.deadline
    if period is None or period.dropped_at:
        return Standing("Not sent", "warn")
    left = (
        Standing("Period ended", "bad") if period.has_ended else deadlines.time_left(period.due_on, calendar)
    )
    return Standing(f"Not sent: {left.text.lower()}", "bad" if period.has_ended else "warn")
