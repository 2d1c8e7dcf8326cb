"""Crediting what was collected to Rate Schedule 1, or sharing it out, and recovering it after a refund."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.services import notices
from mitigation.cases.services.steps import lock_parties, next_number
from mitigation.rules import funds, pro_rata, wording
from mitigation.rules.errors import Refusal
from mitigation.rules.ledger import Kind
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_dollars
from mitigation.sanctions.billing import entries
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.funds.destinations import DESTINATIONS, in_words
from mitigation.sanctions.models.billing import RATE_SCHEDULE_1, Invoice, InvoiceLine, InvoiceQuerySet
from mitigation.sanctions.models.funds import Allocation, Distribution, Share

SERIES = "DIST"
REFUND_INTEREST = "Rate Schedule 1: interest paid with a refund"


@dataclass(frozen=True)
class Move:
    line: InvoiceLine | None
    amount: int

    @property
    def purpose(self) -> str:
        return in_words(self.line.destination, self.line.basis) if self.line else REFUND_INTEREST


@dataclass(frozen=True)
class Split:
    # None stands for Rate Schedule 1.
    shares: Mapping[MarketParty | None, int]
    section: str = pro_rata.SECTION
    trace: list[TraceStep] = field(default_factory=list)


@dataclass(frozen=True)
class Pending:
    """An invoice with money to distribute or recover."""

    account: Account
    moves: list[Move]

    @property
    def amount(self) -> int:
        return sum(move.amount for move in self.moves)

    def obstacle(self) -> str:
        try:
            for move in self.moves:
                _split(move)
        except Refusal as refusal:
            return str(refusal)
        return ""


def pending(invoices: InvoiceQuerySet) -> list[Pending]:
    rows = invoices.with_accounts().prefetch_related("lines__credits", "allocations").order_by("pk")
    accounts = map(Account, rows)
    return [Pending(account, moves) for account in accounts if (moves := _moves(account))]


@transaction.atomic
def distribute(invoices: Iterable[Invoice], *, by: User | None) -> Distribution:
    """Move all that these invoices have waiting. If the recipients of any part are unknown, nothing moves."""
    chosen = list(invoices)
    lock_parties(invoice.party_id for invoice in chosen)
    waiting = pending(Invoice.objects.filter(pk__in=[invoice.pk for invoice in chosen]))
    if not waiting:
        raise Refusal("Nothing is waiting to be distributed on these invoices.")
    run = Distribution.objects.create(number=next_number(SERIES), on=timezone.localdate(), made_by=by)
    for item in waiting:
        invoice = item.account.invoice
        for move in item.moves:
            _allocate(run, invoice, move)
            entries.post(
                invoice, Kind.DISTRIBUTED, move.amount, run.on, by, reference=run.number, note=move.purpose
            )
    recipients = Share.objects.filter(allocation__distribution=run).values("party")
    for party in MarketParty.objects.filter(pk__in=recipients):
        text = "The ISO has distributed or recovered funds in which you have a share."
        notices.write_to_party(party, f"{run}: your share", text, reverse("sanctions:shares"))
    return run


def _moves(account: Account) -> list[Move]:
    sent: Counter[Any] = Counter()
    for allocation in account.invoice.allocations.all():
        sent[allocation.line_id] += allocation.amount
    lines = {line.pk: line for line in account.invoice.lines.all()}
    changes = funds.moves(account.totals, {pk: line.remaining for pk, line in lines.items()}, sent)
    moves = [Move(lines[pk], change) for pk, change in changes.items()]
    # Recipients give back only what they got. The interest on it is a cost of the ISO's.
    if cost := account.totals.refund_interest + sent[None]:
        moves.append(Move(None, -cost))
    return moves


def _split(move: Move) -> Split:
    line = move.line
    if line is None or line.destination == RATE_SCHEDULE_1:
        return Split({None: move.amount})
    destination = DESTINATIONS[line.destination]
    if move.amount > 0:
        weights, how = destination.weights(line.basis), f"shared by each recipient’s {destination.weighed_by}"
    else:
        weights, how = _received(line), "recovered in proportion to the dollars that each recipient has had"
    by_name = {party.name: weight for party, weight in weights.items()}
    shares = pro_rata.share_out(move.amount, by_name)
    texts = [f"{wording.money(abs(move.amount))} is {how}."]
    texts += [step.text for step in pro_rata.explain(move.amount, by_name)]
    return Split(
        {party: shares[party.name] for party in weights if shares[party.name]},
        destination.section,
        [TraceStep(destination.section, text) for text in texts],
    )


def _received(line: InvoiceLine) -> Mapping[MarketParty, Decimal]:
    held: Counter[Any] = Counter()
    for share in Share.objects.filter(allocation__line=line).select_related("party"):
        held[share.party] += share.amount
    return {party: to_dollars(cents) for party, cents in held.items()}


def _allocate(run: Distribution, invoice: Invoice, move: Move) -> None:
    try:
        split = _split(move)
    except Refusal as refusal:
        raise Refusal(f"Invoice {invoice} cannot be distributed yet. {refusal}") from None
    allocation = Allocation.objects.create(
        distribution=run,
        invoice=invoice,
        line=move.line,
        amount=move.amount,
        purpose=move.purpose[:400],
        section=split.section,
        trace=[asdict(step) for step in split.trace],
    )
    Share.objects.bulk_create(
        Share(allocation=allocation, party=party, amount=amount) for party, amount in split.shares.items()
    )
