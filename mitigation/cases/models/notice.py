from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.accounts.visibility import VisibleQuerySet
from mitigation.jobs.models import Job


class NoticeQuerySet(VisibleQuerySet["Notice"]):
    def for_iso(self) -> Self:
        return self.all()

    def failed(self) -> Self:
        """Tried and not sent, whether or not it will be tried again."""
        return self.filter(sent_at=None).filter(
            ~models.Q(last_failure="") | models.Q(job__state=Job.State.FAILED)
        )


class Notice(models.Model):
    """An e-mail, kept whether or not there is a mail server. It carries a link, never bids or costs."""

    class Delivery(models.TextChoices):
        WAITING = "waiting", "Not sent yet"
        SENT = "sent", "Sent"
        OUTBOX = "outbox", "Kept in the outbox"
        WITHHELD = "withheld", "Not sent: the addressee was removed"

    party = models.ForeignKey(MarketParty, models.PROTECT, null=True, related_name="+")
    to = models.EmailField()
    subject = models.CharField(max_length=300)
    body = models.TextField()
    written_at = models.DateTimeField(default=timezone.now)
    delivery = models.CharField(max_length=10, choices=Delivery, default=Delivery.WAITING)
    sent_at = models.DateTimeField(null=True)
    last_failure = models.CharField(max_length=300, blank=True)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")

    objects = NoticeQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["id"], condition=models.Q(sent_at=None), name="unsent_notices")]

    def __str__(self) -> str:
        return self.subject

    def get_absolute_url(self) -> str:
        return reverse("notices:detail", args=[self.pk])

    @property
    def status(self) -> str:
        return "Could not be sent" if self.last_failure and not self.sent_at else self.get_delivery_display()

    @property
    def tone(self) -> str:
        if self.sent_at:
            return "good" if self.delivery == self.Delivery.SENT else ""
        if self.delivery == self.Delivery.WITHHELD:
            return ""
        return "bad" if self.last_failure else "info"
