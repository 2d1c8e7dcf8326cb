"""How an invoice stands: sums of its entries, read with its disputes."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from django.utils import timezone

from mitigation.cases.services.steps import lock_parties
from mitigation.rules import ledger, wording
from mitigation.rules.interest import SECTION, Accrual, Interest, Rates, interest_on
from mitigation.rules.ledger import Kind, Totals
from mitigation.rules.trace import TraceStep
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.disputes import Dispute
from mitigation.sanctions.models.ledger import InterestRate, LedgerEntry

DOCUMENTS = (Kind.BILLED, Kind.CREDITED)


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
    def __init__(
        self,
        invoice: Invoice,
        entries: Iterable[LedgerEntry] | None = None,
        disputes: Iterable[Dispute] | None = None,
    ) -> None:
        self.invoice = invoice
        self.entries = list(invoice.entries.all() if entries is None else entries)
        self.disputes = list(invoice.disputes.all() if disputes is None else disputes)
        self.totals = totals_of(self.entries)

    @classmethod
    def locked(cls, invoice: Invoice) -> "Account":
        """As it is now, and as it will stay until the transaction ends."""
        lock_parties([invoice.party_id])
        return cls(Invoice.objects.with_accounts().get(pk=invoice.pk))

    @cached_property
    def rates(self) -> Rates:
        return InterestRate.by_first_day()

    @cached_property
    def standing(self) -> list[LedgerEntry]:
        """The entries, less each that was reversed and its reversal."""
        undone = {entry.reverses_id for entry in self.entries}
        return [entry for entry in self.entries if not entry.reverses_id and entry.pk not in undone]

    @property
    def payments(self) -> list[LedgerEntry]:
        return [entry for entry in self.standing if entry.kind == Kind.PAID]

    @property
    def refunds(self) -> list[LedgerEntry]:
        return [entry for entry in self.standing if entry.kind == Kind.REFUNDED]

    @cached_property
    def layers(self) -> list[ledger.Layer]:
        return ledger.layers([ledger.Movement(Kind(e.kind), e.on, e.amount) for e in self.standing])

    @property
    def last_moved_on(self) -> date:
        return max(e.on for e in self.standing if e.kind not in (Kind.DISTRIBUTED, Kind.INTEREST))

    @property
    def open_dispute(self) -> Dispute | None:
        return next((dispute for dispute in self.disputes if dispute.is_open), None)

    @property
    def disputable(self) -> int:
        penalties = [*(dispute.penalty for dispute in self.disputes), self.totals.penalty]
        settled = sum(map(Dispute.found_payable, self.disputes, penalties[1:]))
        return max(self.totals.penalty - settled, 0)

    @cached_property
    def _held(self) -> ledger.Withheld:
        return ledger.withheld([dispute.withholding for dispute in self.disputes], self.totals.penalty)

    @property
    def withholdable(self) -> int:
        return max(self.totals.unpaid_penalty - self._held.decided, 0)

    @property
    def withheld(self) -> int:
        return min(self._held.pending, self.totals.unpaid_penalty)

    @property
    def upheld(self) -> int:
        """What was withheld and then found payable, whether or not it has been paid since."""
        return self._held.decided + self._held.given_up

    @property
    def bearing_interest(self) -> int:
        return self.upheld - self._held.waived

    @property
    def _top_of_upheld(self) -> int:
        """How many cents have been paid once the last that bears interest has."""
        return self.totals.penalty - self._held.pending - self._held.waived

    @property
    def is_accruing(self) -> bool:
        """Interest is entered only on payment, so until then the last instalment leaves it out."""
        return self.bearing_interest > 0 and self.totals.net_paid < self._top_of_upheld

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
        accruals = self._accruals(self._top_of_upheld, self.bearing_interest, rest_paid_on)
        return self._interest([accrual for accrual in accruals if accrual.end > self._last_day_on_time])

    def interest_at_risk(self, paid_on: date) -> Interest:
        """What the open dispute's withholding would bear, were it all upheld."""
        paid = self._accruals(self.totals.penalty, self._held.pending, None)
        late = [accrual for accrual in paid if accrual.end > self._last_day_on_time]
        return self._interest([*late, Accrual(self.withheld, self.invoice.assessment.infraction_on, paid_on)])

    def payoff(self, on: date) -> Settlement:
        """What the party must pay on the day, apart from what it still withholds."""
        workings = self.interest_due(on)
        principal = self.totals.unpaid_penalty - self.withheld
        interest_paid = max(self.totals.net_paid - self.totals.penalty, 0)
        return Settlement(on, principal, max(workings.amount - interest_paid, 0), workings)

    def refund(self, on: date, principal: int | None = None) -> Settlement:
        """All that is owed back, or the cents of it that were paid last."""
        principal = self.totals.refundable if principal is None else principal
        staying = self.totals.net_paid - principal
        workings = self._interest(ledger.refund_accruals(self.layers, staying, on, self._credited_free()))
        return Settlement(on, principal, workings.amount, workings)

    def part_refund(self, on: date, amount: int) -> Settlement:
        """An amount that is less than the refund, as a part of what is owed back and the interest on that part."""
        principal = bisect_left(range(self.totals.refundable), amount, key=lambda p: self.refund(on, p).total)
        part = self.refund(on, principal)
        if part.total == amount:
            return part
        # One more cent of principal can round the interest up as well, so some totals are skipped.
        interest = amount - principal
        text = f"The {wording.money(amount)} that was paid leaves {wording.money(interest)} for interest."
        trace = [*part.workings.trace, TraceStep(SECTION, text)]
        return Settlement(on, principal, interest, Interest(interest, trace))

    def before_payments_after(self, day: date) -> "Account":
        """With the penalty as it stands now, and only the money that had moved by the day."""
        return Account(self.invoice, [e for e in self.standing if e.on <= day or e.kind in DOCUMENTS])

    @property
    def _last_day_on_time(self) -> date:
        """What is paid by the due date, and before any outcome, was not withheld after all."""
        outcomes = (d.concluded_on for d in self.disputes if d.is_decided and d.withheld and d.concluded_on)
        return min([self.invoice.due_on, *(day - timedelta(days=1) for day in outcomes)])

    def _accruals(self, top: int, part: int, rest_paid_on: date | None) -> list[Accrual]:
        infraction_on = self.invoice.assessment.infraction_on
        return ledger.withheld_accruals(self.layers, top, part, infraction_on, rest_paid_on)

    def _credited_free(self) -> list[tuple[int, int]]:
        """The range of cents that each settlement without interest took off what was charged."""
        notes = {d.credit_note.number for d in self.disputes if d.waives_interest and d.credit_note}
        top, ranges = self.totals.billed + self.totals.interest, []
        for entry in (entry for entry in self.entries if entry.kind == Kind.CREDITED):
            if entry.reference in notes:
                ranges.append((top - entry.amount, top))
            top -= entry.amount
        return ranges

    def _interest(self, accruals: list[Accrual]) -> Interest:
        return interest_on(accruals, self.rates if accruals else {})
