"""Each consultation of 23.3.3.1, from its start to its letter."""

import re

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from mitigation.cases.models import Case
from tests.browser.clicking import follow, press
from tests.downloads import text_in
from tests.markets import ALDER
from tests.people import make_party_user
from tests.screens.impact.market import found, withholding

pytestmark = [pytest.mark.browser, pytest.mark.slow]


@pytest.fixture
def to_the_letter(visit, supervisor, mmu, assert_accessible):
    """From a draft whose terms are filled in, to the text of the letter as the party downloads it."""

    def decide(desk, party):
        case = Case.objects.get()
        desk.get_by_label("Reasons").fill("The Data speak for themselves.")
        desk.get_by_role("group", name="Statements relied on").get_by_role("checkbox").first.check()
        assert_accessible(desk)
        press(desk, "Save the determination")
        follow(desk, "Send to the MMU")
        press(desk, "Send to the MMU")

        monitor = visit(mmu)
        monitor.goto(case.get_absolute_url())
        follow(monitor, "Comment and recommend")
        monitor.get_by_label("Agrees", exact=True).check()
        monitor.get_by_label("Comment", exact=True).fill("We checked the figures.")
        press(monitor, "Comment and recommend")

        desk.reload()
        follow(desk, "Respond to the MMU")
        desk.get_by_label("How the ISO considered").fill("Considered.")
        press(desk, "Respond to the MMU")

        approver = visit(supervisor)
        approver.goto(case.get_absolute_url())
        follow(approver, "Approve and issue the decision")
        press(approver, "Approve and issue the decision")

        party.goto(case.get_absolute_url())
        assert_accessible(party)
        expect(party.get_by_text("We checked the figures.")).to_have_count(0)
        with party.expect_download() as download:
            follow(party, "Download the letter (PDF)")
        return text_in(download.value.path().read_bytes())

    return decide


def open_draft(desk):
    desk.goto(Case.objects.get().get_absolute_url())
    follow(desk, "Draft a determination")


def test_from_a_finding_to_a_default_bid(clock, visit, analyst, to_the_letter):
    run = withholding().screened()
    desk, party = visit(analyst), visit(make_party_user(ALDER))
    desk.goto(found(run, "economic_withholding").get().get_absolute_url())
    follow(desk, "Ask for an explanation")
    desk.get_by_label("What the Market Party is asked to explain").fill("Why did the morning bids rise?")
    press(desk, "Send the question")
    follow(desk, "Log a call, e-mail or attempt")
    desk.get_by_label("How").select_option("Call")
    desk.get_by_label("Who was contacted").fill("The bidding desk")
    desk.get_by_label("What was raised").fill("Left a message.")
    press(desk, "Log it")
    expect(desk.get_by_text("Call: The bidding desk")).to_be_visible()

    follow(party, "Cases")
    follow(party, Case.objects.get().number)
    expect(party.get_by_role("cell", name="$200.00")).to_be_visible()
    follow(party, "Answer on Data")
    party.get_by_label("Here it is").check()
    party.get_by_label("Explanation").fill("We expected high prices.")
    press(party, "Answer on Data")

    open_draft(desk)
    desk.get_by_label("Default bid", exact=True).check()
    desk.get_by_label("Last day").fill("2026-04-30")
    assert "held to their reference levels" in to_the_letter(desk, party)
    follow(party, "Plant A: default bid for real-time energy")
    expect(party.get_by_text("Not started")).to_be_visible()


def test_from_a_planned_bid_to_justified_bids(clock, visit, analyst, to_the_letter):
    withholding().import_all()
    desk, party = visit(analyst), visit(make_party_user(ALDER))
    party.goto(reverse("levels:planned_bid") + "?resource=A")
    party.locator("[name=mw_1]").fill("30")
    party.locator("[name=price_1]").fill("400")
    press(party, "Test the bid")
    follow(party, "Explain these bids in advance")
    expect(party.get_by_label("Energy", exact=True)).to_be_checked()
    party.get_by_label("Last market day").fill("2026-03-09")
    party.get_by_label("Explanation").fill("We will burn oil while the gas line is repaired.")
    party.get_by_role("button", name="Send the request").dblclick()
    expect(party.get_by_role("heading", name=re.compile("Case ADV-.*Received"))).to_be_visible()

    open_draft(desk)
    desk.get_by_label("Explanation accepted").check()
    assert "Mar 5, 2026 to Mar 9, 2026" in to_the_letter(desk, party)
    expect(party.get_by_role("heading", name="Justified by the decision")).to_be_visible()


def test_from_cost_data_to_revised_levels(clock, visit, analyst, to_the_letter):
    withholding().import_all()
    desk, party = visit(analyst), visit(make_party_user(ALDER))
    party.goto(reverse("levels:resource", args=["A"]))
    follow(party, "Ask about levels or submit costs")
    party.get_by_label("Cost data to change the levels").check()
    party.get_by_label("Component").first.select_option("Energy")
    party.get_by_label("From MW").first.fill("20")
    party.get_by_label("Heat rate").first.fill("12.5")
    party.get_by_label("Fuel price").first.fill("8")
    press(party, "Save as a draft")
    party.get_by_label("Question or explanation").fill("The top block burns oil.")
    press(party, "Send the request")
    expect(party.get_by_role("heading", name=re.compile("Case REF-.*Received"))).to_be_visible()

    open_draft(desk)
    desk.get_by_label("Reference levels revised").check()
    desk.get_by_label("Overriding").check()
    assert "Energy, 20 to 30 MW Bid-based, then Overriding level $40.00 $100.00" in to_the_letter(desk, party)
    follow(party, "The levels of Plant A, with their workings")
    expect(party.get_by_role("cell", name="$100.00")).to_have_count(2)
