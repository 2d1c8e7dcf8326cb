"""Facts that hold from a market day until the next entry: affiliations, and who bids a resource.

What is in force is read from the dates, so a change entered ahead takes effect with no task running.
"""

from collections.abc import Iterable
from datetime import date
from operator import attrgetter
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

from django.conf import settings
from django.db import models, transaction
from django.utils import timezone

from mitigation.accounts.visibility import M, MonitoredQuerySet
from mitigation.rules import wording
from mitigation.rules.errors import Refusal

if TYPE_CHECKING:
    from mitigation.accounts.models import User

# The date of an entry that holds for every day before the next one.
THE_START = date.min
STANDING = models.Q(withdrawn_at=None)


class DatedEntryQuerySet(MonitoredQuerySet[M]):
    def standing(self) -> Self:
        return self.filter(STANDING)

    def on(self, day: date) -> Self:
        """Each subject's entry in force on the day."""
        model: Any = self.model
        later = model.objects.standing().filter(
            effective_from__gt=models.OuterRef("effective_from"),
            effective_from__lte=day,
            **{model.SUBJECT: models.OuterRef(model.SUBJECT)},
        )
        return self.standing().filter(~models.Exists(later), effective_from__lte=day)


class DatedEntry(models.Model):
    """Never edited: it is withdrawn, or replaced by another entry for the same day."""

    # The names of the field that it is about, and of the field that it states.
    SUBJECT: ClassVar[str]
    FACT: ClassVar[str]

    effective_from = models.DateField(default=THE_START)
    reason = models.TextField()
    entered_at = models.DateTimeField(default=timezone.now)
    # Empty for an import on the command line.
    entered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    withdrawn_at = models.DateTimeField(null=True)
    withdrawn_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    withdrawal_reason = models.TextField(blank=True)

    class Meta:
        abstract = True
        ordering = ["-effective_from", "-pk"]

    @property
    def fact(self) -> Any:
        return getattr(self, self.FACT)

    @property
    def first_day(self) -> date | None:
        return None if self.effective_from == THE_START else self.effective_from

    @property
    def since(self) -> str:
        return f"from {wording.day(self.first_day) if self.first_day else 'the start'}"

    @property
    def status(self) -> str:
        today = timezone.localdate()
        if self.withdrawn_at:
            return "Withdrawn"
        if self.effective_from > today:
            return "To come"
        return "In force" if self._alike().on(today).first() == self else "Ended"

    def obstacle_to_withdrawal(self) -> str | None:
        return "It has already been withdrawn." if self.withdrawn_at else None

    @transaction.atomic
    def enter(self) -> bool:
        """Save it, unless it says what already holds on its day. Returns whether it was saved."""
        self._lock()
        held = self._alike().on(self.effective_from).first()
        if (held.fact if held else "") == self.fact:
            return False
        if held and held.effective_from == self.effective_from:
            held._strike(self.entered_by, "Replaced by a later entry.")
        self.save()
        return True

    def correct(self) -> bool:
        """Put it in the place of the entry in force today, unless it only anticipates one that is to come."""
        today = timezone.localdate()
        if self._alike().standing().filter(effective_from__gt=today, **{self.FACT: self.fact}).exists():
            return False
        held = self._alike().on(today).first()
        self.effective_from = held.effective_from if held else THE_START
        return self.enter()

    @transaction.atomic
    def withdraw(self, by: "User", reason: str) -> None:
        self._lock()
        self.refresh_from_db()
        if obstacle := self.obstacle_to_withdrawal():
            raise Refusal(obstacle)
        self._strike(by, reason)

    def _strike(self, by: "User | None", reason: str) -> None:
        self.withdrawn_at, self.withdrawn_by, self.withdrawal_reason = timezone.now(), by, reason
        self.save()

    def _alike(self) -> Any:
        return type(self)._default_manager.filter(**{self.SUBJECT: getattr(self, self.SUBJECT)})

    def _lock(self) -> None:
        subject = getattr(self, self.SUBJECT)
        type(subject).objects.select_for_update(no_key=True).get(pk=subject.pk)


E = TypeVar("E", bound=DatedEntry)


def in_force(standing: Iterable[E], day: date) -> list[E]:
    """As `on`, among entries that were read once for many days."""
    begun = sorted(
        (each for each in standing if each.effective_from <= day), key=attrgetter("effective_from")
    )
    return list({getattr(each, f"{each.SUBJECT}_id"): each for each in begun}.values())
