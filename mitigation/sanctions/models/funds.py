"""Where collected money went. An amount below zero was recovered, after a credit or a refund."""

from django.db import models
from django.urls import reverse

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.visibility import MonitoredQuerySet, PartyQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.sanctions.models.billing import Invoice, InvoiceLine


class Distribution(PermanentRecord):
    number = models.CharField(max_length=30, unique=True)
    on = models.DateField("date")
    made_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    objects = MonitoredQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("sanctions:distribution", args=[self.number])


class Allocation(PermanentRecord):
    """What one distribution moved for one line of an invoice."""

    distribution = models.ForeignKey(Distribution, models.PROTECT, related_name="allocations")
    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="allocations")
    # Empty for the interest paid with a refund, which no line collected.
    line = models.ForeignKey(InvoiceLine, models.PROTECT, null=True, related_name="allocations")
    amount = models.BigIntegerField()
    # Recipients read these two.
    purpose = models.CharField(max_length=400)
    section = models.CharField(max_length=50)
    trace = models.JSONField(default=list)

    class Meta:
        ordering = ["pk"]


class Share(PermanentRecord):
    """A recipient sees its own, and nothing of the invoice behind it."""

    allocation = models.ForeignKey(Allocation, models.PROTECT, related_name="shares")
    # Empty for Rate Schedule 1.
    party = models.ForeignKey(MarketParty, models.PROTECT, null=True, related_name="+")
    amount = models.BigIntegerField()

    objects = PartyQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]

    @property
    def recipient(self) -> str:
        return self.party.name if self.party else "Rate Schedule 1"
