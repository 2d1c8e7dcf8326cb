from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.registers.forms import EntryForm
from mitigation.registers.models import WITHDRAWAL, RegisterEntry
from mitigation.rules.errors import Refusal

DOUBLE_CLICK = timedelta(seconds=30)


@transaction.atomic
def enter(form: EntryForm) -> Any:
    """The same entry from the same user within moments is a double click, and is made once."""
    User.objects.select_for_update(no_key=True).get(pk=form.user.pk)
    entry = form.instance
    stated = [
        field.attname for field in entry._meta.concrete_fields if field.name not in ("id", "entered_at")
    ]
    recent = type(entry).objects.filter(entered_by=form.user, entered_at__gte=timezone.now() - DOUBLE_CLICK)
    same = (other for other in recent if all(getattr(other, name) == getattr(entry, name) for name in stated))
    return next((other for other in same if _has_same_choices(other, form)), None) or form.save()


def _has_same_choices(entry: RegisterEntry, form: EntryForm) -> bool:
    names = (field.name for field in entry._meta.many_to_many)
    return all(set(getattr(entry, name).all()) == set(form.cleaned_data[name]) for name in names)


@transaction.atomic
def withdraw(entry: RegisterEntry, by: User, reason: str) -> None:
    entry.refresh_from_db(from_queryset=type(entry)._default_manager.select_for_update())
    if obstacle := entry.obstacle_to_withdrawal():
        raise Refusal(obstacle)
    entry.withdrawn_at, entry.withdrawn_by, entry.withdrawal_reason = timezone.now(), by, reason
    entry.save(update_fields=WITHDRAWAL)
