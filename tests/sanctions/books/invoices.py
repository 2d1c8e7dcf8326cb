"""Invoices, payments and disputes with the least behind them. Amounts are in cents."""

from datetime import date, timedelta
from itertools import count

from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.cases.demo import act
from mitigation.cases.models import Case
from mitigation.rules.units import to_dollars
from mitigation.sanctions.billing import payments
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.assessments import assess
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.ledger import InterestRate

_serial = count(1)


def bill(party_name, amount, *, portions=None, key=None):
    """An invoice for an infraction of 100 days ago."""
    serial, (party, _) = next(_serial), MarketParty.objects.get_or_create(name=party_name)
    case = Case.objects.create(
        number=f"TEST-{serial}", party=party, kind="penalty", state="decided", closed_at=timezone.now()
    )
    terms = {"title": "Test penalty", "section": "23.4.3.3.1", "amount": amount, "portions": portions}
    infraction_on = timezone.localdate() - timedelta(days=100)
    return assess(case, key=key or case.number, infraction_on=infraction_on, by=None, **terms).invoice


def pay(invoice, amount, days_ago=0):
    received_on = timezone.localdate() - timedelta(days=days_ago)
    return payments.pay(
        invoice, amount=amount, received_on=received_on, reference=f"W{next(_serial)}", by=None
    )


def account_of(invoice):
    return Account(Invoice.objects.with_accounts().get(pk=invoice.pk))


def enter_rate(by, percent="7.3", effective_from=date(2020, 1, 1)):
    """7.3% is 2 cents a day on $100."""
    return InterestRate.objects.create(effective_from=effective_from, percent=percent, entered_by=by)


def conclude(dispute, analyst, supervisor, result, reduction=None, **terms):
    dollars = reduction and to_dollars(reduction)
    act(dispute, "record-outcome", analyst, result=result, reduction=dollars, reasons="As agreed.", **terms)
    return act(dispute, "approve", supervisor)
