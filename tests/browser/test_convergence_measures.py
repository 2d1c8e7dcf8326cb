"""The Load Bid Measure and the limits on Virtual Bids, from the monitor's alert to their end."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from mitigation.cases.models import Case
from mitigation.screens.services.runs import screen_day
from tests.browser.clicking import follow, press
from tests.downloads import text_in
from tests.measures.divergence import CEDAR, ELM, EXAMINED, FIR, FIRST_DAY, Zone, review
from tests.people import make_party_user

pytestmark = [pytest.mark.browser, pytest.mark.slow]


@pytest.fixture(autouse=True)
def long_sessions(settings):
    """The clock moves on by days while the pages stay open."""
    settings.SESSION_COOKIE_AGE = 10 * 365 * 86_400


def draft(desk, *findings):
    follow(desk, "Draft a determination")
    desk.get_by_label("Measure imposed").check()
    for finding in findings:
        desk.get_by_label(finding).fill("The monitor shows it.")
    desk.get_by_label("Reasons").fill("The pattern is sustained.")
    desk.get_by_label("The ISO’s own Data").fill("Zonal LBMPs.")


def approve(approver, analyst, mmu):
    case = Case.objects.get()
    review(case, analyst, mmu)
    approver.goto(case.get_absolute_url())
    follow(approver, "Approve and issue the decision")
    press(approver, "Approve and issue the decision")
    return case.get_absolute_url()


def rescind(approver, page, condition):
    approver.goto(page)
    follow(approver, "Rescind the measure")
    approver.get_by_label(condition).check()
    approver.get_by_label("How the ISO determined that").fill("The last weeks show it.")
    press(approver, "Rescind the measure")
    expect(approver.get_by_text("Rescinded: The last weeks show it.")).to_be_visible()


def downloaded(page, name):
    with page.expect_download() as download:
        follow(page, name)
    return text_in(download.value.path().read_bytes())


def test_the_load_bid_measure(clock, visit, analyst, mmu, supervisor, assert_accessible):
    Zone().usual(EXAMINED).import_all()
    desk, approver, buyer = visit(analyst), visit(supervisor), visit(make_party_user(CEDAR))
    desk.get_by_text("Convergence alerts").click()
    follow(desk, f"{CEDAR}: load in WEST")
    follow(desk, "Consider the Load Bid Measure")
    press(desk, "Open the case")
    follow(desk, "Draft a determination")
    follow(desk, "Post one")
    desk.get_by_label("Public title").fill("Unscheduled load in the west")
    desk.get_by_label("Public description").fill("Reserves ran short on four evenings.")
    desk.get_by_label("How the ISO knows").fill("The operators' logs.")
    press(desk, "Save")
    draft(desk, "Zonal LBMPs in the two", "has met a substantial part", "That practice has contributed")
    assert_accessible(desk)
    press(desk, "Save the determination")
    page = approve(approver, analyst, mmu)

    anyone = visit(None)
    follow(anyone, "Public notices")
    expect(anyone.get_by_text("Reserves ran short on four evenings.")).to_be_visible()
    buyer.goto(page)
    assert "from Fri, Mar 6, 2026 through Thu, Sep 3, 2026" in downloaded(buyer, "Download the letter (PDF)")

    clock("2026-03-07 09:00")
    Zone().usual(FIRST_DAY).import_all()
    follow(buyer, "Ask for a waiver")
    buyer.get_by_label("From (Eastern)").fill("2026-03-06T16:00")
    buyer.get_by_label("Until (Eastern)").fill("2026-03-06T20:00")
    buyer.get_by_label("The unexpected system conditions").fill("An ice storm.")
    press(buyer, "Ask for a waiver")
    approver.reload()
    follow(approver, "Answer on a waiver")
    approver.get_by_label("Waive these hours").check()
    approver.get_by_label("Reasons").fill("The storm was not forecast.")
    press(approver, "Answer on a waiver")
    desk.goto(page)
    follow(desk, "Bill the premiums")
    expect(desk.get_by_label("Fri, Mar 6, 2026: bill $7,500.00")).to_be_checked()
    press(desk, "Bill the premiums")
    follow(desk, "Open the penalty cases")
    press(desk, "Open the penalty cases")
    expect(desk.get_by_role("heading", name="Penalty cases")).to_be_visible()
    assert_accessible(desk)

    desk.goto(Case.objects.get(kind="load_bid_measure").assessments.get().invoice.get_absolute_url())
    follow(desk, "Record a payment")
    desk.get_by_label("Amount received").fill("7,500.00")
    desk.get_by_label("Date received").fill("2026-03-07")
    desk.get_by_label("Bank reference").fill("Wire 1")
    press(desk, "Record the payment")
    desk.goto(reverse("sanctions:funds"))
    press(desk, "Distribute")
    expect(desk.get_by_role("row", name=ELM).first).to_contain_text("$6,250.00")
    expect(desk.get_by_role("row", name=CEDAR).filter(has_text="$1,250.00").first).to_be_visible()

    rescind(approver, page, "has met a substantial part")


def test_virtual_limits_for_one_and_then_for_all(clock, visit, analyst, mmu, supervisor, assert_accessible):
    Zone().diverging(EXAMINED).virtuals(FIR, EXAMINED, [8, 9], 200).import_all()
    desk, approver, trader = visit(analyst), visit(supervisor), visit(make_party_user(FIR))
    desk.get_by_text("Convergence alerts").click()
    follow(desk, "WEST: real-time against day-ahead prices")
    assert_accessible(desk)
    follow(desk, f"Ask for an explanation from {FIR}")
    desk.get_by_label("What the participant is asked to explain").fill("Why do you sell at a loss?")
    press(desk, "Send the question")
    trader.goto(Case.objects.get().get_absolute_url())
    follow(trader, "Answer on Data")
    trader.get_by_label("Here it is").check()
    trader.get_by_label("Explanation").fill("It is a hedge.")
    press(trader, "Answer on Data")
    draft(desk, "Zonal LBMPs in the two", "Virtual Bidding has contributed")
    desk.get_by_label("WEST, Virtual Supply (MW)", exact=True).fill("50")
    press(desk, "Save the determination")
    page = approve(approver, analyst, mmu)
    trader.reload()
    assert "At most 50 MW of Virtual Supply in WEST" in downloaded(trader, "Download the letter (PDF)")

    clock("2026-03-07 09:00")
    Zone().diverging(FIRST_DAY).screenable(FIRST_DAY).virtuals(FIR, FIRST_DAY, [8], 40, 80).import_all()
    screen_day(FIRST_DAY)
    desk.reload()
    follow(desk, "Mar 6, 2026: Virtual Supply in WEST")
    expect(desk.get_by_text("80 MW were bid: 30 MW more than the limit.")).to_be_visible()
    rescind(approver, page, "Virtual Bidding has contributed")

    follow(desk, "Limits for all")
    follow(desk, "Propose limits")
    desk.get_by_label("Why limits on all are necessary").fill("Many participants now bid the same way.")
    desk.get_by_label("WEST, Virtual Supply (MW)", exact=True).fill("25")
    desk.get_by_label("Last market day").fill("2026-03-20")
    desk.get_by_label("Why no shorter period").fill("The outage ends then.")
    assert_accessible(desk)
    press(desk, "Send for approval")
    follow(approver, "Today")
    follow(approver, "VLA-2026-0001")
    press(approver, "Approve and give notice")
    follow(trader, "Limits for all")
    follow(trader, "VLA-2026-0001")
    assert "from Mon, Mar 9, 2026 through Fri, Mar 20, 2026" in downloaded(
        trader, "Download the notice (PDF)"
    )

    clock("2026-03-12 09:00")
    follow(approver, "Rescind the limits")
    approver.get_by_label("Why the limits are no longer necessary").fill("The line is back in service.")
    press(approver, "Rescind the limits")
    trader.reload()
    expect(trader.get_by_text("Rescinded: The line is back in service.")).to_be_visible()
