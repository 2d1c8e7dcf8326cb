"""Invoices on the home page and in search."""

from operator import attrgetter

from django.db.models import Q
from django.urls import reverse

from mitigation.accounts.models import User
from mitigation.accounts.roles import CASE_PARTICIPANTS, PARTIES
from mitigation.cases.overview import ITEMS_SHOWN, SEARCH, TODAY, Item, Panel
from mitigation.rules import wording
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.balances import unsettled
from mitigation.sanctions.billing.restating import out_of_date
from mitigation.sanctions.billing.roles import GIVE_BACK, RECORD_PAYMENTS
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.ledger import LedgerEntry


def _item(account: Account, user: User) -> Item:
    invoice = account.invoice
    dues = [f"{wording.money(part.amount)} due {wording.day(part.due_on)}" for part in account.instalments]
    if dues and account.is_accruing:
        dues[-1] += ", plus interest"
    whose = [] if user.acts_for_one_party else [invoice.party.name]
    detail = " · ".join([*whose, f"Balance {wording.money(account.totals.balance)}", *dues])
    return Item(invoice.number, invoice.get_absolute_url(), detail, *account.status)


def _panel(title: str, user: User, amount: str, show: str, *, is_own: bool = False) -> Panel:
    found = [
        account for account in unsettled(Invoice.objects.visible_to(user)) if attrgetter(amount)(account)
    ]
    url = reverse("sanctions:invoices", query={"show": show})
    return Panel(
        title, len(found), [_item(account, user) for account in found[:ITEMS_SHOWN]], url, is_own=is_own
    )


@TODAY.add(PARTIES, 45)
def to_pay(user: User) -> Panel:
    return _panel("Invoices to pay", user, "payable", "payable")


@TODAY.add(RECORD_PAYMENTS, 75)
def overdue(user: User) -> Panel:
    return _panel("Overdue invoices", user, "overdue", "overdue")


@TODAY.add(GIVE_BACK, 76)
def refunds(user: User) -> Panel:
    return _panel("Refunds to pay", user, "totals.refundable", "refund", is_own=True)


@TODAY.add(GIVE_BACK, 76)
def interest_to_restate(user: User) -> Panel:
    found = out_of_date(Invoice.objects.visible_to(user))
    return Panel(
        "Interest to restate",
        len(found),
        [_item(account, user) for account in found[:ITEMS_SHOWN]],
        is_own=True,
    )


@SEARCH.add(CASE_PARTICIPANTS, 15)
def invoices(user: User, text: str) -> Panel:
    found = Invoice.objects.visible_to(user).with_accounts()
    for word in text.split():
        in_ledger = LedgerEntry.objects.visible_to(user).filter(reference__icontains=word).values("invoice")
        found = found.filter(
            Q(pk__in=in_ledger) | Q(party__name__icontains=word) | Q(assessment__title__icontains=word)
        )
    return Panel.of("Invoices", found, lambda invoice: _item(Account(invoice), user))
