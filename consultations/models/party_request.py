from datetime import date

from django.db import models
from django.urls import reverse

from mitigation.cases.models import Case, Channel
from mitigation.market.models import Resource
from mitigation.rules.market_time import eastern_date


class PartyRequest(Case):
    """A consultation that a Market Party starts about one of its resources (23.3.3.1)."""

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    received_at = models.DateTimeField()
    channel = models.CharField(max_length=10, choices=Channel)

    class Meta:
        abstract = True
        ordering = ["-pk"]

    @property
    def received_on(self) -> date:
        return eastern_date(self.received_at)

    @property
    def receipt_url(self) -> str:
        return reverse("consultations:request_receipt", args=[self.number])

    @property
    def asked(self) -> list[str]:
        """What was asked for, a line at a time."""
        raise NotImplementedError
