"""Extraordinary costs (23.3.3.3.2)."""

from datetime import date

from django.db import models
from simple_history.models import HistoricalRecords

from consultations.models.guarantee import ConsultedResult, GuaranteeConsultation
from mitigation.cases.models import Case, Event
from mitigation.registers.models import EntryQuerySet, RegisterEntry
from mitigation.rules import wording
from mitigation.rules.extraordinary_costs import CostCategory


class CostClaim(models.Model):
    result = models.ForeignKey(ConsultedResult, models.PROTECT, related_name="claims")
    category = models.CharField(max_length=20, choices=CostCategory.choices)
    amount = models.BigIntegerField()
    description = models.TextField()
    received_at = models.DateTimeField()
    # Holds the documents and the attestation.
    event = models.OneToOneField(Event, models.PROTECT, related_name="+")
    # Set by the decision, and by any later one that takes costs back.
    accepted = models.BigIntegerField(null=True)
    taken_back = models.BigIntegerField(default=0)

    history = HistoricalRecords()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_category_display()

    @property
    def kept(self) -> int:
        return (self.accepted or 0) - self.taken_back


class CostTakeBack(Case):
    """A second look at costs that a consultation accepted (23.3.3.3.2.3)."""

    consultation = models.ForeignKey(GuaranteeConsultation, models.PROTECT, related_name="take_backs")


class CloseOutQuerySet(EntryQuerySet["CloseOut"]):
    def day_for(self, market_day: date) -> date | None:
        found = self.standing().filter(service_month=market_day.replace(day=1)).order_by("issued_on").first()
        return found.issued_on if found else None


class CloseOut(RegisterEntry):
    """The day on which a service month's Close-Out Settlement is issued."""

    # Its first day.
    service_month = models.DateField()
    issued_on = models.DateField()

    objects = CloseOutQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Close-Out Settlement for {self.service_month:%B %Y}, on {wording.day(self.issued_on)}"
