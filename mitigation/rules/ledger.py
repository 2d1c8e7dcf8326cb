"""An invoice's account as sums of entries, and the parts of it that bear interest (23.4.3.5.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from mitigation.rules.interest import Accrual
from mitigation.rules.terms import Term


class Kind(Term):
    BILLED = "billed", "Invoice"
    CREDITED = "credited", "Credit note"
    INTEREST = "interest", "Interest charged"
    PAID = "paid", "Payment"
    REFUNDED = "refunded", "Refund"
    REFUND_INTEREST = "refund_interest", "Interest paid with a refund"
    DISTRIBUTED = "distributed", "Distribution"

    def worded(self, amount: int) -> str:
        return _TAKEN_BACK[self] if amount < 0 else self.label

    def change(self, amount: int) -> int:
        """What an entry adds to the amount that the party owes."""
        debit, credit = ACCOUNTS[self]
        return amount * ((debit == RECEIVABLE) - (credit == RECEIVABLE))


_TAKEN_BACK = {
    Kind.INTEREST: "Interest taken back",
    Kind.PAID: "Payment reversed",
    Kind.REFUNDED: "Refund reversed",
    Kind.REFUND_INTEREST: "Interest on a refund reversed",
    Kind.DISTRIBUTED: "Recovery from recipients",
}

RECEIVABLE, FUND, CASH = "Receivable", "Penalty fund", "Cash"
# The account debited and the account credited.
ACCOUNTS = {
    Kind.BILLED: (RECEIVABLE, FUND),
    Kind.CREDITED: (FUND, RECEIVABLE),
    Kind.INTEREST: (RECEIVABLE, FUND),
    Kind.PAID: (CASH, RECEIVABLE),
    Kind.REFUNDED: (RECEIVABLE, CASH),
    Kind.REFUND_INTEREST: (FUND, CASH),
    Kind.DISTRIBUTED: (FUND, CASH),
}


@dataclass(frozen=True)
class Totals:
    """One invoice's entries, summed by kind."""

    billed: int = 0
    credited: int = 0
    interest: int = 0
    paid: int = 0
    refunded: int = 0
    refund_interest: int = 0
    distributed: int = 0

    @property
    def penalty(self) -> int:
        return self.billed - self.credited

    @property
    def net_paid(self) -> int:
        return self.paid - self.refunded

    @property
    def balance(self) -> int:
        return self.penalty + self.interest - self.net_paid

    @property
    def owed(self) -> int:
        return max(self.balance, 0)

    @property
    def refundable(self) -> int:
        return max(-self.balance, 0)

    @property
    def unpaid_penalty(self) -> int:
        return max(self.penalty - self.net_paid, 0)

    @property
    def kept(self) -> int:
        """What was collected and is not owed back."""
        return self.net_paid - self.refundable

    @property
    def undistributed(self) -> int:
        """Below zero where more has gone out than the ISO may keep."""
        return self.kept - self.refund_interest - self.distributed


@dataclass(frozen=True)
class Movement:
    kind: Kind
    on: date
    amount: int


@dataclass(frozen=True)
class Layer:
    """The cents from `low` up to `high` of all that is paid, which came in one payment."""

    paid_on: date
    low: int
    high: int
    # All that had been charged by then. Cents above it were the party's own overpayment.
    charged: int

    def between(self, low: int, high: int) -> int:
        return max(min(self.high, high) - max(self.low, low), 0)


def layers(movements: Sequence[Movement]) -> list[Layer]:
    """Stack the payments, given in date order with none that was reversed. A refund takes the latest cents."""
    stack: list[Layer] = []
    penalty = paid = 0
    for movement in movements:
        if movement.kind in (Kind.BILLED, Kind.CREDITED):
            penalty += movement.kind.change(movement.amount)
        elif movement.kind is Kind.PAID:
            interest = sum(m.amount for m in movements if m.kind is Kind.INTEREST and m.on <= movement.on)
            stack.append(Layer(movement.on, paid, paid + movement.amount, penalty + max(interest, 0)))
            paid += movement.amount
        elif movement.kind is Kind.REFUNDED:
            paid -= movement.amount
            stack = [Layer(x.paid_on, x.low, min(x.high, paid), x.charged) for x in stack if x.low < paid]
    return stack


def withheld_accruals(
    paid: Sequence[Layer], penalty: int, upheld: int, infraction_on: date, rest_paid_on: date | None = None
) -> list[Accrual]:
    """What was withheld and upheld bears interest from the infraction to each payment of it.

    Payments go first to what was never withheld, then to what was, and last to interest.
    """
    parts = [(layer.between(penalty - upheld, penalty), layer.paid_on) for layer in paid]
    if rest_paid_on:
        parts.append((upheld - sum(cents for cents, _ in parts), rest_paid_on))
    return [Accrual(cents, infraction_on, day) for cents, day in parts if cents]


def refund_accruals(
    paid: Sequence[Layer], charged: int, refunded_on: date, waived: Sequence[tuple[int, int]] = ()
) -> list[Accrual]:
    """What was owed when it was paid, and is owed no longer, bears interest from its payment.

    `waived` has the ranges of cents that a settlement took off without interest.
    """

    def bearing(layer: Layer) -> int:
        free = sum(layer.between(max(low, charged), min(high, layer.charged)) for low, high in waived)
        return layer.between(charged, layer.charged) - free

    return [Accrual(cents, layer.paid_on, refunded_on) for layer in paid if (cents := bearing(layer))]


@dataclass(frozen=True)
class Withholding:
    """What one dispute held back, and what the penalty stood at when it was filed."""

    amount: int
    penalty: int
    is_open: bool = False
    was_withdrawn: bool = False
    waives_interest: bool = False


@dataclass(frozen=True)
class Withheld:
    # While a dispute is open.
    pending: int = 0
    # Found payable by a dispute's outcome, or by its withdrawal.
    decided: int = 0
    given_up: int = 0
    # The part of `decided` on which a settlement charges no interest.
    waived: int = 0


def withheld(disputes: Sequence[Withholding], penalty: int) -> Withheld:
    """From an invoice's disputes, oldest first. A credit comes off what was withheld before anything else."""
    pending = decided = given_up = waived = 0
    penalties = [*(dispute.penalty for dispute in disputes), penalty]
    for dispute, penalty_after in zip(disputes, penalties[1:], strict=True):
        # A dispute that was withdrawn and filed again withholds the same money, not more.
        given_up = max(given_up - dispute.amount, 0)
        left = max(dispute.amount - (dispute.penalty - penalty_after), 0)
        if dispute.is_open:
            pending = left
        elif dispute.was_withdrawn:
            given_up += left
        else:
            decided += left
            waived += left * dispute.waives_interest
    decided = min(decided, penalty - pending)
    return Withheld(pending, decided, min(given_up, penalty - pending - decided), min(waived, decided))
