from typing import Any, NoReturn, Self

from django.conf import settings
from django.db import models
from django.utils import timezone

from mitigation.accounts.visibility import M, MonitoredQuerySet
from mitigation.cases.models import Case
from mitigation.core.records import PermanentRecordError

WITHDRAWAL = ["withdrawn_at", "withdrawn_by", "withdrawal_reason"]


class EntryQuerySet(MonitoredQuerySet[M]):
    def standing(self) -> Self:
        return self.filter(withdrawn_at=None)


class RegisterEntry(models.Model):
    """Never edited: a wrong entry is withdrawn, with a reason, and entered again."""

    reason = models.TextField()
    entered_at = models.DateTimeField(default=timezone.now)
    entered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    # Set where a case's decision made the entry.
    case = models.ForeignKey(Case, models.PROTECT, null=True, related_name="+")

    withdrawn_at = models.DateTimeField(null=True)
    withdrawn_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    withdrawal_reason = models.TextField(blank=True)

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding and kwargs.get("update_fields") != WITHDRAWAL:
            raise PermanentRecordError(f"A {self._meta.verbose_name} cannot be changed, only withdrawn.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise PermanentRecordError(f"A {self._meta.verbose_name} cannot be deleted, only withdrawn.")

    def obstacle_to_withdrawal(self) -> str | None:
        if self.withdrawn_at:
            return "It has already been withdrawn."
        return (
            f"It was decided in case {self.case}, and only another decision can change it."
            if self.case
            else None
        )
