import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_a_user_makes_a_token_and_tries_the_reference_offline(visit, live_server, analyst, assert_accessible):
    page, asked = visit(analyst), []
    page.goto("/account/tokens/new/")
    page.get_by_label("Name").fill("Bid validation")
    page.get_by_role("button", name="Make the token").click()
    assert page.get_by_label("Your new token").input_value().startswith("mdt_")
    assert_accessible(page)
    page.get_by_role("link", name="Done").click()
    page.get_by_role("button", name="Revoke Bid validation").click()
    expect(page.get_by_role("status")).to_contain_text("no longer works")

    # `visit` fails the test on any error in the console, which is where a breach of the policy goes.
    page.on("request", lambda request: asked.append(request.url))
    page.get_by_role("link", name="API reference").click()
    page.locator('[data-tag="calendar-feed"]').click(timeout=120_000)
    page.locator(".opblock-post .opblock-summary-control").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table tbody .response-col_status")).to_have_text("201")
    assert [url for url in asked if not url.startswith((live_server.url, "data:"))] == []
