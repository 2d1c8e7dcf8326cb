from typing import Self

from django.db import models

from mitigation.registers.models import EntryQuerySet, RegisterEntry
from mitigation.screens.models import Posting


class BillingDisputeQuerySet(EntryQuerySet["BillingDispute"]):
    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(posting__party__in=party_ids)

    def on(self, posting: Posting) -> Self:
        return self.standing().filter(posting__in=posting.revisions()).order_by("pk")


class BillingDispute(RegisterEntry):
    """A note that a result is disputed in the ISO's billing process (23.3.3.3.1.7). No rule reads it."""

    posting = models.ForeignKey(Posting, models.PROTECT, related_name="+")
    filed_on = models.DateField()
    reference = models.CharField(max_length=100, blank=True)
    amount = models.BigIntegerField()

    objects = BillingDisputeQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Billing dispute on {self.posting}"
