"""Putting the books right afterwards, and reading them as they stood."""

from datetime import date

import pytest
from django.urls import reverse

from mitigation.registers.services import withdraw
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing import payments
from mitigation.sanctions.billing.assessments import credit
from mitigation.sanctions.disputes.filing import file_dispute
from mitigation.sanctions.funds.distribution import distribute
from mitigation.sanctions.funds.verification import check_books
from tests.casework import errors
from tests.sanctions.books.invoices import account_of, bill, conclude, enter_rate, pay

pytestmark = pytest.mark.usefixtures("no_pdfs")


def test_a_refund_that_came_back_is_reversed_with_its_interest(client_for, analyst, supervisor, clock):
    invoice = bill("Alder Power", 500_000)
    pay(invoice, 500_000)
    enter_rate(analyst)
    credit(invoice.assessment, amount=500_000, reason="Wrong party", by=supervisor)
    clock("2026-03-14 09:00")
    refund = payments.refund(invoice, refunded_on=date(2026, 3, 14), reference="R1", by=supervisor)
    clock("2026-03-24 09:00")
    for name, args in (("sanctions:reverse_entry", [invoice.number]), ("api:ledger-reverse", [])):
        assert (
            client_for(analyst).post(reverse(name, args=[*args, refund.pk]), {"reason": "x"}).status_code
            == 403
        )

    client, url = client_for(supervisor), reverse("sanctions:reverse_entry", args=[invoice.number, refund.pk])
    assert client.post(url, {"reason": "The bank returned it"}).status_code == 302
    assert "reversed already" in errors(client.post(url, {"reason": "Again"}))
    account = account_of(invoice)
    assert (account.totals.refund_interest, account.refund(date(2026, 3, 24)).total) == (0, 502_000)
    payments.refund(invoice, refunded_on=date(2026, 3, 15), amount=501_100, reference="R2", by=supervisor)
    assert check_books() == []


def test_a_refund_in_parts_pays_interest_on_each_part_to_its_own_day(client_for, analyst, supervisor, clock):
    invoice, client = bill("Alder Power", 500_000), client_for(supervisor)
    enter_rate(analyst)
    pay(invoice, 300_000)
    clock("2026-03-14 09:00")
    pay(invoice, 200_000)
    credit(invoice.assessment, amount=500_000, reason="Wrong party", by=supervisor)
    clock("2026-03-24 09:00")
    # The $2,000 paid last with ten days' interest, and $1,000 of the rest with twenty.
    url, part = (
        reverse("sanctions:refund_invoice", args=[invoice.number]),
        {"amount": "3008", "reference": "R1"},
    )
    part["refunded_on"] = "2026-03-24"
    assert "is $5,016.00" in errors(client.post(url, part))
    assert "is $5,016.00" in errors(client.post(url, part | {"is_part": True, "amount": "5016.01"}))
    assert client.post(url, part | {"is_part": True}).status_code == 302
    assert "already has the refund R1" in errors(client.post(url, part | {"is_part": True}))
    account = account_of(invoice)
    assert (account.totals.refunded, account.totals.refund_interest) == (300_000, 800)
    # $1.24 bears no interest over twenty days and $1.25 bears a cent, so no part comes to $1.25.
    odd = account.part_refund(date(2026, 3, 24), 125)
    assert (odd.principal, odd.interest) == (125, 0)

    clock("2026-04-03 09:00")
    payments.refund(invoice, refunded_on=date(2026, 4, 3), amount=201_200, reference="R2", by=supervisor)
    with pytest.raises(Refusal, match="later refund R2"):
        payments.reverse(account.refunds[0], reason="The bank returned it", by=supervisor)
    assert (account_of(invoice).totals.balance, check_books()) == (0, [])


def test_a_corrected_rate_shows_the_interest_to_restate(client_for, trader, analyst, supervisor, clock):
    invoice, rate = bill("Alder Power", 500_000), enter_rate(analyst)
    dispute = file_dispute(invoice, by=trader, amount=500_000, withholds=True, grounds="Outage")
    conclude(dispute, analyst, supervisor, "upheld")
    pay(invoice, 510_000)
    client, url = client_for(supervisor), reverse("sanctions:restate_interest", args=[invoice.number])
    withdraw(rate, analyst, "Mistyped")
    assert "Interest to restate" not in client.get("/").text

    enter_rate(analyst, "3.65")
    assert "Interest to restate" in client.get("/").text
    assert "the rates now give $50.00" in client.get(invoice.get_absolute_url()).text
    assert client.post(url, {"sent": "yes"}).status_code == 302
    assert "already agrees" in errors(client.post(url, {"sent": "yes"}))
    assert account_of(invoice).totals.refundable == 5000


def test_a_key_is_billed_afresh_only_after_the_isos_own_cancellation(trader, analyst, supervisor):
    first = bill("Alder Power", 1000, key="one")
    credit(first.assessment, amount=999, reason="Too much", by=supervisor)
    with pytest.raises(Refusal, match=f"on invoice {first}"):
        bill("Alder Power", 1000, key="one")
    credit(first.assessment, amount=1, reason="Wrong figures", by=supervisor)
    second = bill("Alder Power", 2000, key="one")
    conclude(file_dispute(second, by=trader, amount=2000, grounds="Outage"), analyst, supervisor, "cancelled")
    with pytest.raises(Refusal, match="should not have been imposed"):
        bill("Alder Power", 1000, key="one")


def test_aging_and_reconciliation_as_of_an_earlier_day(client_for, trader, analyst, supervisor, clock):
    invoice = bill("Alder Power", 1000)
    enter_rate(analyst)
    clock("2026-04-10 09:00")
    dispute = file_dispute(invoice, by=trader, amount=600, withholds=True, grounds="Outage")
    pay(invoice, 100)
    clock("2026-04-30 23:30")
    conclude(dispute, analyst, supervisor, "reduced", 200)
    clock("2026-05-01 09:00")
    distribute([invoice], by=None)
    client = client_for(analyst)

    def aged(day):
        rows = client.get(reverse("api:invoices-aging"), {"as_of": day}).json()["results"]
        return [[row[name] for name in ("not_due", "days_1_30", "withheld")] for row in rows]

    assert aged("2026-03-03") == []
    assert aged("2026-04-09") == [["0.00", "10.00", "0.00"]]
    assert aged("2026-04-29") == [["0.00", "3.00", "6.00"]]
    assert aged("2026-04-30") == [["4.00", "3.00", "0.00"]]
    for page in ("sanctions:aging", "sanctions:reconciliation"):
        assert "today or an earlier day" in client.get(reverse(page), {"as_of": "2026-05-02"}).text
    total = client.get(reverse("sanctions:reconciliation"), {"as_of": "2026-04-30"}).context["total"]
    assert (total.credited, total.distributed, total.undistributed, total.difference) == (200, 0, 100, 0)
