"""What was assessed, and the documents that bill it."""

from typing import Self

from django.db import models
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.visibility import PartyQuerySet
from mitigation.cases.models import Case
from mitigation.core.records import PermanentRecord

RATE_SCHEDULE_1 = "rate-schedule-1"


def above_zero(name: str) -> models.CheckConstraint:
    return models.CheckConstraint(condition=models.Q(amount__gt=0), name=f"{name}_above_zero")


def further_key(key: str, which: str = "") -> str:
    """For an amount that adds to what was billed under `key`. It bars that key as the first amount does."""
    return f"{key}+{which}"


class AssessmentQuerySet(PartyQuerySet["Assessment"]):
    def with_credited(self) -> Self:
        notes = CreditNote.objects.filter(invoice__assessment=models.OuterRef("pk")).order_by()
        total = notes.values("invoice").annotate(total=models.Sum("amount")).values("total")
        return self.annotate(credited=Coalesce(models.Subquery(total), 0))

    def standing(self) -> Self:
        return self.with_credited().filter(amount__gt=models.F("credited"))

    def set_aside(self) -> Self:
        """Cancelled by a dispute's outcome, which settles that it should not have been imposed."""
        return self.filter(
            invoice__disputes__result="cancelled", invoice__disputes__credit_note__isnull=False
        )

    def barring(self, key: str) -> Self:
        """Those that keep the key from being billed. One that the ISO itself cancelled does not."""
        same = self.filter(models.Q(key=key) | models.Q(key__startswith=further_key(key)))
        return same.filter(
            models.Q(pk__in=same.standing().values("pk")) | models.Q(pk__in=same.set_aside().values("pk"))
        )


class Assessment(PermanentRecord):
    case = models.ForeignKey(Case, models.PROTECT, related_name="assessments")
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    # Names what is penalized, so that the same penalty cannot be billed twice.
    key = models.CharField(max_length=200)
    # Above 1 where the ISO cancelled the penalty and assessed it afresh.
    attempt = models.PositiveSmallIntegerField(default=1)
    title = models.CharField(max_length=300)
    section = models.CharField(max_length=50)
    amount = models.BigIntegerField()
    infraction_on = models.DateField()
    assessed_at = models.DateTimeField(default=timezone.now)
    # Empty when the system acted.
    assessed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    objects = AssessmentQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            above_zero("assessment"),
            models.UniqueConstraint(fields=["key", "attempt"], name="one_assessment_of_a_key"),
        ]

    def __str__(self) -> str:
        return self.title

    @property
    def remaining(self) -> int:
        """What stands after credit notes, paid or not."""
        return self.amount - sum(note.amount for note in self.invoice.credit_notes.all())

    @property
    def is_cancelled(self) -> bool:
        return not self.remaining


class Issued(PermanentRecord):
    """A numbered document, with the names and addresses as they were on its day."""

    number = models.CharField(max_length=30, unique=True)
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    issued_on = models.DateField()
    amount = models.BigIntegerField()
    party_name = models.CharField(max_length=200)
    party_address = models.TextField(blank=True)
    pdf_path = models.CharField(max_length=200)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.number


class InvoiceQuerySet(PartyQuerySet["Invoice"]):
    def with_accounts(self) -> Self:
        """With all that `Account` reads, in a fixed number of queries."""
        return self.select_related("party", "assessment__case").prefetch_related("entries", "disputes")


class Invoice(Issued):
    assessment = models.OneToOneField(Assessment, models.PROTECT, related_name="invoice")
    due_on = models.DateField()
    remit_to = models.TextField(blank=True)

    objects = InvoiceQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        constraints = [above_zero("invoice")]

    def get_absolute_url(self) -> str:
        return reverse("sanctions:invoice", args=[self.number])

    @property
    def days_to_pay(self) -> int:
        return (self.due_on - self.issued_on).days


class InvoiceLine(PermanentRecord):
    refuses_insert_when = (
        "NEW.amount + (SELECT COALESCE(SUM(amount), 0) FROM sanctions_invoiceline WHERE invoice_id = "
        "NEW.invoice_id) > (SELECT amount FROM sanctions_invoice WHERE id = NEW.invoice_id)"
    )

    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="lines")
    label = models.CharField(max_length=300)
    amount = models.BigIntegerField()
    # Where what is collected on it goes, and what that destination needs to find its recipients.
    destination = models.CharField(max_length=50, default=RATE_SCHEDULE_1)
    basis = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [above_zero("invoice_line")]

    def __str__(self) -> str:
        return self.label

    @property
    def remaining(self) -> int:
        return self.amount - sum(credit.amount for credit in self.credits.all())

    @property
    def claimed(self) -> int:
        """Less only the ISO's own credits. What a dispute took off is settled, and is not to be billed again."""
        return self.amount - sum(credit.amount for credit in self.credits.filter(note__dispute=None))


class CreditNote(Issued):
    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="credit_notes")
    reason = models.TextField()
    # Where one is given, it keeps the same correction from being credited twice.
    key = models.CharField(max_length=200, unique=True, null=True, blank=True)
    issued_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    objects = PartyQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [above_zero("credit_note")]

    def get_absolute_url(self) -> str:
        return reverse("sanctions:credit_note_pdf", args=[self.number])


class CreditLine(PermanentRecord):
    refuses_insert_when = (
        "NEW.amount + (SELECT COALESCE(SUM(amount), 0) FROM sanctions_creditline WHERE note_id = "
        "NEW.note_id) > (SELECT amount FROM sanctions_creditnote WHERE id = NEW.note_id)"
    )

    note = models.ForeignKey(CreditNote, models.PROTECT, related_name="lines")
    line = models.ForeignKey(InvoiceLine, models.PROTECT, related_name="credits")
    amount = models.BigIntegerField()

    class Meta:
        ordering = ["pk"]
        constraints = [above_zero("credit_line")]
