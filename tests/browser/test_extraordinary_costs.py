"""From a drafted claim to the letter, and on through a take-back."""

from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect
from pypdf import PdfReader

from mitigation.screens.services import postings
from mitigation.screens.services.runs import screen_day
from tests.browser.clicking import follow, press
from tests.markets import ALDER, DAY, with_history
from tests.people import make_party_user

pytestmark = [pytest.mark.browser, pytest.mark.slow]


def review_and_approve(desk, monitor, approver):
    follow(desk, "Send to the MMU")
    press(desk, "Send to the MMU")
    monitor.goto(desk.url)
    follow(monitor, "Comment and recommend")
    monitor.get_by_label("Agrees", exact=True).check()
    monitor.get_by_label("Comment").fill("The documents bear it out.")
    press(monitor, "Comment and recommend")
    desk.reload()
    follow(desk, "Respond to the MMU")
    desk.get_by_label("How the ISO considered").fill("Adopted.")
    press(desk, "Respond to the MMU")
    approver.goto(desk.url)
    follow(approver, "Approve and issue the decision")
    press(approver, "Approve and issue the decision")


def letter(party, url):
    party.goto(url)
    with party.expect_download() as download:
        follow(party, "Download the letter (PDF)")
    return " ".join(" ".join(page.extract_text() for page in PdfReader(download.value.path()).pages).split())


def test_from_claim_to_letter_and_through_a_take_back(visit, analyst, supervisor, mmu, assert_accessible):
    with_history("A", "B").called_out("A").called_out("B").import_all()
    postings.post(screen_day(DAY), None)
    party = visit(make_party_user(ALDER))
    follow(party, "Postings")
    follow(party, "Plant A")
    follow(party, "Ask for consultation")
    party.locator("summary", has_text="Gas balancing penalties").click()
    cost = party.get_by_role("group", name="Gas balancing penalties")
    cost.get_by_label("Proof").set_input_files(
        {"name": "penalty.pdf", "mimeType": "application/pdf", "buffer": b"%PDF"}
    )
    press(party, "Save as a draft")
    follow(party, "Today")
    expect(party.get_by_text("Not sent: 15 business days left")).to_be_visible()
    follow(party, "Consultation Request: Plant A, Mar 2, 2026")
    cost.get_by_label("Amount").fill("1,500")
    cost.get_by_label("How it arose").fill("We drew more gas than we had nominated.")
    party.get_by_label("I attest").check()
    assert_accessible(party)
    press(party, "Send the request")
    follow(party, "Open the case")

    desk, monitor, approver = visit(analyst), visit(mmu), visit(supervisor)
    desk.goto(party.url)
    follow(desk, "Draft a determination")
    desk.get_by_label("Accepted, $").fill("1200")
    desk.get_by_label("If less than claimed").fill("$300 is for the next gas day.")
    desk.get_by_label("after the Day-Ahead Market posted").check()
    desk.get_by_label("Extraordinary costs accepted").check()
    desk.get_by_label("Reasons").fill("The pipeline's statement shows the penalty.")
    desk.get_by_label("penalty.pdf").check()
    assert_accessible(desk)
    press(desk, "Save and re-test")
    review_and_approve(desk, monitor, approver)
    decision = letter(party, desk.url)
    for words in ("$1,500.00 $1,200.00", "$20.00 per MWh", "rise by $1,200.00", "next gas day"):
        assert words in decision

    desk.reload()
    follow(desk, "Take back accepted costs")
    desk.get_by_label("What puts the costs in question").fill("The pipeline waived half of the penalty.")
    press(desk, "Open the case")
    desk.get_by_role("link", name="TBK-").click()
    case_url = desk.url
    follow(desk, "Enter it")
    desk.get_by_label("Close-Out Settlement issued on").fill(str(timezone.localdate() + timedelta(days=30)))
    desk.get_by_label("Where the date comes from").fill("The settlement calendar")
    press(desk, "Save")
    expect(desk.get_by_text("Last day before the Close-Out Settlement", exact=True)).to_be_visible()
    follow(desk, "Draft a determination")
    desk.get_by_label("Take back, $").fill("600")
    desk.get_by_label("Not incurred during the commitment").check()
    desk.get_by_label("Reasons").fill("Half of the penalty was never paid.")
    desk.get_by_label("own Data").fill("The pipeline's waiver")
    assert_accessible(desk)
    press(desk, "Save and re-test")
    assert_accessible(desk)
    review_and_approve(desk, monitor, approver)
    assert "fall by $600.00" in letter(party, case_url)
    follow(party, "Postings")
    expect(party.get_by_text("$9,700.00")).to_be_visible()
