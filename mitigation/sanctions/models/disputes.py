from django.db import models

from mitigation.accounts.models import User
from mitigation.cases.models import Case
from mitigation.rules import wording
from mitigation.rules.ledger import Withholding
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
    # What the penalty stood at on that day.
    penalty = models.BigIntegerField()
    amount = models.BigIntegerField("amount disputed")
    # The part of it that was unpaid at filing, if the party chose to hold that back (23.4.3.5.2).
    withheld = models.BigIntegerField()
    grounds = models.TextField()
    calculation = models.TextField("the party’s own calculation", blank=True)
    ferc_docket = models.CharField("FERC docket", max_length=50, blank=True)

    # The outcome as recorded. It has no effect until a supervisor approves it.
    result = models.CharField(max_length=10, choices=Result, blank=True)
    forum = models.CharField(max_length=20, choices=Forum, blank=True)
    concluded_on = models.DateField(null=True)
    reduction = models.BigIntegerField(default=0)
    # Only by agreement (23.4.3.5.1). It covers what was withheld and what is refunded.
    waives_interest = models.BooleanField(default=False)
    reasons = models.TextField(blank=True)
    recorded_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    credit_note = models.OneToOneField(CreditNote, models.PROTECT, null=True, related_name="dispute")
    # Set when it ends: the day on which what was withheld and upheld falls due.
    payable_on = models.DateField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["invoice"], condition=models.Q(payable_on=None), name="one_open_dispute"
            )
        ]

    def forget_outcome(self) -> None:
        self.result = self.forum = self.reasons = ""
        self.concluded_on, self.recorded_by, self.reduction, self.waives_interest = None, None, 0, False

    @property
    def is_open(self) -> bool:
        return self.payable_on is None

    @property
    def in_words(self) -> str:
        if self.result == self.Result.REDUCED:
            return f"Penalty reduced by {wording.money(self.reduction)}"
        return "Withdrawn" if self.result == self.Result.WITHDRAWN else f"Penalty {self.result}"

    @property
    def withholding(self) -> Withholding:
        was_withdrawn = self.result == self.Result.WITHDRAWN
        return Withholding(self.withheld, self.penalty, self.is_open, was_withdrawn, self.waives_interest)

    @property
    def is_decided(self) -> bool:
        return not self.is_open and self.result != self.Result.WITHDRAWN

    def found_payable(self, penalty_after: int) -> int:
        """The part that it settled for good, which cannot be disputed again. A credit comes off that part first."""
        return max(self.amount - (self.penalty - penalty_after), 0) if self.is_decided else 0
