"""Money in and money back: payments, refunds, and the reversal of either."""

from collections.abc import Iterator
from datetime import date
from operator import attrgetter

from django.db import transaction
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.ledger import Kind
from mitigation.sanctions.billing import entries
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.assessments import tell_party
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.ledger import LedgerEntry


def is_same(entry: LedgerEntry, amount: int, received_on: date, reference: str) -> bool:
    held = (entry.kind, entry.amount, entry.on, entry.reference.casefold())
    return held == (Kind.PAID, amount, received_on, reference.casefold())


def faults(account: Account, amount: int, received_on: date, reference: str) -> Iterator[tuple[str, str]]:
    """What is wrong with a new payment, each with the name of the value at fault."""
    invoice = account.invoice
    if amount <= 0:
        yield "amount", "A payment must be for more than $0.00."
    if not invoice.issued_on <= received_on <= timezone.localdate():
        issued = wording.day(invoice.issued_on)
        yield "received_on", f"The date received must be between the date of {invoice}, {issued}, and today."
    for held in account.payments:
        if held.reference.casefold() == reference.casefold():
            recorded = f"{wording.money(held.amount)} on {wording.day(held.on)}"
            yield (
                "reference",
                f"{invoice} already has {reference}, for {recorded}. If that is wrong, reverse it.",
            )


@transaction.atomic
def pay(invoice: Invoice, *, amount: int, received_on: date, reference: str, by: User | None) -> LedgerEntry:
    """Record a payment, in part, in full or over. The same one sent again is recorded once."""
    account = Account.locked(invoice)
    if held := next((e for e in account.payments if is_same(e, amount, received_on, reference)), None):
        return held
    if causes := [cause for _, cause in faults(account, amount, received_on, reference)]:
        raise Refusal(" ".join(causes))
    payment = entries.post(invoice, Kind.PAID, amount, received_on, by, reference=reference)
    entries.charge_interest(invoice, received_on, by)
    tell_party(invoice, "payment received", "The ISO has recorded a payment against this invoice.")
    return payment


@transaction.atomic
def reverse(entry: LedgerEntry, *, reason: str, by: User) -> LedgerEntry:
    """Take back a payment, or a refund with its interest."""
    invoice, what = entry.invoice, Kind(entry.kind).label.lower()
    account = Account.locked(invoice)
    if entry not in account.payments + account.refunds:
        raise Refusal("This is not a standing payment or refund. It may have been reversed already.")
    if entry.kind == Kind.PAID and entry.amount > account.totals.net_paid:
        raise Refusal(
            "Part of this payment has been refunded. Record the correct payment, or reverse the refund, first."
        )
    if entry.kind == Kind.REFUNDED and entry != (latest := account.refunds[-1]):
        raise Refusal(
            f"The interest on the later refund {latest.reference} rests on this one. Reverse that first, and "
            "record it again afterwards."
        )
    reversal = entries.take_back(entry, by, reason)
    if entry.kind == Kind.REFUNDED:
        # A refund's interest is the entry that follows it.
        following = min((e for e in account.entries if e.pk > entry.pk), key=attrgetter("pk"), default=None)
        if following and following.kind == Kind.REFUND_INTEREST:
            entries.take_back(following, by)
    entries.charge_interest(invoice, reversal.on, by)
    tell_party(invoice, f"{what} reversed", f"The ISO has reversed a {what} recorded against this invoice.")
    return reversal


@transaction.atomic
def refund(
    invoice: Invoice,
    *,
    refunded_on: date,
    reference: str,
    by: User,
    amount: int | None = None,
    is_part: bool = False,
) -> LedgerEntry:
    """Record that what was owed back has been paid out, with its interest (23.4.3.5.2).

    `amount` is the total that was sent. Unless it `is_part`, it must be what the books work out.
    """
    account = Account.locked(invoice)
    if not account.totals.refundable:
        raise Refusal(f"Nothing is owed back on invoice {invoice}.")
    if is_part and any(held.reference.casefold() == reference.casefold() for held in account.refunds):
        raise Refusal(f"{invoice} already has the refund {reference}. If that is wrong, reverse it.")
    if not account.last_moved_on <= refunded_on <= timezone.localdate():
        raise Refusal(
            "The date of the refund must be between the account’s latest entry, "
            f"{wording.day(account.last_moved_on)}, and today."
        )
    due = account.refund(refunded_on)
    if is_part and amount and amount < due.total:
        due = account.part_refund(refunded_on, amount)
    elif amount not in (None, due.total):
        raise Refusal(
            f"The refund due on {wording.day(refunded_on)} is {wording.money(due.total)}: "
            f"{wording.money(due.principal)} and {wording.money(due.interest)} of interest."
        )
    entry = entries.post(invoice, Kind.REFUNDED, due.principal, refunded_on, by, reference=reference)
    if due.interest:
        trace = due.workings.trace
        entries.post(invoice, Kind.REFUND_INTEREST, due.interest, refunded_on, by, trace, reference=reference)
    tell_party(invoice, "refund paid", "The ISO has paid a refund on this invoice.")
    return entry
