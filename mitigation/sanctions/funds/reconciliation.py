"""The one report that takes every penalty from assessment to distribution."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from datetime import date

from django.db import connection, transaction
from django.db.models import Prefetch
from django.utils import timezone

from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.balances import as_of
from mitigation.sanctions.models.billing import Invoice, InvoiceQuerySet
from mitigation.sanctions.models.funds import Allocation


@dataclass(frozen=True)
class Figures:
    """Assessments and shares are read from their own records, so the report tests the ledger against them."""

    assessed: int
    billed: int
    credited: int
    interest: int
    collected: int
    refunded: int
    refund_interest: int
    to_rate_schedule_1: int
    to_recipients: int
    outstanding: int
    owed_back: int
    undistributed: int

    @property
    def charged(self) -> int:
        return self.billed - self.credited + self.interest

    @property
    def held(self) -> int:
        return self.collected - self.refunded - self.refund_interest - self.distributed

    @property
    def distributed(self) -> int:
        return self.to_rate_schedule_1 + self.to_recipients

    @property
    def difference(self) -> int:
        """Nothing, when the books reconcile."""
        owed = self.charged - self.collected + self.refunded
        return (
            abs(self.assessed - self.billed)
            + abs(owed - self.outstanding + self.owed_back)
            + abs(self.held - self.owed_back - self.undistributed)
        )


@dataclass(frozen=True)
class Row:
    invoice: Invoice
    figures: Figures


@contextmanager
def at_one_moment() -> Iterator[None]:
    """A payment that commits between two queries must not look like a fault in the books."""
    is_outermost = not connection.in_atomic_block
    with transaction.atomic():
        if is_outermost and connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        yield


def rows(invoices: InvoiceQuerySet, day: date | None = None) -> list[Row]:
    """As of the end of the day, or now."""
    day = day or timezone.localdate()
    made = Allocation.objects.filter(distribution__on__lte=day).prefetch_related("shares")
    with at_one_moment():
        accounts = as_of(invoices.prefetch_related(Prefetch("allocations", made)), day)
    return [Row(account.invoice, figures_of(account)) for account in accounts]


def total(report: list[Row]) -> Figures:
    return Figures(*(sum(getattr(row.figures, field.name) for row in report) for field in fields(Figures)))


def figures_of(account: Account) -> Figures:
    invoice, totals = account.invoice, account.totals
    shares = [share for allocation in invoice.allocations.all() for share in allocation.shares.all()]
    return Figures(
        assessed=invoice.assessment.amount,
        billed=totals.billed,
        credited=totals.credited,
        interest=totals.interest,
        collected=totals.paid,
        refunded=totals.refunded,
        refund_interest=totals.refund_interest,
        to_rate_schedule_1=sum(share.amount for share in shares if not share.party_id),
        to_recipients=sum(share.amount for share in shares if share.party_id),
        outstanding=totals.owed,
        owed_back=totals.refundable,
        undistributed=totals.undistributed,
    )
