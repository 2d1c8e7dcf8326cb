"""Each revocation of 23.4.7, from its detection to its end."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from mitigation.cases.demo import act
from mitigation.cases.models import Case
from mitigation.jobs.runner import run_waiting
from tests.browser.clicking import follow, press
from tests.downloads import text_in
from tests.markets import ALDER, BIRCH
from tests.measures.bid_changes import AFFILIATE, lowered_with_supply, raised_with_load
from tests.people import make_party_user

pytestmark = [pytest.mark.browser, pytest.mark.slow]


@pytest.fixture
def to_the_letter(visit, analyst, mmu, supervisor, assert_accessible):
    """From the list of findings, through a level that is accepted and is not enough, to the party's letter."""

    def decide(desk, finding, level):
        party = visit(make_party_user(ALDER))
        follow(desk, "Real-time bid changes")
        follow(desk, finding)
        follow(desk, "Ask for a justification")
        press(desk, "Send the question")
        case = Case.objects.get()

        party.goto(case.get_absolute_url())
        follow(party, "Justify a level")
        party.get_by_label("Level ($/MWh)").fill(level)
        party.get_by_label("What changed").fill("Intraday prices moved.")
        assert_accessible(party)
        press(party, "Offer this level")
        expect(party.get_by_text("If the ISO accepts them all: Bids fail in 2 hours.")).to_be_visible()

        desk.reload()
        follow(desk, "Draft a determination")
        desk.get_by_role("group", name="Levels that the ISO accepts").get_by_role("checkbox").check()
        desk.get_by_label("Reasons").fill("The level does not explain the bids.")
        desk.get_by_role("group", name="Statements relied on").get_by_role("checkbox").check()
        press(desk, "Save the determination")
        act(case, "send-to-mmu", analyst)
        run_waiting()
        act(case, "recommend", mmu, recommendation="agree", comment="Checked.")
        act(case, "respond", analyst, response="Considered.")

        approver = visit(supervisor)
        approver.goto(case.get_absolute_url())
        follow(approver, "Approve and issue the decision")
        press(approver, "Approve and issue the decision")

        party.reload()
        with party.expect_download() as download:
            party.get_by_role("link", name=f"{case} decision.pdf").first.click()
        return " ".join(text_in(download.value.path().read_bytes()).split())

    return decide


def register_row(page):
    page.goto(f"{reverse('measures:register')}?show=all")
    return page.get_by_role("row").filter(has_text="Revocation")


def test_raised_bids_through_a_sale_to_the_end_of_the_period(clock, visit, analyst, to_the_letter):
    raised_with_load().screened()
    buyer, desk = make_party_user(BIRCH), visit(analyst)

    letter = to_the_letter(desk, "Raised real-time bids", "60")
    assert "penalty of $3,000.00 is imposed" in letter
    assert "from Fri, Mar 6, 2026 through Wed, Jun 3, 2026" in letter

    desk.goto(reverse("market:resource", args=["G"]))
    follow(desk, "Transfer")
    desk.get_by_label("Market Party that bids it").select_option(label=BIRCH)
    desk.get_by_label("From the market day").fill("2026-04-01")
    desk.get_by_label("Reason").fill("Sold.")
    desk.get_by_label("Day on which the seller told the new party").fill("2026-03-04")
    desk.get_by_label("How it was told").fill("In the sale agreement")
    press(desk, "Save")
    desk.get_by_role("link", name="Revocation").first.click()
    expect(desk.get_by_text("On Mar 4, 2026: In the sale agreement")).to_be_visible()

    clock("2026-06-03 23:59")
    new_party = visit(buyer)
    expect(register_row(new_party)).to_contain_text("In force")
    clock("2026-06-04 00:00")
    expect(register_row(new_party)).to_contain_text("Ended")
    expect(register_row(new_party)).to_contain_text("End of its period")


def test_lowered_bids_bind_the_affiliate_until_the_iso_ends_it(
    clock, visit, analyst, supervisor, to_the_letter
):
    lowered_with_supply().screened()
    affiliate_user = make_party_user(AFFILIATE)

    letter = to_the_letter(visit(analyst), "Lowered real-time bids to withdraw", "16")
    assert "may submit no Virtual Bids in WEST" in letter

    clock("2026-03-20 09:00")
    affiliate, desk = visit(affiliate_user), visit(supervisor)
    follow(affiliate, "Revocation: WEST")
    expect(affiliate.get_by_text("The conduct of an Affiliate")).to_be_visible()
    expect(affiliate.locator("main")).not_to_contain_text(ALDER)

    register_row(desk).get_by_role("link").first.click()
    follow(desk, "End it early")
    desk.get_by_label("Why it ends").fill("The battery has left the market.")
    press(desk, "End it")
    expect(register_row(affiliate)).to_contain_text("Ended early by the ISO")
