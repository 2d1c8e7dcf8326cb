from datetime import date
from typing import Self

from django.db import models
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.cases.models.case import Case


class DataItemQuerySet(MonitoredQuerySet["DataItem"]):
    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(case__party__in=party_ids)

    def outstanding(self) -> Self:
        return self.filter(status__in=[DataItem.Status.ASKED, DataItem.Status.PROMISED])


class DataItem(models.Model):
    """Data that the ISO asked for (23.3.3.3.1.6.3), or that the party said would follow (23.3.3.3.1.5)."""

    class Status(models.TextChoices):
        ASKED = "asked", "Asked for"
        PROMISED = "promised", "To follow"
        PROVIDED = "provided", "Provided"
        DECLINED = "declined", "Will not be provided"

    case = models.ForeignKey(Case, models.PROTECT, related_name="data_items")
    description = models.TextField()
    asked_by_iso = models.BooleanField()
    listed_at = models.DateTimeField(default=timezone.now)
    wanted_by = models.DateField(null=True)
    expected_on = models.DateField(null=True)
    status = models.CharField(max_length=10, choices=Status)

    history = HistoricalRecords()
    objects = DataItemQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["status"], name="data_by_status")]

    def __str__(self) -> str:
        return self.description

    @property
    def is_outstanding(self) -> bool:
        return self.status in (self.Status.ASKED, self.Status.PROMISED)

    @property
    def due_on(self) -> date | None:
        return (self.expected_on or self.wanted_by) if self.is_outstanding else None

    @property
    def is_late(self) -> bool:
        return self.due_on is not None and self.due_on < timezone.localdate()
