from typing import Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.jobs.models import Job
from mitigation.tariff.catalogue import PARAMETERS, Parameter


class Change(PermanentRecord):
    """Every role may read these: a Market Party needs them to check the ISO's arithmetic."""

    reason = models.TextField()
    made_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True


class ParameterChange(Change):
    """A value that replaces the one in `rules.parameters` from a date."""

    name = models.CharField(max_length=100)
    value = models.JSONField(null=True)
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


class TrialQuerySet(MonitoredQuerySet["Trial"]):
    def for_administrator(self) -> Self:
        return self.all()


class Trial(models.Model):
    """A value tried on past days. It holds counts only, so that an administrator may read it."""

    name = models.CharField(max_length=100)
    value = models.JSONField(null=True)
    first_day = models.DateField()
    last_day = models.DateField()
    # What else was typed, kept for saving the change afterwards.
    effective_from = models.DateField(null=True)
    reason = models.TextField(blank=True)
    asked_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    asked_at = models.DateTimeField(default=timezone.now)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    # For each day: `day`, `in_force`, `refusal`, `unchanged`, and `kinds` with a count for each effect.
    days = models.JSONField(default=list)

    objects = TrialQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Trial of {self.parameter.worded(self.value)} for “{self.parameter}”"

    def get_absolute_url(self) -> str:
        return reverse("tariff:trial", args=[self.pk])

    @property
    def parameter(self) -> Parameter:
        return PARAMETERS[self.name]

    @property
    def totals(self) -> dict[str, int]:
        kinds = [kind for day in self.days for kind in day["kinds"]]
        return {effect: sum(kind[effect] for kind in kinds) for effect in Effect.values} | {
            "unchanged": sum(day["unchanged"] for day in self.days),
            "days_tried": sum(not day["refusal"] for day in self.days),
        }


class Effect(models.TextChoices):
    APPEAR = "appear", "Would appear"
    DISAPPEAR = "disappear", "Would disappear"
    CHANGE = "change", "Would change"


class TrialFinding(models.Model):
    """A finding that differs in a trial, by name. Only the ISO and the MMU read these."""

    trial = models.ForeignKey(Trial, models.PROTECT, related_name="findings")
    market_day = models.DateField()
    effect = models.CharField(max_length=10, choices=Effect)
    kind = models.TextField("finding")
    party = models.TextField("Market Party")
    subject = models.TextField()
    before = models.TextField("as things stand")
    after = models.TextField("with the change")

    objects = MonitoredQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
