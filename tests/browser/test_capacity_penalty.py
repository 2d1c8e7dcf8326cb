"""From a finding of withholding, through two monthly invoices, to the Load Serving Entities."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from capacity_audits.models.penalties import CapacityPenalty
from capacity_audits.penalties.tasks import draft_monthly_penalties
from mitigation.rules.capacity_effect import month_before
from mitigation.sanctions.models.billing import Invoice
from tests.browser.clicking import follow, press
from tests.capacity_audits.withholding import FLEET, OWNER, audited, control, curves, everything, load, shares
from tests.downloads import text_in
from tests.people import make_party_user

pytestmark = [pytest.mark.browser, pytest.mark.slow]


def find_withholding(audit, desk, monitor, approver, month):
    desk.goto(audit.get_absolute_url())
    follow(desk, "Run the price test")
    desk.get_by_label("Last auction to test").fill(month)
    press(desk, "Run the price test")
    expect(desk.get_by_role("row", name="NYC $12.00 $10.00 $2.00 20.00% Yes")).to_be_visible()
    follow(desk, "Draft a determination")
    desk.get_by_label("Physical withholding, subject to penalty").check()
    desk.get_by_label("Reasons").fill("The plant would have paid its way.")
    desk.get_by_role("checkbox", name="Price test run").check()
    press(desk, "Save the determination")
    follow(desk, "Send to the MMU")
    press(desk, "Send to the MMU")

    monitor.goto(audit.get_absolute_url())
    follow(monitor, "Comment and recommend")
    monitor.get_by_label("Agrees", exact=True).check()
    monitor.get_by_label("Comment", exact=True).fill("We cleared the auction too.")
    press(monitor, "Comment and recommend")

    desk.reload()
    follow(desk, "Respond to the MMU")
    desk.get_by_label("How the ISO considered").fill("Considered.")
    press(desk, "Respond to the MMU")

    approver.goto(audit.get_absolute_url())
    follow(approver, "Approve and issue the decision")
    press(approver, "Approve and issue the decision")


def test_from_finding_to_distribution(visit, analyst, supervisor, mmu, assert_accessible):
    today = timezone.localdate()
    second = month_before(today)
    first = second - timedelta(days=1)
    one, two = f"{first:%Y-%m}", f"{second:%Y-%m}"
    load(FLEET, *everything(one), curves(two), control(two), shares(one), shares(two, city=(50, 50)))
    load(f"month,capacity_zone,supply_mw\n{two},NYCA,32000\n{two},G-J,13000")
    desk, approver = visit(analyst), visit(supervisor)
    find_withholding(audited(analyst, out_from=first.replace(day=1)), desk, visit(mmu), approver, one)

    case = CapacityPenalty.objects.get()
    desk.goto(case.get_absolute_url())
    expect(desk.get_by_text("No cleared supply is held for NYC.").first).to_be_visible()
    assert_accessible(desk)
    follow(desk, "Auction data")
    follow(desk, "Cleared supply")
    follow(desk, "Enter a row")
    desk.get_by_label("Month").fill(two)
    desk.get_by_label("Capacity zone").select_option("New York City")
    desk.get_by_label("Cleared supply, MW").fill("8700")
    press(desk, "Save")
    expect(desk.get_by_text("Saved.")).to_be_visible()
    draft_monthly_penalties()

    approver.goto(case.get_absolute_url())
    for amount in ("$1,650,000.00", "$1,275,000.00"):
        follow(approver, "Approve a month")
        press(approver, "Approve and issue")
        expect(approver.get_by_text(f"assessed at {amount}").first).to_be_visible()

    party = visit(make_party_user(OWNER))
    party.goto(case.get_absolute_url())
    with party.expect_download() as download:
        party.get_by_role("link", name=f"statement {two}").first.click()
    assert "$1,275,000.00" in text_in(download.value.path().read_bytes())
    follow(party, f"{first:%B %Y}")
    expect(party.get_by_role("img", name="The demand curve of")).to_have_count(2)
    expect(party.get_by_role("row", name="1 resource Affiliates")).to_be_visible()
    assert_accessible(party)

    for invoice in Invoice.objects.all():
        desk.goto(invoice.get_absolute_url())
        follow(desk, "Record a payment")
        desk.get_by_label("Amount received").fill(str(invoice.amount // 100))
        desk.get_by_label("Date received").fill(today.isoformat())
        desk.get_by_label("Bank reference").fill(f"Wire {invoice}")
        press(desk, "Record the payment")
    desk.goto(reverse("sanctions:funds"))
    press(desk, "Distribute")

    # The city's parts go 60:40 and then 50:50, and those of G-J 25:75.
    entity = visit(make_party_user("City Light"))
    entity.goto(reverse("sanctions:shares"))
    for share in ("$900,000.00", "$562,500.00", "$37,500.00"):
        expect(entity.get_by_text(share).first).to_be_visible()
    expect(entity.get_by_text(OWNER)).to_have_count(0)
