import re

import pytest
from playwright.sync_api import expect

from mitigation.jobs.runner import run_waiting
from mitigation.sanctions.models.billing import Invoice
from tests.browser.clicking import follow, press
from tests.downloads import text_in
from tests.markets import ALDER
from tests.people import make_party_user
from tests.sanctions.books.invoices import enter_rate
from tests.sanctions.penalties.cases import earlier, withheld
from tests.screens.impact.market import found

pytestmark = [pytest.mark.browser, pytest.mark.slow]


def test_from_a_finding_to_a_refund_with_interest(visit, clock, analyst, supervisor, assert_accessible):
    finding = found(withheld().screened(), "physical_withholding", market="RT").get()
    for days_before in (30, 60):
        earlier(analyst, days_before, ground="physical_withholding")
    enter_rate(supervisor)

    desk = visit(analyst)
    desk.goto(finding.get_absolute_url())
    follow(desk, "Open a penalty case")
    desk.get_by_label("Why a penalty is considered").fill("The plant's log shows no outage.")
    press(desk, "Open the case")
    run_waiting()
    expect(desk.get_by_text("2 × $2,000.00 = $4,000.00")).to_be_visible()
    follow(desk, "Override or add rows")
    desk.get_by_label("09:00 EST").check()
    desk.get_by_label("MW").fill("30")
    desk.get_by_label("Reason").fill("The whole plant was held back in that hour.")
    assert_accessible(desk)
    press(desk, "Save and calculate")
    run_waiting()
    expect(desk.get_by_text("2 × $2,500.00 = $5,000.00")).to_be_visible()
    assert_accessible(desk)
    case_page = desk.url
    follow(desk, "Propose a decision")
    desk.get_by_label("Reasons").fill("The outage that was reported did not happen.")
    press(desk, "Send for approval")

    approver = visit(supervisor)
    approver.goto(case_page)
    follow(approver, "Approve and issue the decision")
    press(approver, "Approve and issue the decision")
    invoice = Invoice.objects.get()
    follow(approver, invoice.number)
    follow(approver, "Record a payment")
    approver.get_by_label("Amount received").fill("5,000")
    approver.get_by_label("Bank reference").fill("Wire 1")
    press(approver, "Record the payment")

    party = visit(make_party_user(ALDER))
    party.goto(case_page)
    with party.expect_download() as download:
        follow(party, "Download the letter (PDF)")
    assert "imposes a penalty of $5,000.00" in text_in(download.value.path().read_bytes())
    follow(party, "Dispute this invoice")
    party.get_by_label("Grounds").fill("The log that the ISO read was another plant's.")
    press(party, "File the dispute")

    clock("2026-04-03 09:00")
    desk.goto(party.url)
    follow(desk, "Record the outcome")
    desk.get_by_role("radio", name="Cancelled").check()
    desk.get_by_label("Terms or reasons").fill("The arbitrator found the outage real.")
    press(desk, "Send for approval")
    approver.goto(party.url)
    follow(approver, "Approve the outcome")
    press(approver, "Approve the outcome")

    # 7.3% on $5,000 is $1 a day, for the 30 days since it was paid.
    approver.goto(invoice.get_absolute_url())
    follow(approver, "Record the refund")
    expect(approver.get_by_label("Amount paid")).to_have_value(re.compile(r"5,?030\.00"))
    approver.get_by_label("Bank reference").fill("Wire 2")
    press(approver, "Record the refund")
    party.goto(invoice.get_absolute_url())
    expect(party.get_by_text("$30.00 of interest paid with the refund")).to_be_visible()
