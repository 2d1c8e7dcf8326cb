from django.conf import settings
from django.db import models
from django.utils import timezone

from mitigation.core.records import PermanentRecord


class Change(PermanentRecord):
    reason = models.TextField()
    made_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True


class ParameterChange(Change):
    """A value that replaces the one in `rules.parameters` from a date."""

    name = models.CharField(max_length=100)
    value = models.JSONField()
    effective_from = models.DateField()

    class Meta:
        ordering = ["effective_from", "pk"]


class Confirmation(Change):
    """An administrator's word that a parameter is right: its first value, and each change made so far."""

    name = models.CharField(max_length=100)
    last_change = models.ForeignKey(ParameterChange, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]


class HolidayChange(Change):
    """A day added to a calendar's default holidays, or taken out. The latest change for a day stands."""

    class CalendarName(models.TextChoices):
        BUSINESS = "business", "ISO holidays"
        DESIGNATED = "designated", "Designated holidays"

    calendar = models.CharField(max_length=20, choices=CalendarName)
    day = models.DateField()
    # Empty when the day is made a working day.
    holiday = models.CharField(max_length=100, blank=True)

    class Meta:
        ordering = ["pk"]
