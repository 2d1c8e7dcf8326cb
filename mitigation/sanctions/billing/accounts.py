"""How an invoice stands: sums of its entries, read with its disputes."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.utils import timezone

from mitigation.cases.services.steps import lock_parties
from mitigation.rules import ledger
from mitigation.rules.interest import Interest, interest_on
from mitigation.rules.ledger import Kind, Totals
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.disputes import Dispute
from mitigation.sanctions.models.ledger import InterestRate, LedgerEntry


@dataclass(frozen=True)
class Instalment:
    amount: int
    due_on: date


@dataclass(frozen=True)
class Settlement:
    """What would clear the account on a day, whichever way the money goes."""

    on: date
    principal: int
    interest: int
    workings: Interest

    @property
    def total(self) -> int:
        return self.principal + self.interest


def totals_of(entries: Iterable[LedgerEntry]) -> Totals:
    sums: Counter[str] = Counter()
    for entry in entries:
        sums[entry.kind] += entry.amount
    return Totals(**sums)


class Account:
    def __init__(self, invoice: Invoice) -> None:
        self.invoice = invoice
        self.entries = list(invoice.entries.all())
        self.disputes = list(invoice.disputes.all())
        self.totals = totals_of(self.entries)

    @classmethod
    def locked(cls, invoice: Invoice) -> "Account":
        """As it is now, and as it will stay until the transaction ends."""
        lock_parties([invoice.party_id])
        return cls(Invoice.objects.with_accounts().get(pk=invoice.pk))

    @cached_property
    def payments(self) -> list[LedgerEntry]:
        """Those that have not been reversed."""
        undone = {entry.reverses_id for entry in self.entries}
        return [e for e in self.entries if e.kind == Kind.PAID and e.amount > 0 and e.pk not in undone]

    @cached_property
    def layers(self) -> list[ledger.Layer]:
        standing = (e for e in self.entries if e.kind != Kind.PAID or e in self.payments)
        return ledger.layers([ledger.Movement(Kind(e.kind), e.on, e.amount) for e in standing])

    @property
    def last_moved_on(self) -> date:
        return max(entry.on for entry in self.entries if entry.kind != Kind.DISTRIBUTED)

    @property
    def open_dispute(self) -> Dispute | None:
        return next((dispute for dispute in self.disputes if not dispute.result), None)

    @property
    def disputable(self) -> int:
        """The penalty, less what a dispute has already found payable."""
        decided = [d for d in self.disputes if d.result and d.result != Dispute.Result.WITHDRAWN]
        return max(self.totals.penalty - sum(d.amount - d.reduction for d in decided), 0)

    @property
    def withheld(self) -> int:
        return min(self.open_dispute.withheld, self.totals.unpaid_penalty) if self.open_dispute else 0

    @property
    def upheld(self) -> int:
        """What was withheld and then found payable, whether or not it has been paid since."""
        decided = given_up = 0
        for dispute in self.disputes:
            # A dispute that was withdrawn and filed again withholds the same money, not more.
            given_up = max(given_up - dispute.withheld, 0)
            if dispute.result == Dispute.Result.WITHDRAWN:
                given_up += dispute.withheld_and_upheld
            else:
                decided += dispute.withheld_and_upheld
        return min(decided + given_up, self.totals.penalty)

    @property
    def payable(self) -> int:
        return self.totals.owed - self.withheld

    @property
    def instalments(self) -> list[Instalment]:
        """What is payable, by due date: a dispute gives what it upheld a later one."""
        late = min(self.upheld + self.totals.interest, self.payable)
        last_due = max([self.invoice.due_on, *(d.payable_on for d in self.disputes if d.payable_on)])
        owed: Counter[date] = Counter({self.invoice.due_on: self.payable - late})
        owed[last_due] += late
        return [Instalment(amount, due_on) for due_on, amount in owed.items() if amount]

    @property
    def overdue(self) -> int:
        return sum(part.amount for part in self.instalments if part.due_on < timezone.localdate())

    @property
    def status(self) -> tuple[str, str]:
        """In words, with a badge's tone."""
        if self.overdue:
            return "Overdue", "bad"
        if self.open_dispute:
            return "Disputed", "warn"
        if self.totals.refundable:
            return "Refund due", "warn"
        if self.totals.owed:
            return "Part paid" if self.totals.net_paid else "Unpaid", "info"
        return ("Paid", "good") if self.totals.penalty else ("Cancelled", "")

    def interest_due(self, rest_paid_on: date | None = None) -> Interest:
        """On the upheld part that has been paid, and with a date, on the rest of it as well."""
        accruals = ledger.withheld_accruals(
            self.layers, self.totals.penalty, self.upheld, self.invoice.assessment.infraction_on, rest_paid_on
        )
        return interest_on(accruals, InterestRate.by_first_day() if accruals else {})

    def payoff(self, on: date) -> Settlement:
        """What the party must pay on the day, apart from what it still withholds."""
        workings, totals = self.interest_due(on), self.totals
        if not totals.unpaid_penalty:
            return Settlement(on, 0, totals.owed, workings)
        return Settlement(on, totals.unpaid_penalty - self.withheld, workings.amount, workings)

    def refund(self, on: date) -> Settlement:
        accruals = ledger.refund_accruals(self.layers, self.totals.penalty + self.totals.interest, on)
        workings = interest_on(accruals, InterestRate.by_first_day())
        return Settlement(on, self.totals.refundable, workings.amount, workings)
