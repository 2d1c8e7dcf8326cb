from django.db import models

from mitigation.accounts.models import User
from mitigation.accounts.visibility import PartyQuerySet
from mitigation.cases.models import Case
from mitigation.sanctions.models.billing import CreditNote, Invoice


class Dispute(Case):
    class Result(models.TextChoices):
        UPHELD = "upheld", "Upheld"
        REDUCED = "reduced", "Reduced"
        CANCELLED = "cancelled", "Cancelled"
        WITHDRAWN = "withdrawn", "Withdrawn"

    class Forum(models.TextChoices):
        SETTLEMENT = "settlement", "Agreement of the parties"
        ARBITRATION = "arbitration", "Arbitration"
        FERC = "ferc", "FERC review"

    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="disputes")
    filed_on = models.DateField()
    filed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    amount = models.BigIntegerField("amount disputed")
    # The part of it that was unpaid at filing, if the party chose to hold that back (23.4.3.5.2).
    withheld = models.BigIntegerField()
    grounds = models.TextField()
    calculation = models.TextField("the party’s own calculation", blank=True)
    ferc_docket = models.CharField("FERC docket", max_length=50, blank=True)

    # Empty until the proceeding has concluded.
    result = models.CharField(max_length=10, choices=Result, blank=True)
    forum = models.CharField(max_length=20, choices=Forum, blank=True)
    concluded_on = models.DateField(null=True)
    reduction = models.BigIntegerField(default=0)
    reasons = models.TextField(blank=True)
    credit_note = models.OneToOneField(CreditNote, models.PROTECT, null=True, related_name="dispute")
    # When what was withheld and upheld falls due.
    payable_on = models.DateField(null=True)

    objects = PartyQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["invoice"], condition=models.Q(result=""), name="one_open_dispute"
            )
        ]

    @property
    def withheld_and_upheld(self) -> int:
        """A reduction comes off what was withheld before it makes anything refundable."""
        return max(self.withheld - self.reduction, 0) if self.result else 0
