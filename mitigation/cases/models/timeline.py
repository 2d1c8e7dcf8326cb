from typing import Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from mitigation.cases.models.audience import AddressedQuerySet, Audience
from mitigation.cases.models.case import Case
from mitigation.core import files
from mitigation.core.records import PermanentRecord

# The steps in which the MMU asks the ISO for more, and the ISO answers.
QUESTION, ANSWER = "ask-iso", "answer-mmu"
# How the entry that carries a decision letter begins, in every case type.
DECISION = "Decision issued"


class EventQuerySet(AddressedQuerySet["Event"]):
    def open_questions(self) -> Self:
        return self.filter(step=QUESTION).exclude(replies__step=ANSWER)


class DocumentQuerySet(AddressedQuerySet["Document"]):
    pass


class Event(PermanentRecord):
    case = models.ForeignKey(Case, models.PROTECT, related_name="events")
    at = models.DateTimeField(default=timezone.now)
    # Empty when the system acted.
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    step = models.CharField(max_length=50)
    summary = models.CharField(max_length=300)
    body = models.TextField(blank=True)
    audience = models.CharField(max_length=10, choices=Audience, default=Audience.ISO)
    reply_to = models.ForeignKey("self", models.PROTECT, null=True, related_name="replies")
    # Whether a determination may cite the body as Data.
    is_data = models.BooleanField(default=False)
    # Tells a form that was sent twice from two forms.
    submission = models.CharField(max_length=64, blank=True, db_index=True)
    # See `cases.chain`. Neither is shown to anyone.
    position = models.PositiveIntegerField(editable=False)
    digest = models.CharField(max_length=64, editable=False)

    searched = ("summary", "body")
    objects = EventQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["case", "position"], name="one_entry_a_position")]
        indexes = [
            models.Index(fields=["case", "id"], condition=models.Q(audience="party"), name="told_to_a_party"),
            models.Index(fields=["at", "id"], name="entries_by_time"),
            models.Index(fields=["id"], condition=models.Q(step=QUESTION), name="questions_of_the_mmu"),
        ]

    def get_absolute_url(self) -> str:
        return f"{self.case.get_absolute_url()}#event-{self.pk}"

    @property
    def is_decision(self) -> bool:
        return self.summary.startswith(DECISION)


class ChainEnd(models.Model):
    """The last entry of a timeline. Without it, a chain that was cut short would still be sound."""

    case = models.OneToOneField(Case, models.PROTECT, primary_key=True, related_name="+")
    position = models.PositiveIntegerField(default=0)
    digest = models.CharField(max_length=64)


class Document(PermanentRecord):
    case = models.ForeignKey(Case, models.PROTECT, related_name="documents")
    event = models.ForeignKey(Event, models.PROTECT, related_name="documents")
    name = models.CharField(max_length=255)
    path = models.CharField(max_length=200)
    size = models.PositiveBigIntegerField()
    is_letter = models.BooleanField(default=False)
    audience = models.CharField(max_length=10, choices=Audience, default=Audience.ISO)

    searched = ("name",)
    objects = DocumentQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        indexes = [
            models.Index(
                fields=["event", "case", "id"],
                condition=models.Q(is_letter=True, audience="party"),
                name="letters_to_parties",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("cases:document", args=[self.case.number, self.pk])

    @property
    def sha256(self) -> str:
        return files.checksum(self.path)
