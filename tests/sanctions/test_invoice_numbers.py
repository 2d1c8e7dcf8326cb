"""What needs real commits: approvals from several threads at once, and a migration's table rebuild."""

from concurrent.futures import ThreadPoolExecutor
from copy import copy
from functools import partial
from threading import Barrier

import pytest
from django.core.management.sql import emit_post_migrate_signal, emit_pre_migrate_signal
from django.db import IntegrityError, connection

from mitigation.accounts.models import MarketParty
from mitigation.cases.demo import act
from mitigation.jobs.runner import run_waiting
from mitigation.rules.errors import Refusal
from mitigation.rules.penalty_grounds import Ground
from mitigation.sanctions.billing import payments
from mitigation.sanctions.funds.distribution import distribute
from mitigation.sanctions.funds.verification import check_books
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties.opening import open_case
from tests.markets import DAY, SmallMarket, at
from tests.sanctions.books.invoices import account_of, bill

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(calls):
    """Whether each call went through, or was refused."""
    start = Barrier(len(calls))

    def run(call):
        start.wait()
        try:
            return bool(call())
        except Refusal:
            return False
        finally:
            connection.close()

    with ThreadPoolExecutor(len(calls)) as threads:
        return list(threads.map(run, calls))


def proposed_penalty(name, analyst):
    party = MarketParty.objects.get(name=name)
    case = PenaltyCase(party=party, ground=Ground.OTHER_INFORMATION, market="RT", market_day=DAY)
    open_case(case, analyst, "The heat rate was overstated.")
    run_waiting()
    act(
        case,
        "override",
        analyst,
        subject=name,
        hours=[at(14).isoformat()],
        mw="10",
        impact="1",
        reason="Rerun",
    )
    run_waiting()
    return act(case, "propose", analyst, reasons="It raised the price.")


def test_concurrent_approvals_give_one_invoice_each_with_no_gap_or_repeat(analyst, supervisor, clock):
    names, market = ["Alder", "Birch", "Cedar"], SmallMarket().prices(DAY)
    for name in names:
        market.plant(name, name)
    market.import_all(analyst)
    cases = [proposed_penalty(name, analyst) for name in names]

    approvals = [partial(act, case, "approve", supervisor) for case in cases] * 2
    # Other case types bill without the lock that penalty approvals share. These also race for one key.
    others = [partial(bill, name, 100, key=key) for name, key in zip("WXYZ", "aabc", strict=True)]
    went_through = at_once([*approvals, *others])

    assert (sum(went_through[:6]), sum(went_through[6:])) == (3, 3)
    assert [case.assessments.count() for case in cases] == [1, 1, 1]
    assert sorted(Invoice.objects.values_list("number", flat=True)) == [
        f"INV-2026-000{n}" for n in range(1, 7)
    ]

    invoice = cases[0].assessments.get().invoice
    at_once(
        [partial(payments.pay, invoice, amount=500, received_on=invoice.issued_on, reference="W", by=None)]
        * 3
    )
    assert sum(at_once([partial(distribute, [invoice], by=None)] * 3)) == 1
    assert (account_of(invoice).totals.paid, check_books()) == (500, [])


def test_the_seals_outlive_a_migration_that_rebuilds_the_table():
    bill("Alder", 100)
    narrow = Invoice._meta.get_field("party_name")
    wide = copy(narrow)
    wide.max_length += 1
    emit_pre_migrate_signal(0, False, "default")
    with connection.schema_editor() as editor:
        editor.alter_field(Invoice, narrow, wide)
        editor.alter_field(Invoice, wide, narrow)
    emit_post_migrate_signal(0, False, "default")
    with pytest.raises(IntegrityError, match="permanent"):
        Invoice.objects.update(amount=1)
    assert check_books() == []
