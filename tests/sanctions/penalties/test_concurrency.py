from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.db import connection

from mitigation.cases.demo import act
from mitigation.rules.errors import Refusal
from mitigation.sanctions.models.billing import Invoice
from tests.markets import ALDER, BIRCH, DAY
from tests.sanctions.penalties.cases import by_hand, propose


@pytest.mark.django_db(transaction=True)
def test_approvals_at_once_bill_each_conduct_once(fleet, analyst, supervisor):
    """Alder's and Birch's cases for the day both charge A's hour, and Cedar's is approved twice."""
    shared = [by_hand(analyst, party, "A", ground="uneconomic_production") for party in (ALDER, BIRCH)]
    cedar = by_hand(analyst, "Cedar (fictional)", "C", DAY - timedelta(days=1))
    cases = [*(propose(case, analyst) for case in (*shared, cedar)), cedar]
    start = Barrier(len(cases))

    def approve(case):
        start.wait()
        try:
            return bool(act(case, "approve", supervisor))
        except Refusal:
            return False
        finally:
            connection.close()

    with ThreadPoolExecutor(len(cases)) as threads:
        approved = list(threads.map(approve, cases))
    assert (sum(approved[:2]), sum(approved[2:])) == (1, 1)
    assert sorted(Invoice.objects.values_list("number", flat=True)) == ["INV-2026-0001", "INV-2026-0002"]
