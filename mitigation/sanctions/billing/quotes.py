"""What would clear an account on a chosen day."""

from dataclasses import dataclass
from datetime import date

from mitigation.rules.interest import Interest
from mitigation.sanctions.billing.accounts import Account, Settlement


@dataclass(frozen=True)
class Quote:
    on: date
    payoff: Settlement | None
    refund: Settlement | None
    withheld: int
    # The interest on what is withheld, should all of it be upheld.
    at_risk: Interest | None


def quote(account: Account, on: date) -> Quote:
    """Refuses if an interest rate that it needs is missing."""
    then = account.before_payments_after(on)
    payoff = then.payoff(on)
    return Quote(
        on,
        payoff if payoff.total else None,
        then.refund(on) if then.totals.refundable and not payoff.total else None,
        then.withheld,
        then.interest_at_risk(on) if then.withheld else None,
    )
