from datetime import date
from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.models import MarketParty
from mitigation.cases.models.audience import AddressedQuerySet, Audience
from mitigation.cases.models.case import Actor, Case
from mitigation.cases.models.notice import Notice
from mitigation.rules import wording
from mitigation.rules.calendars import DayCount
from mitigation.rules.consultation import has_ended

UNMET = models.Q(met_at=None, dropped_at=None)
A_DUTY = ~models.Q(owed_by=Actor.PARTY.value)


class DeadlineQuerySet(AddressedQuerySet["Deadline"]):
    party_path = "party"

    def standing(self) -> Self:
        return self.filter(dropped_at=None)

    def unmet(self) -> Self:
        return self.filter(UNMET)

    def pending(self) -> Self:
        """Still to be met. A party's period is a right that runs out; the others become overdue."""
        return self.unmet().filter(A_DUTY | models.Q(due_on__gte=timezone.localdate()))

    def overdue(self) -> Self:
        return self.unmet().filter(A_DUTY, due_on__lt=timezone.localdate(), reasonable_efforts=False)

    def past_target(self) -> Self:
        return self.unmet().filter(A_DUTY, due_on__lt=timezone.localdate(), reasonable_efforts=True)


class Deadline(models.Model):
    """A period counted once from a dated event. Whether it has run out is read from the clock."""

    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    case = models.ForeignKey(Case, models.PROTECT, null=True, related_name="deadlines")
    # The notice whose sending meets it.
    notice = models.ForeignKey(Notice, models.PROTECT, null=True, related_name="deadlines")
    name = models.CharField(max_length=100)
    subject = models.CharField(max_length=300, blank=True)
    section = models.CharField(max_length=30)
    owed_by = models.CharField(max_length=20, choices=Actor.choices())
    audience = models.CharField(max_length=10, choices=Audience, default=Audience.ISO)

    starts_on = models.DateField()
    business_days = models.PositiveSmallIntegerField()
    # Set instead of `business_days` where every day counts. Such a period does not roll over a weekend.
    calendar_days = models.PositiveSmallIntegerField(default=0)
    holidays_skipped = models.JSONField(default=dict)
    due_on = models.DateField(db_index=True)
    # The tariff asks only that the ISO try. Such a date is a target, and is never overdue.
    reasonable_efforts = models.BooleanField(default=False)

    met_at = models.DateTimeField(null=True)
    # Set when it no longer applies: a revision restarted it, or its case ended otherwise.
    dropped_at = models.DateTimeField(null=True)

    history = HistoricalRecords()
    objects = DeadlineQuerySet.as_manager()

    class Meta:
        ordering = ["due_on", "pk"]
        # The periods that parties let run out stay unmet for ever, and far outnumber what is pending.
        indexes = [
            models.Index(fields=["due_on"], condition=UNMET & A_DUTY, name="unmet_duties"),
            models.Index(
                fields=["due_on", "-case"], condition=UNMET & models.Q(case__isnull=False), name="the_queue"
            ),
            models.Index(fields=["case", "due_on"], condition=UNMET, name="unmet_in_a_case"),
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("deadlines:detail", args=[self.pk])

    @property
    def period(self) -> str:
        if self.calendar_days:
            return wording.count(self.calendar_days, "calendar day")
        return wording.count(self.business_days, "business day")

    @property
    def count(self) -> DayCount:
        skipped = {date.fromisoformat(day): name for day, name in self.holidays_skipped.items()}
        return DayCount(self.starts_on, self.business_days, self.due_on, skipped)

    @property
    def is_pending(self) -> bool:
        """As `DeadlineQuerySet.pending`."""
        return not (self.met_at or self.dropped_at or (self.owed_by == Actor.PARTY and self.has_ended))

    @property
    def has_ended(self) -> bool:
        return has_ended(self.due_on, timezone.now())
