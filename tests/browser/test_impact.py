"""From a finding to a recorded filing, and from a finding to a default bid."""

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from mitigation.screens.models import Section205Case
from tests.browser.clicking import follow, press
from tests.markets import ALDER
from tests.people import make_party_user
from tests.screens.impact.market import found, market, withholding

pytestmark = [pytest.mark.browser, pytest.mark.slow]


def test_from_finding_to_recorded_filing(visit, analyst, supervisor, assert_accessible):
    run = market().usual("A").sensitivity("A", "DA", [8], 90, 40).screened()
    desk = visit(analyst)
    desk.goto(found(run, "section_205").get().get_absolute_url())
    follow(desk, "Open a Section 205 case")
    desk.get_by_label("What the Market Party is asked to explain").fill("Why did the morning bid rise?")
    press(desk, "Open the case")
    assert_accessible(desk)
    case = Section205Case.objects.get()

    party = visit(make_party_user(ALDER))
    party.goto(case.get_absolute_url())
    expect(party.get_by_text("Why did the morning bid rise?").first).to_be_visible()
    expect(party.get_by_role("heading", name="Next: Market Party")).to_be_visible()

    follow(desk, "Propose a filing")
    desk.get_by_label("Reasons").fill("No cost explains it.")
    press(desk, "Propose a filing")
    approver = visit(supervisor)
    approver.goto(case.get_absolute_url())
    follow(approver, "Approve the filing")
    press(approver, "Approve the filing")

    desk.reload()
    follow(desk, "Record the filing")
    desk.get_by_label("Docket").fill("ER00-1")
    desk.get_by_label("Filed on").fill(str(timezone.localdate()))
    desk.get_by_label("The mitigation measure sought").fill("A lower conduct threshold.")
    press(desk, "Record the filing")
    party.reload()
    expect(party.get_by_role("heading", name="Filed in ER00-1")).to_be_visible()
    expect(party.get_by_text("No cost explains it.")).to_have_count(0)


def test_from_finding_to_default_bid(clock, visit, analyst, assert_accessible):
    run = withholding().screened()
    desk = visit(analyst)
    desk.goto(found(run, "economic_withholding").get().get_absolute_url())
    follow(desk, "Impose a default bid")
    follow(desk, "Record an attempt")
    desk.get_by_label("When (Eastern)").fill("2026-03-04T08:30")
    desk.get_by_label("How").select_option("Call")
    desk.get_by_label("Who was contacted").fill("The bidding desk")
    desk.get_by_label("What was raised").fill("Its reference levels. No answer.")
    press(desk, "Save")
    desk.get_by_label("Reason").fill("Conduct and impact.")
    press(desk, "Impose a default bid")
    expect(desk.get_by_text("Not started")).to_be_visible()
    assert_accessible(desk)
