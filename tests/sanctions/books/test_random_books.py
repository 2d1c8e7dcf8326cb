"""Random payments, disputes, credits, refunds and distributions, against a tally of cash kept apart from the books."""

from collections import Counter
from contextlib import suppress
from datetime import date, timedelta
from random import Random

import pytest
from django.db import transaction
from django.utils import timezone

from mitigation.cases.demo import act
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing import payments, statements
from mitigation.sanctions.billing.assessments import Portion, credit
from mitigation.sanctions.disputes.filing import file_dispute
from mitigation.sanctions.funds import distribution, reconciliation
from mitigation.sanctions.funds.verification import check_books
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.funds import Share
from tests.sanctions.books.invoices import account_of, bill, conclude, enter_rate, pay

STEPS = 45


class Desk:
    def __init__(self, seed, trader, analyst, supervisor):
        self.random, self.trader, self.analyst, self.supervisor = Random(seed), trader, analyst, supervisor
        self.cash, self.sent = Counter(), {}

    def some_of(self, cents):
        return self.random.choice([max(cents, 1), self.random.randint(1, max(cents, 1))])

    def bill(self):
        shared, own = self.random.randint(1, 10**7), self.random.randint(1, 10**7)
        portions = [Portion(shared, "Shared", "load", "January"), Portion(own, "Not shared")]
        return bill("Alder Power", shared + own, portions=portions)

    def pay(self, account, amount=None):
        amount = amount or self.random.randint(1, account.invoice.amount * 2 // 3 + 1)
        age = (timezone.localdate() - account.invoice.issued_on).days
        pay(account.invoice, amount, days_ago=self.random.randint(0, min(age, 20)))
        self.cash[account.invoice] += amount

    def reverse(self, account):
        if account.payments:
            payment = self.random.choice(account.payments)
            payments.reverse(payment, reason="Wrong", by=self.analyst)
            self.cash[account.invoice] -= payment.amount

    def reverse_refund(self, account):
        if account.refunds:
            payments.reverse(refund := account.refunds[-1], reason="Returned", by=self.supervisor)
            self.cash[account.invoice] += self.sent[refund]

    def credit(self, account):
        credit(
            account.invoice.assessment,
            amount=self.some_of(account.totals.penalty // 4),
            reason="Fix",
            by=None,
        )

    def dispute(self, account):
        if case := account.open_dispute:
            result = self.random.choice(["upheld", "reduced", "reduced", "cancelled", "withdrawn"])
            if result == "withdrawn":
                act(case, "withdraw", self.trader)
            else:
                reduction = self.some_of(case.amount) if result == "reduced" else None
                conclude(
                    case,
                    self.analyst,
                    self.supervisor,
                    result,
                    reduction,
                    waives_interest=self.random.random() < 0.3,
                )
        else:
            amount, withholds = self.some_of(account.disputable), self.random.random() < 0.8
            file_dispute(
                account.invoice, by=self.trader, amount=amount, withholds=withholds, grounds="Outage"
            )

    def refund_part(self, account):
        self.refund(account, self.some_of(account.totals.refundable))

    def refund(self, account, part=None):
        today = timezone.localdate()
        amount = part or account.refund(today).total
        paid = {
            "refunded_on": today,
            "reference": f"R{len(self.sent)}",
            "amount": amount,
            "is_part": bool(part),
        }
        self.sent[payments.refund(account.invoice, **paid, by=self.supervisor)] = amount
        self.cash[account.invoice] -= amount

    def distribute(self, account):
        run = distribution.distribute([account.invoice], by=None)
        self.cash[account.invoice] -= sum(
            s.amount for s in Share.objects.filter(allocation__distribution=run)
        )

    def step(self, invoice):
        moves = [self.pay, self.dispute] * 2 + [
            self.reverse,
            self.credit,
            self.refund,
            self.refund_part,
            self.distribute,
            self.reverse_refund,
        ]
        with suppress(Refusal), transaction.atomic():
            self.random.choice(moves)(account_of(invoice))

    def settle(self, invoice):
        """The quoted figures must clear the account exactly."""
        today = timezone.localdate()
        if case := account_of(invoice).open_dispute:
            act(case, "withdraw", self.trader)
        if payoff := account_of(invoice).payoff(today).total:
            pay(invoice, payoff)
            self.cash[invoice] += payoff
            assert account_of(invoice).totals.balance == 0
        for move in (self.refund, self.distribute):
            with suppress(Refusal):
                move(account_of(invoice))

    def check(self, invoice):
        figures = reconciliation.figures_of(account := account_of(invoice))
        assert (figures.difference, figures.held) == (0, self.cash[invoice])
        assert sum(part.amount for part in account.instalments) + account.withheld == figures.outstanding
        assert min(account.payable, account.upheld, account.totals.interest, account.totals.net_paid) >= 0
        assert account.totals.interest == account.interest_due().amount
        assert account.payoff(timezone.localdate()).total >= account.payable


@pytest.mark.parametrize("seed", range(3))
def test_the_books_stay_balanced(no_pdfs, loads, clock, trader, analyst, supervisor, seed):
    enter_rate(analyst, "5.25")
    enter_rate(analyst, "6.125", date(2026, 6, 1))
    desk = Desk(seed, trader, analyst, supervisor)
    invoices = [desk.bill() for _ in range(3)]
    for _ in range(STEPS):
        clock(f"{timezone.localdate() + timedelta(days=desk.random.randint(0, 9))} 12:00")
        desk.step(invoice := desk.random.choice(invoices))
        desk.check(invoice)
    assert check_books() == []

    for invoice in invoices:
        desk.settle(invoice)
        desk.check(invoice)
    total = reconciliation.total(reconciliation.rows(Invoice.objects.all()))
    assert (total.outstanding, total.owed_back, total.undistributed, *desk.cash.values()) == (0,) * 6
    assert total.distributed == total.charged - total.refund_interest
    assert statements.statement(invoices[0].party).closing == 0
    assert check_books() == []
