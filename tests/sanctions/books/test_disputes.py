from datetime import date
from functools import partial

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from mitigation.cases.demo import act
from mitigation.core import files
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing import payments
from mitigation.sanctions.billing.assessments import credit
from mitigation.sanctions.disputes.filing import file_dispute
from mitigation.sanctions.models.disputes import Dispute
from tests.casework import errors, offered, shown_values, take_step, try_step
from tests.downloads import text_in
from tests.people import make_party_user
from tests.sanctions.books.invoices import account_of, bill, conclude, enter_rate, pay


def test_from_filing_through_ferc_to_payoff_with_interest(client_for, trader, analyst, supervisor, clock):
    invoice, party, iso = bill("Alder Power", 1_000_000), client_for(trader), client_for(analyst)
    url = reverse("sanctions:dispute_invoice", args=[invoice.number])
    typed = shown_values(party.get(url).context["form"]) | {
        "amount": "6,000",
        "withholds": "on",
        "grounds": "Outage",
    }
    assert client_for(make_party_user("Birch Energy")).post(url, typed).status_code == 404
    assert "between $0.01 and $10,000.00" in errors(party.post(url, typed | {"amount": "10000.01"}))
    for _double_click in range(2):
        assert (
            party.post(url, typed | {"documents": SimpleUploadedFile("log.txt", b"Trip")}).status_code == 302
        )
    case = Dispute.objects.get()
    assert (case.withheld, case.documents.get().name, account_of(invoice).payable) == (
        600_000,
        "log.txt",
        400_000,
    )
    assert "plus interest" not in party.get("/").text
    pay(invoice, 400_000)

    take_step(iso, case, "mediate")
    take_step(party, case, "arbitrate")
    take_step(iso, case, "record-award", details="Upheld in full")
    take_step(iso, case, "record-outcome", result="upheld", reasons="As awarded")
    assert "withdraw" not in offered(party, case)
    take_step(party, case, "petition-ferc", docket="EL26-1")
    assert case.result == ""
    assert (case.state, account_of(invoice).withheld) == ("ferc_review", 600_000)

    clock("2026-04-23 09:00")
    enter_rate(analyst)
    take_step(iso, case, "record-outcome", result="reduced", reduction="1000", reasons="One hour was excused")
    assert "excused" not in party.get(case.get_absolute_url()).text
    assert party.get(reverse("api:disputes-detail", args=[case.number])).json()["result"] is None
    take_step(client_for(supervisor), case, "approve")

    # $5,000 at 7.3% is a dollar a day, and the infraction was 150 days ago.
    letter = text_in(files.read(case.documents.get(is_letter=True).path))
    assert all(words in letter for words in ("reduced by $1,000.00", "EL26-1", "$5,150.00", "23.4.3.5.4"))
    assert "$5,160.00" in party.get(invoice.get_absolute_url(), {"on": "2026-05-03"}).text
    assert all("plus interest" in party.get(page).text for page in ("/", invoice.get_absolute_url()))
    clock("2026-05-03 09:00")
    pay(invoice, 516_000)
    account = account_of(invoice)
    assert not account.is_accruing
    assert (account.totals.interest, account.status[0]) == (16_000, "Paid")
    earlier = party.get(reverse("api:invoices-payoff", args=[invoice.number]), {"on": "2026-04-24"}).json()
    assert earlier["payoff"]["total"] == "5151.00"


def test_a_cancelled_penalty_is_refunded_with_interest(
    no_pdfs, client_for, trader, analyst, supervisor, clock
):
    invoice, client = bill("Alder Power", 500_000), client_for(supervisor)
    pay(invoice, 500_000)
    dispute = file_dispute(invoice, by=trader, amount=500_000, withholds=True, grounds="Outage")
    enter_rate(analyst)
    clock("2026-04-03 09:00")
    conclude(dispute, analyst, supervisor, "cancelled")
    assert (dispute.withheld, invoice.assessment.is_cancelled) == (0, True)

    url = reverse("sanctions:refund_invoice", args=[invoice.number])
    typed = shown_values(client.get(url).context["form"]) | {"reference": "R1"}
    clock("2026-04-04 09:00")
    assert "is $5,031.00" in errors(client.post(url, typed | {"refunded_on": "2026-04-04"}))
    assert "$5,000.00 on Apr 3, 2026, with $30.00 of interest" in client.post(url, typed, follow=True).text
    assert "Nothing is owed back" in errors(client.post(url, typed))
    totals = account_of(invoice).totals
    assert (totals.refunded, totals.refund_interest, totals.balance) == (500_000, 3000, 0)


def test_a_missing_rate_stops_the_outcome_and_says_why(no_pdfs, client_for, trader, analyst, supervisor):
    invoice = bill("Alder Power", 1000)
    dispute = file_dispute(invoice, by=trader, amount=1000, withholds=True, grounds="Outage")
    enter_rate(analyst, effective_from=date(2025, 11, 25))
    assert "covers Nov 24, 2025" in client_for(trader).get(invoice.get_absolute_url()).text
    act(dispute, "record-outcome", analyst, result="reduced", reduction="1", reasons="Agreed")
    assert "An administrator must enter" in errors(try_step(client_for(supervisor), dispute, "approve"))
    assert (dispute.is_open, invoice.credit_notes.count()) == (True, 0)


@pytest.mark.parametrize(
    "stages",
    [[], ["mediate"], ["arbitrate", "renegotiate"], ["arbitrate"], ["petition-ferc"]],
    ids=str,
)
def test_it_can_be_settled_at_any_stage(no_pdfs, trader, analyst, supervisor, stages):
    dispute = file_dispute(bill("Alder Power", 1000), by=trader, amount=600, grounds="Outage")
    for stage in stages:
        dispute = act(dispute, stage, analyst, docket="EL26-1")
    terms = {"forum": "settlement", "result": "reduced", "reduction": "6", "reasons": "Agreed"}
    act(dispute, "record-outcome", analyst, **terms)
    assert act(dispute, "return", supervisor, reason="Check the date").state == dispute.state
    act(dispute, "record-outcome", analyst, **terms)
    assert act(dispute, "approve", supervisor).outcome == "Penalty reduced by $6.00"


def test_an_outcome_must_fit_the_dispute_and_needs_a_second_person(
    no_pdfs, client_for, trader, supervisor, mmu
):
    dispute = file_dispute(bill("Alder Power", 1000), by=trader, amount=600, grounds="Outage")
    client, record = client_for(supervisor), {"name": "record-outcome", "reasons": "Agreed"}
    assert "Give the amount" in errors(try_step(client, dispute, result="reduced", **record))
    assert "Leave this empty" in errors(try_step(client, dispute, result="upheld", reduction="1", **record))
    assert "the $6.00 that is in" in errors(
        try_step(client, dispute, result="reduced", reduction="6.01", **record)
    )
    take_step(client, dispute, result="upheld", **record)
    assert "approve" not in offered(client, dispute)
    assert offered(client_for(mmu), dispute) == {"comment", "ask-iso"}


def test_withdrawal_makes_what_was_withheld_payable_with_interest(no_pdfs, trader, analyst, clock):
    invoice = bill("Alder Power", 10_000)
    enter_rate(analyst)
    dispute = file_dispute(invoice, by=trader, amount=10_000, withholds=True, grounds="Outage")
    with pytest.raises(Refusal, match="already in dispute"):
        file_dispute(invoice, by=trader, amount=1, grounds="Again")
    clock("2026-04-23 09:00")
    payment = pay(invoice, 5000)
    assert account_of(invoice).totals.interest == 0
    assert act(dispute, "withdraw", trader).payable_on == date(2026, 4, 23)
    assert account_of(invoice).totals.interest == 150
    payments.reverse(payment, reason="Bounced", by=analyst)
    account = account_of(invoice)
    assert (account.totals.interest, account.payoff(date(2026, 4, 24)).total) == (0, 10_302)


def test_a_withdrawn_dispute_wins_no_time_and_costs_nothing_by_the_due_date(no_pdfs, trader, analyst, clock):
    invoice = bill("Alder Power", 10_000)
    enter_rate(analyst)
    clock("2026-03-20 09:00")
    act(file_dispute(invoice, by=trader, amount=10_000, withholds=True, grounds="Outage"), "withdraw", trader)
    account = account_of(invoice)
    assert [part.due_on for part in account.instalments] == [date(2026, 4, 3)]
    assert [account.payoff(date(2026, 4, day)).interest for day in (3, 4)] == [0, 262]


def test_what_was_paid_on_time_during_a_dispute_was_not_withheld(no_pdfs, trader, analyst, supervisor, clock):
    invoice = bill("Alder Power", 10_000)
    enter_rate(analyst)
    dispute = file_dispute(invoice, by=trader, amount=10_000, withholds=True, grounds="Outage")
    clock("2026-04-03 09:00")
    pay(invoice, 5000)
    clock("2026-04-23 09:00")
    assert account_of(invoice).interest_at_risk(date(2026, 4, 23)).amount == 150
    conclude(dispute, analyst, supervisor, "upheld")
    assert account_of(invoice).payoff(date(2026, 4, 23)).total == 5150


def test_a_settlement_can_waive_interest_either_way(no_pdfs, client_for, trader, analyst, supervisor, clock):
    held_back, paid = bill("Alder Power", 10_000), bill("Alder Power", 10_000)
    pay(paid, 10_000)
    first, second = (
        file_dispute(invoice, by=trader, amount=10_000, withholds=True, grounds="Outage")
        for invoice in (held_back, paid)
    )
    clock("2026-04-23 09:00")
    act(first, "arbitrate", trader)
    terms = {"result": "upheld", "reasons": "Awarded", "waives_interest": "on"}
    assert "Only an agreement" in errors(try_step(client_for(analyst), first, "record-outcome", **terms))
    for dispute in (first, second):
        conclude(dispute, analyst, supervisor, "reduced", 4000, forum="settlement", waives_interest=True)
    today = date(2026, 4, 23)
    assert (account_of(held_back).payoff(today).total, account_of(paid).refund(today).total) == (6000, 4000)

    # The waiver does not reach a later credit: 50 days on $50.
    enter_rate(analyst)
    credit(paid.assessment, amount=5000, reason="Wrong price", by=supervisor)
    assert account_of(paid).refund(today).interest == 50


def test_what_was_decided_cannot_be_disputed_again(no_pdfs, client_for, trader, analyst, supervisor):
    invoice = bill("Alder Power", 1000)
    conclude(
        file_dispute(invoice, by=trader, amount=600, grounds="Outage"), analyst, supervisor, "reduced", 100
    )
    asked = {"invoice": invoice.number, "grounds": "Another hour"}
    post = partial(client_for(trader).post, reverse("api:disputes-list"), content_type="application/json")
    assert "$4.00" in post(asked | {"amount": "4.01"}).json()["detail"]
    assert post(asked | {"amount": "4.00", "withholds": True}).json()["withheld"] == "4.00"


def test_what_was_never_disputed_still_can_be_after_the_iso_gives_way(no_pdfs, trader, analyst, supervisor):
    invoice = bill("Alder Power", 1000)
    case = file_dispute(invoice, by=trader, amount=600, grounds="Outage")
    credit(invoice.assessment, amount=500, reason="The outage is accepted", by=supervisor)
    conclude(case, analyst, supervisor, "upheld")
    assert account_of(invoice).disputable == 400
