"""A real December 2019 posting, from request to decision letter."""

from datetime import date

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from mitigation.market.services import import_paths
from mitigation.screens.models import Posting
from tests.browser.clicking import follow, press
from tests.people import make_party_user

pytestmark = [pytest.mark.browser, pytest.mark.slow]


def test_from_posting_to_letter(visit, shared, analyst, supervisor, mmu, assert_accessible, tmp_path):
    import_paths([shared / "nyiso" / "december-2019"])
    desk = visit(analyst)
    follow(desk, "Screens")
    follow(desk, "Screen a day")
    desk.get_by_label("Market day").fill("2019-12-21")
    press(desk, "Screen")
    follow(desk, "See the result")
    follow(desk, "Review and post")
    press(desk, "Post")
    expect(desk.get_by_text("5 postings made.")).to_be_visible()

    posting = Posting.objects.get(market_day=date(2019, 12, 21), resource="33636180")
    party = visit(make_party_user(posting.party.name))
    follow(party, "Postings")
    expect(party.get_by_text("15 business days left").first).to_be_visible()
    follow(party, "Unit 33636180")
    expect(party.get_by_text("$5,384.57").first).to_be_visible()
    follow(party, "Ask for consultation")
    party.get_by_label("Explanation").fill("We bought gas within the day.")
    party.get_by_role("button", name="Send the request").dblclick()
    expect(party.get_by_text("Accepted")).to_be_visible()
    number = posting.party.cases.get().number

    follow(desk, "Cases")
    follow(desk, number)
    follow(desk, "Ask for Data")
    desk.get_by_label("Data wanted").fill("The gas invoice")
    press(desk, "Ask for Data")

    follow(party, "Open the case")
    follow(party, "Answer on Data")
    party.get_by_label("Here it is").check()
    party.get_by_label("Documents").set_input_files(
        {"name": "invoice.pdf", "mimeType": "application/pdf", "buffer": b"%PDF"}
    )
    press(party, "Answer on Data")

    follow(desk, "Draft a determination")
    desk.get_by_label("Bids found competitive").check()
    desk.get_by_label("Reasons").fill("The invoice accounts for the bids.")
    desk.get_by_label("invoice.pdf").check()
    assert_accessible(desk)
    press(desk, "Save and re-test")
    expect(desk.get_by_text("rise by $5,384.57")).to_be_visible()
    follow(desk, "Send to the MMU")
    press(desk, "Send to the MMU")
    expect(desk.get_by_role("heading", level=1)).to_contain_text("With the MMU")

    monitor = visit(mmu)
    follow(monitor, "Cases")
    follow(monitor, number)
    follow(monitor, "Comment and recommend")
    monitor.get_by_label("Agrees", exact=True).check()
    monitor.get_by_label("Comment").fill("The price matches the day's trades.")
    press(monitor, "Comment and recommend")

    desk.reload()
    follow(desk, "Respond to the MMU")
    desk.get_by_label("How the ISO considered").fill("Adopted.")
    press(desk, "Respond to the MMU")

    approver = visit(supervisor)
    follow(approver, "Cases")
    follow(approver, number)
    follow(approver, "Approve and issue the decision")
    press(approver, "Approve and issue the decision")

    party.reload()
    expect(party.get_by_text("day's trades")).to_have_count(0)
    with party.expect_download() as download:
        follow(party, "Download the letter (PDF)")
    download.value.save_as(tmp_path / "letter.pdf")
    letter = " ".join(
        " ".join(page.extract_text() for page in PdfReader(tmp_path / "letter.pdf").pages).split()
    )
    for expected in (
        number,
        "$5,384.57",
        "The invoice accounts for the bids.",
        "invoice.pdf",
        supervisor.name,
    ):
        assert expected in letter
    follow(party, "Postings")
    expect(party.get_by_text("No longer mitigated")).to_be_visible()
