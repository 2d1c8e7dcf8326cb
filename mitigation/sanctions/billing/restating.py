"""Interest that was entered before a rate was added or corrected."""

from django.db import transaction
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.rules.errors import Refusal
from mitigation.rules.interest import Interest, MissingRate
from mitigation.sanctions.billing import entries
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.assessments import tell_party
from mitigation.sanctions.models.billing import Invoice, InvoiceQuerySet
from mitigation.sanctions.models.ledger import InterestRate, LedgerEntry


def restated(account: Account) -> Interest | None:
    """What today's rates give, where the ledger has another amount. None too while a rate is missing."""
    try:
        due = account.interest_due()
    except MissingRate:
        return None
    return None if due.amount == account.totals.interest else due


def out_of_date(invoices: InvoiceQuerySet) -> list[Account]:
    rates, found = InterestRate.by_first_day(), []
    for account in map(Account, invoices.filter(disputes__withheld__gt=0).distinct().with_accounts()):
        account.rates = rates
        if restated(account):
            found.append(account)
    return found


@transaction.atomic
def restate(invoice: Invoice, *, by: User) -> LedgerEntry:
    entry = entries.charge_interest(invoice, timezone.localdate(), by)
    if entry is None:
        raise Refusal(f"The interest on invoice {invoice} already agrees with the rates.")
    tell_party(
        invoice, "interest restated", "The ISO has restated the interest, because a rate was corrected."
    )
    return entry
