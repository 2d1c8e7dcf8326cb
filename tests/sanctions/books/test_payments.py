from datetime import date

import pytest
from django.urls import reverse

from mitigation.cases.models import Notice
from mitigation.market.exports import as_csv
from mitigation.market.reading.problems import FilesRefused
from mitigation.market.services import import_paths
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing import payments
from mitigation.sanctions.billing.tasks import send_payment_reminders
from mitigation.sanctions.disputes.filing import file_dispute
from tests.casework import errors
from tests.downloads import body_of, csv_rows
from tests.sanctions.books.invoices import account_of, bill, conclude, enter_rate, pay

pytestmark = pytest.mark.usefixtures("no_pdfs")


@pytest.fixture
def load(tmp_path, analyst):
    def read(*rows):
        (path := tmp_path / "bank.csv").write_text("\n".join(["Invoice,Received on,Amount,Reference", *rows]))
        return import_paths([path], analyst).report

    return read


def test_part_payment_overpayment_and_its_refund_without_interest(client_for, analyst, supervisor, clock):
    invoice, client = bill("Alder Power", 100_000), client_for(analyst)
    url = reverse("sanctions:pay_invoice", args=[invoice.number])
    typed = {"amount": "400", "received_on": "2026-03-04", "reference": "W 1"}
    for _double_click in range(2):
        assert client.post(url, typed).status_code == 302
    assert account_of(invoice).status[0] == "Part paid"
    assert "already has w 1, for $400.00" in errors(
        client.post(url, typed | {"amount": "5", "reference": "w  1"})
    )
    assert "between the date of" in errors(client.post(url, typed | {"received_on": "2026-03-03"}))
    client.post(url, typed | {"amount": "650", "reference": "W 2"})
    assert account_of(invoice).totals.refundable == 5000

    clock("2026-05-04 09:00")
    payments.refund(invoice, refunded_on=date(2026, 5, 4), reference="R", amount=5000, by=supervisor)
    assert account_of(invoice).status[0] == "Paid"


def test_a_wrong_payment_is_reversed_by_a_new_entry_once(client_for, analyst):
    invoice, client = bill("Alder Power", 1000), client_for(analyst)
    url = reverse("sanctions:reverse_entry", args=[invoice.number, pay(invoice, 1000).pk])
    assert client.post(url, {"reason": "Another party's money"}).status_code == 302
    assert "reversed already" in errors(client.post(url, {"reason": "Again"}))
    assert [entry.change for entry in account_of(invoice).entries] == [1000, -1000, 1000]


def test_a_payment_that_was_refunded_cannot_be_reversed(supervisor):
    invoice = bill("Alder Power", 1000)
    payment = pay(invoice, 1500)
    payments.refund(invoice, refunded_on=payment.on, reference="R", by=supervisor)
    with pytest.raises(Refusal, match="has been refunded"):
        payments.reverse(payment, reason="Wrong", by=supervisor)


def test_a_file_read_twice_pays_once_even_after_a_reversal(load, analyst):
    invoice = bill("Alder Power", 500_000)
    rows = ['inv-2026-0001,3/4/2026,"$1,250.00",77', "INV-2026-0001,2026-03-04,10.00,78"]
    assert load(*rows)["changes"][0]["added"] == 2
    payments.reverse(account_of(invoice).payments[1], reason="Bounced", by=analyst)
    again = load(*rows)
    assert again["changes"][0]["unchanged"] == 2
    assert "was reversed" in again["warnings"][-1]["cause"]
    assert account_of(invoice).totals.paid == 125_000


def test_a_bad_file_names_each_place_and_pays_nothing(load):
    invoice = bill("Alder Power", 500_000)
    load("INV-2026-0001,2026-03-04,1.00,A")
    with pytest.raises(FilesRefused) as refused:
        load(
            "INV-2026-0001,2026-03-04,5.00,good",
            "INV-2026-0009,2026-03-04,5.00,B",
            "INV-2026-0001,2026-03-05,5.00,C",
            "INV-2026-0001,2026-03-04,-5.00,D",
            "INV-2026-0001,2026-03-04,2.00,a",
        )
    places = [(problem.line, problem.column) for problem in refused.value.problems]
    assert places == [(3, "invoice"), (4, "received_on"), (5, "amount"), (6, "reference")]
    assert account_of(invoice).totals.paid == 100


def reminded(clock, when):
    clock(when)
    before = Notice.objects.first().pk
    send_payment_reminders()
    send_payment_reminders()
    return [n.subject.partition(": ")[2] for n in Notice.objects.filter(pk__gt=before, party__isnull=False)]


def test_each_reminder_goes_once_and_a_missed_one_is_caught_up(clock, trader):
    bill("Alder Power", 1000)
    assert reminded(clock, "2026-03-28 09:00") == []
    assert reminded(clock, "2026-03-29 09:00") == ["due soon"]
    assert reminded(clock, "2026-04-03 23:59") == []
    assert reminded(clock, "2026-04-20 09:00") == ["overdue"]
    assert reminded(clock, "2026-08-01 09:00") == ["final reminder"]


def test_reminders_stop_for_what_is_withheld_and_resume_when_it_is_upheld(clock, trader, analyst, supervisor):
    invoice = bill("Alder Power", 1000)
    dispute = file_dispute(invoice, by=trader, amount=600, withholds=True, grounds="Outage")
    assert reminded(clock, "2026-03-29 09:00") == ["due soon"]
    pay(invoice, 400)
    assert reminded(clock, "2026-06-01 09:00") == []
    enter_rate(analyst)
    conclude(dispute, analyst, supervisor, "upheld")
    assert reminded(clock, "2026-06-02 09:00") == []
    assert reminded(clock, "2026-07-02 09:00") == ["overdue"]


def test_aging_statement_and_ledger_agree(client_for, analyst, trader, clock):
    first, other = bill("Alder Power", 100_000), bill("Birch Energy", 700)
    file_dispute(first, by=trader, amount=25_000, withholds=True, grounds="Outage")
    clock("2026-05-03 09:00")
    payments.reverse(pay(first, 5000), reason="Bounced", by=analyst)
    pay(first, 10_000)
    bill("Alder Power", 300)

    def export(user, name, *args, **query):
        return csv_rows(body_of(client_for(user).get(reverse(name, args=args), query | {"export": "csv"})))

    (aged,) = export(trader, "sanctions:aging")
    assert [aged[name] for name in ("Not yet due", "1–30 days late", "Withheld", "Balance")] == [
        *("3.00", "650.00", "250.00", "903.00")
    ]
    clock("2026-05-04 09:00")
    assert export(trader, "sanctions:aging")[0]["31–60"] == "650.00"
    lines = export(trader, "sanctions:statement", first.party_id, first_day="2026-04-01")
    assert [line["Balance"] for line in lines] == ["950.00", "1000.00", "900.00", "903.00"]
    assert client_for(trader).get(reverse("sanctions:statement", args=[other.party_id])).status_code == 404
    paid = export(analyst, "sanctions:ledger", kind="paid")
    assert [(row["Debit"], row["Credit"], row["Amount"]) for row in paid[:2]] == [
        ("Cash", "Receivable", "100.00"),
        ("Receivable", "Cash", "50.00"),
    ]
    entered = csv_rows(as_csv("ledger", date(2026, 3, 4)).encode())
    assert [(row["kind"], row["amount"]) for row in entered] == [("billed", "1000.00"), ("billed", "7.00")]
    overdue = client_for(trader).get(reverse("api:invoices-list"), {"show": "overdue"}).json()["results"]
    assert [(row["number"], row["account"]["overdue"]) for row in overdue] == [(first.number, "650.00")]
