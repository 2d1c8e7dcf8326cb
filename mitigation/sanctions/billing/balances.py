"""Many accounts at once: those that are unsettled, and all as they stood on an earlier day."""

from copy import copy
from datetime import date

from django.db.models import BigIntegerField, Case, F, OuterRef, Q, Subquery, Sum, When
from django.utils import timezone

from mitigation.rules.ledger import Kind
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.models.billing import Invoice, InvoiceQuerySet
from mitigation.sanctions.models.disputes import Dispute
from mitigation.sanctions.models.ledger import LedgerEntry


def with_balances(invoices: InvoiceQuerySet) -> InvoiceQuerySet:
    """Add `balance`, for the database to sort and filter by."""
    sign = Case(*(When(kind=kind, then=kind.change(1)) for kind in Kind), output_field=BigIntegerField())
    entries = LedgerEntry.objects.filter(invoice=OuterRef("pk")).order_by().values("invoice")
    return invoices.annotate(balance=Subquery(entries.annotate(sum=Sum(F("amount") * sign)).values("sum")))


def unsettled(invoices: InvoiceQuerySet) -> list[Account]:
    """The accounts on which money is owed either way, oldest first."""
    rows = with_balances(invoices).exclude(Q(balance=0)).with_accounts().order_by("pk")
    return [Account(invoice) for invoice in rows]


def as_of(invoices: InvoiceQuerySet, day: date) -> list[Account]:
    """At the end of the day. Entries go by their own dates, as on a statement."""
    return [_as_of(invoice, day) for invoice in invoices.filter(issued_on__lte=day).with_accounts()]


def _as_of(invoice: Invoice, day: date) -> Account:
    entries = (entry for entry in invoice.entries.all() if entry.on <= day)
    return Account(invoice, entries, (_then(d, day) for d in invoice.disputes.all() if d.filed_on <= day))


def _then(dispute: Dispute, day: date) -> Dispute:
    if dispute.closed_at and timezone.localdate(dispute.closed_at) > day:
        dispute = copy(dispute)
        dispute.payable_on = None
        dispute.forget_outcome()
    return dispute
