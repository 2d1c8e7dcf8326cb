"""Writing to the ledger. The caller holds the party's lock."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import date
from typing import Any

from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.rules.ledger import Kind
from mitigation.rules.trace import TraceStep
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.ledger import LedgerEntry


def post(
    invoice: Invoice,
    kind: Kind,
    amount: int,
    on: date,
    by: User | None,
    trace: Sequence[TraceStep] = (),
    **fields: Any,
) -> LedgerEntry:
    return LedgerEntry.objects.create(
        invoice=invoice,
        party_id=invoice.party_id,
        kind=kind,
        amount=amount,
        on=on,
        entered_by=by,
        trace=[asdict(step) for step in trace],
        **fields,
    )


def take_back(entry: LedgerEntry, by: User, reason: str = "") -> LedgerEntry:
    same = {"reference": entry.reference, "reverses": entry}
    return post(
        entry.invoice, Kind(entry.kind), -entry.amount, timezone.localdate(), by, (), note=reason, **same
    )


def charge_interest(invoice: Invoice, on: date, by: User | None) -> LedgerEntry | None:
    """Interest runs to the day of payment, so it is entered once that day is known (23.4.3.5.2)."""
    account = Account.locked(invoice)
    due, charged = account.interest_due(), account.totals.interest
    if due.amount == charged:
        return None
    note = "Less the interest entered earlier." if charged else ""
    return post(invoice, Kind.INTEREST, due.amount - charged, on, by, due.trace, note=note)
