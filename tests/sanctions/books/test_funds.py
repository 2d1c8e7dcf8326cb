from collections import Counter
from datetime import date

import pytest
from django.urls import reverse

from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing import payments
from mitigation.sanctions.billing.assessments import Portion, credit
from mitigation.sanctions.funds.distribution import distribute
from mitigation.sanctions.models.funds import Share
from tests.downloads import text_of
from tests.people import make_party_user
from tests.sanctions.books.invoices import bill, enter_rate, pay

pytestmark = pytest.mark.usefixtures("no_pdfs")


def received():
    totals = Counter()
    for share in Share.objects.all():
        totals[share.recipient] += share.amount
    return totals


def test_what_is_collected_is_credited_to_rate_schedule_1_once(client_for, analyst, mmu):
    invoice, client, url = bill("Alder Power", 1000), client_for(analyst), reverse("sanctions:funds")
    pay(invoice, 1300)
    assert client_for(mmu).post(url, {"invoices": invoice.number}).status_code == 403
    assert "DIST-2026-0001" in client.post(url, {"invoices": invoice.number}, follow=True).text
    assert "Nothing is waiting" in client.post(url, {"invoices": invoice.number}).text
    assert received() == {"Rate Schedule 1": 1000}


def test_a_part_payment_is_spread_over_the_lines_and_waits_for_missing_weights(loads, client_for, analyst):
    portions = [Portion(6000, "January", "load", "January"), Portion(2000, "February", "load", "February")]
    invoice = bill("Alder Power", 10_000, portions=[*portions, Portion(2000, "Other")])
    pay(invoice, 5001)
    assert "No load shares are held for February" in client_for(analyst).get(reverse("sanctions:funds")).text
    with pytest.raises(Refusal, match=r"INV-2026-0001 cannot be distributed yet\. No load shares"):
        distribute([invoice], by=analyst)
    loads["February"] = {"Gum Utility": 5}
    assert distribute([invoice], by=analyst).number == "DIST-2026-0001"
    assert received() == {
        "Elm Utility": 1001,
        "Fir Utility": 1000,
        "Gum Utility": 2000,
        "Rate Schedule 1": 1000,
    }


def test_a_refund_after_distribution_is_recovered_from_those_who_had_it(loads, client_for, supervisor, clock):
    invoice = bill("Alder Power", 900_000, portions=[Portion(900_000, "January", "load", "January")])
    pay(invoice, 900_000)
    distribute([invoice], by=supervisor)
    loads["January"] = {"Newcomer": 1}
    enter_rate(supervisor)
    clock("2026-03-14 09:00")
    credit(invoice.assessment, amount=300_000, reason="Corrected", by=supervisor)
    payments.refund(invoice, refunded_on=date(2026, 3, 14), reference="R", by=supervisor)

    def report():
        answer = client_for(supervisor).get(reverse("api:distributions-reconciliation")).json()
        assert (answer["faults"], answer["total"]["difference"]) == ([], "0.00")
        return answer["total"]

    assert report()["undistributed"] == "-3006.00"
    distribute([invoice], by=supervisor)
    utilities = dict.fromkeys(["Elm Utility", "Fir Utility", "Gum Utility"], 200_000)
    assert received() == utilities | {"Rate Schedule 1": -600}
    assert [report()[name] for name in ("to_recipients", "undistributed")] == ["6000.00", "0.00"]


def test_a_recipient_sees_its_own_share_and_not_who_paid(loads, client_for, trader, analyst):
    invoice = bill("Alder Power", 10_000, portions=[Portion(10_000, "January", "load", "January")])
    recipient = client_for(make_party_user("Fir Utility"))
    pay(invoice, 10_000)
    distribute([invoice], by=analyst)
    for url in (
        reverse("sanctions:shares"),
        reverse("sanctions:shares") + "?export=csv",
        reverse("api:distribution-shares-list"),
    ):
        text = text_of(recipient.get(url))
        assert "33.33" in text
        assert not any(secret in text for secret in ("Alder", "INV-", "Elm", "33.34", "100.00"))
    payer = client_for(trader)
    for url in (
        invoice.get_absolute_url(),
        reverse("api:ledger-list"),
        reverse("api:distribution-shares-list"),
    ):
        assert "DIST-" not in text_of(payer.get(url))
