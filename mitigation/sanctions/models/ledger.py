"""The entries whose sums are every balance, and the settings that billing reads."""

from datetime import date
from decimal import Decimal
from typing import Self

from django.db import models
from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.visibility import M, PartyQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.registers.models import EntryQuerySet, RegisterEntry
from mitigation.rules import wording
from mitigation.rules.ledger import ACCOUNTS, Kind
from mitigation.sanctions.models.billing import Invoice


class LedgerQuerySet(PartyQuerySet["LedgerEntry"]):
    def on_account(self) -> Self:
        """Those between the ISO and the party, leaving out where the money went afterwards."""
        return self.exclude(kind=Kind.DISTRIBUTED)

    def for_parties(self, party_ids: list[int]) -> Self:
        return super().for_parties(party_ids).on_account()


class LedgerEntry(PermanentRecord):
    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="entries")
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=20, choices=Kind.choices())
    on = models.DateField("date")
    # Below zero where it takes back an earlier entry of its kind.
    amount = models.BigIntegerField()
    # A document's number, or the bank's reference.
    reference = models.CharField(max_length=100, blank=True)
    note = models.TextField(blank=True)
    trace = models.JSONField(default=list)
    reverses = models.OneToOneField("self", models.PROTECT, null=True, related_name="reversal")
    entered_at = models.DateTimeField(default=timezone.now)
    entered_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    objects = LedgerQuerySet.as_manager()

    class Meta:
        ordering = ["on", "pk"]
        verbose_name_plural = "ledger entries"
        constraints = [models.CheckConstraint(condition=~models.Q(amount=0), name="ledger_entry_not_zero")]

    def __str__(self) -> str:
        return f"{self.label} of {wording.money(self.size)} on {wording.day(self.on)}"

    @property
    def label(self) -> str:
        return Kind(self.kind).worded(self.amount)

    @property
    def described(self) -> str:
        if self.kind == Kind.REFUND_INTEREST:
            return f"{wording.money(self.size)} of interest paid with the refund{', reversed' * (self.amount < 0)}"
        if self.kind == Kind.BILLED or not self.reference:
            return self.label
        return f"{self.label}: {self.reference}"

    @property
    def debit(self) -> str:
        """An entry that takes another back has its accounts the other way round."""
        return ACCOUNTS[Kind(self.kind)][self.amount < 0]

    @property
    def credit(self) -> str:
        return ACCOUNTS[Kind(self.kind)][self.amount > 0]

    @property
    def size(self) -> int:
        return abs(self.amount)

    @property
    def change(self) -> int:
        """What it adds to the amount that the party owes."""
        return Kind(self.kind).change(self.amount)


class PaymentReminder(models.Model):
    """That a stage has been told, so that it is never told again."""

    class Stage(models.TextChoices):
        DUE_SOON = "due_soon", "Due soon"
        OVERDUE = "overdue", "Overdue"
        FINAL = "final", "Final reminder"

    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="reminders")
    stage = models.CharField(max_length=10, choices=Stage)
    # What was withheld falls due on a date of its own, and is reminded of afresh.
    due_on = models.DateField()
    written_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["invoice", "stage", "due_on"], name="one_payment_reminder")
        ]


class SettingQuerySet(EntryQuerySet[M]):
    def for_administrator(self) -> Self:
        return self.all()

    def for_parties(self, party_ids: list[int]) -> Self:
        return self.all()


class InterestRate(RegisterEntry):
    """The ISO's average cost of borrowing (23.4.3.5.2). It holds until the next one's date."""

    effective_from = models.DateField()
    percent = models.DecimalField(max_digits=7, decimal_places=4)

    objects = SettingQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["effective_from"],
                condition=models.Q(withdrawn_at=None),
                name="one_interest_rate_a_day",
            )
        ]

    def __str__(self) -> str:
        return f"{wording.number(self.percent)}% a year from {wording.day(self.effective_from)}"

    @classmethod
    def by_first_day(cls) -> dict[date, Decimal]:
        return dict(cls.objects.standing().values_list("effective_from", "percent"))


class Remittance(RegisterEntry):
    """How to pay the ISO. The latest standing entry goes on new invoices."""

    instructions = models.TextField(max_length=1000)

    objects = SettingQuerySet.as_manager()

    def __str__(self) -> str:
        return "Remittance details"

    @classmethod
    def in_force(cls) -> str:
        return cls.objects.standing().order_by("-pk").values_list("instructions", flat=True).first() or ""
