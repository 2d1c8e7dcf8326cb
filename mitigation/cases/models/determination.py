from typing import Self

from django.conf import settings
from django.db import models
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.visibility import VisibleQuerySet
from mitigation.cases.models.case import Case
from mitigation.cases.models.deadline import Deadline
from mitigation.cases.models.timeline import Document, Event
from mitigation.core.records import PermanentRecord


class DeterminationQuerySet(VisibleQuerySet["Determination"]):
    """A Market Party never sees one: it gets the letter."""

    def for_iso(self) -> Self:
        return self.all()

    def for_mmu(self) -> Self:
        return self.filter(review__routed_at__isnull=False)


class Determination(PermanentRecord):
    """One version of the ISO's preliminary determination. A change is a new version."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="determinations")
    version = models.PositiveIntegerField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    drafted_at = models.DateTimeField(default=timezone.now)
    outcome = models.CharField(max_length=200)
    reasons = models.TextField()
    # What approval will do, in the case type's own form.
    terms = models.JSONField()
    # The same for people, as the blocks of `cases.prose`. The MMU reads these and the letter repeats them.
    statement = models.JSONField()
    cited_documents = models.ManyToManyField(Document, related_name="+")
    cited_events = models.ManyToManyField(Event, related_name="+")
    iso_data = models.TextField(blank=True)

    searched = ("reasons", "iso_data")
    objects = DeterminationQuerySet.as_manager()

    class Meta:
        ordering = ["-version"]
        constraints = [models.UniqueConstraint(fields=["case", "version"], name="one_determination_version")]


class Review(models.Model):
    """The MMU's review of one version, and what the ISO made of it (23.3.3.3.1.6.2)."""

    class Recommendation(models.TextChoices):
        AGREE = "agree", "Agrees"
        CHANGE = "change", "Recommends changes"
        DISAGREE = "disagree", "Disagrees"

    determination = models.OneToOneField(Determination, models.PROTECT, related_name="review")
    routed_at = models.DateTimeField(null=True)
    deadline = models.OneToOneField(Deadline, models.PROTECT, null=True, related_name="+")

    reviewer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    reviewed_at = models.DateTimeField(null=True)
    recommendation = models.CharField(max_length=10, choices=Recommendation, blank=True)
    comment = models.TextField(blank=True)

    responder = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    responded_at = models.DateTimeField(null=True)
    response = models.TextField(blank=True)
    silence_recorded_at = models.DateTimeField(null=True)

    history = HistoricalRecords()

    @property
    def is_considered(self) -> bool:
        return bool(self.responded_at if self.reviewed_at else self.silence_recorded_at)
