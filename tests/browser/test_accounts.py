import pytest
from playwright.sync_api import expect

from mitigation.accounts.models import MarketParty
from mitigation.desk import first_administrator
from tests.people import PASSWORD, make_party_user

pytestmark = pytest.mark.browser


def test_from_an_empty_installation_to_a_party_changing_its_notice_address(
    visit, assert_accessible, settings
):
    settings.SENDS_EMAIL = False
    page = visit(None)
    expect(page.get_by_text("no administrator yet")).to_be_visible()
    assert_accessible(page)

    page.goto(first_administrator.new_link())
    assert_accessible(page)
    page.get_by_label("Your name").fill("Test Administrator")
    page.get_by_label("E-mail address").fill("admin@test.example")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    page.get_by_role("button", name="Create the administrator").click()
    expect(page.get_by_role("heading", name="Checklist")).to_be_visible()
    assert_accessible(page)

    page.get_by_role("link", name="Market Parties").click()
    page.get_by_role("link", name="Add Market Party").click()
    page.get_by_label("Name").fill("Alder Power")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="Add user").click()
    page.get_by_label("Name").fill("Test Trader")
    page.get_by_label("E-mail address").fill("trader@test.example")
    page.get_by_role("group", name="administrator of").get_by_label("Alder Power").check()
    assert_accessible(page)
    page.get_by_role("button", name="Add user").click()
    link = page.locator(".notice code").inner_text()
    assert_accessible(page)
    page.get_by_role("link", name="Cancel").click()
    expect(page.get_by_text("No password yet")).to_be_visible()
    assert_accessible(page)

    trader = visit(None)
    trader.goto(link)
    trader.get_by_label("New password", exact=True).fill(PASSWORD)
    trader.get_by_label("New password again").fill(PASSWORD)
    trader.get_by_role("button", name="Set password").click()
    trader.get_by_role("link", name="Sign in").click()
    trader.get_by_label("E-mail address").fill("Trader@test.example")
    trader.get_by_label("Password").fill(PASSWORD)
    trader.get_by_role("button", name="Sign in").click()
    trader.get_by_role("link", name="Market Parties").click()
    trader.get_by_role("link", name="Alder Power").click()
    trader.get_by_role("link", name="Change addresses").click()
    trader.get_by_label("Notice address").fill("notices@test.example")
    trader.get_by_role("button", name="Save").click()
    expect(trader.get_by_text("notices@test.example")).to_be_visible()
    assert_accessible(trader)


def test_a_closed_page_explains_itself_and_leaves_a_way_out(visit, assert_accessible):
    page = visit(make_party_user("Alder Power"))
    assert page.goto("/users/").status == 403
    expect(page.get_by_role("heading", name="This page is not open to you")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_text("You are signed out.")).to_be_visible()


def test_a_long_list_is_narrowed_and_keeps_what_was_ticked(visit, administrator, assert_accessible):
    parties = [MarketParty.objects.create(name=f"Bidder {number}") for number in range(100, 140)]
    page = visit(administrator)
    page.goto("/users/new/?role=party")
    members = page.get_by_role("group", name="Member of")
    members.get_by_label("Bidder 100").check()
    members.get_by_label("Type to narrow").fill("139 bid")
    expect(members.locator("label:visible")).to_have_text(["Bidder 100", "Bidder 139"])
    assert_accessible(page)

    page.goto("/users/")
    page.get_by_label("Type to narrow").fill("139")
    expect(page.get_by_label("Market Party")).to_have_value(str(parties[-1].pk))
