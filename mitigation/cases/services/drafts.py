"""Keeping a Market Party's unsent requests."""

from dataclasses import asdict
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.db import transaction

from mitigation.accounts.models import User
from mitigation.cases.models import RequestDraft
from mitigation.cases.services import deadlines, steps
from mitigation.cases.services.deadlines import Standing
from mitigation.cases.uploads import DocumentsField, StoredFile
from mitigation.rules.calendars import Calendar


def filled_from(form: Any, path: str) -> RequestDraft | None:
    """The form as it is, valid or not. Without its Market Party there is none, and the form says so."""
    draft: RequestDraft | None = form.blank_draft()
    if draft is None:
        form.errors.clear()
        form.add_error(
            "resource", "Choose the resource first, so that the draft is kept for its Market Party."
        )
        return None
    draft.title, draft.path, draft.saved_by = draft.title[:300], path, form.user
    draft.typed, draft.documents = {}, {}
    for field in form.visible_fields():
        if isinstance(field.field, DocumentsField):
            draft.documents[field.name] = list(map(asdict, field.value()))
        else:
            draft.typed[field.name] = _storable(field.data)
    return draft


def _storable(value: Any) -> Any:
    """PostgreSQL's JSON cannot hold a null character."""
    if isinstance(value, list):
        return list(map(_storable, value))
    return value.replace("\0", "") if isinstance(value, str) else value


def files_left_out(form: forms.BaseForm) -> dict[str, list[str]]:
    """By field, why each file that was sent cannot be kept."""
    faults = {}
    for field in form:
        if isinstance(field.field, DocumentsField):
            try:
                field.field.to_python(field.data)
            except forms.ValidationError as error:
                faults[field.name] = error.messages
    return faults


def files_of(draft: RequestDraft) -> dict[str, list[StoredFile]]:
    return {name: [StoredFile(**file) for file in kept] for name, kept in draft.documents.items()}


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


def drop_sent(draft: RequestDraft, version: int) -> None:
    """It stays if a colleague has since added to it what was not sent."""
    RequestDraft.objects.filter(pk=draft.pk, version=version).delete()


def standing(draft: RequestDraft, calendar: Calendar) -> Standing:
    period = draft.deadline
    if period is None or period.dropped_at:
        return Standing("Not sent", "warn")
    left = (
        Standing("Period ended", "bad") if period.has_ended else deadlines.time_left(period.due_on, calendar)
    )
    return Standing(f"Not sent: {left.text.lower()}", "bad" if period.has_ended else "warn")
