"""What only a browser shows: the QR page under the content security policy, the way to the provider, the script."""

import pytest
import requests
from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect

from mitigation.accounts.models import MarketParty
from mitigation.settings.oidc import oidc
from tests.accounts.signing_in import code_for, oidc_environment, provider
from tests.people import PASSWORD

pytestmark = [pytest.mark.browser, pytest.mark.filterwarnings("ignore:get_jwt_config:DeprecationWarning")]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def enter_password(page, user):
    page.get_by_label("E-mail address").fill(user.email)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")


def test_required_two_factor_is_set_up_and_then_asked_for(
    visit, administrator, analyst, settings, assert_accessible
):
    desk = visit(administrator)
    desk.goto(reverse("accounts:security"))
    desk.get_by_label("ISO analyst").check()
    press(desk, "Save")
    expect(desk.get_by_text("applies from now")).to_be_visible()

    page = visit(analyst)
    expect(page.get_by_text("The ISO requires this")).to_be_visible()
    page.get_by_role("img", name="QR code").evaluate("image => image.decode()")
    key = page.locator("#key").inner_text()
    page.get_by_label("Code").fill(code_for(key))
    press(page, "Turn on")
    recovery_code = page.locator(".recovery-codes code").first.inner_text()
    assert_accessible(page)

    press(page, "Sign out")
    enter_password(page, analyst)
    expect(page.get_by_role("heading", name="Enter your code")).to_be_visible()
    assert_accessible(page)
    press(page, "Start again")
    enter_password(page, analyst)
    page.get_by_label("Code").fill(code_for(key))
    press(page, "Sign in")

    with provider() as issuer:
        settings.SOCIALACCOUNT_PROVIDERS = oidc(oidc_environment(issuer))["SOCIALACCOUNT_PROVIDERS"]
        requests.put(f"{issuer}/users/s1", json={"email": analyst.email, "email_verified": True})
        # The provider's own page would fetch styles from the internet.
        form = '<form method="post"><button name="sub" value="s1">Allow</button></form>'

        def stand_in(route):
            if route.request.method == "GET":
                route.fulfill(body=form, content_type="text/html")
            else:
                route.continue_()

        page.route(f"{issuer}/oauth2/authorize*", stand_in)
        press(page, "Sign out")
        press(page, "Continue with your staff account")
        press(page, "Allow")
        page.get_by_label("Code").fill(recovery_code)
        press(page, "Sign in")
    page.get_by_role("link", name="Your account").click()
    expect(page.get_by_text("By staff account and recovery code")).to_be_visible()


def test_typed_text_outlasts_its_session(visit, administrator, settings):
    page = visit(administrator)
    page.goto(reverse("accounts:add_party"))
    page.get_by_label("Name").fill("Alder Power")

    def come_back():
        page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")

    usual, settings.SESSION_IDLE_AGE = settings.SESSION_IDLE_AGE, 200
    come_back()
    expect(page.get_by_text("about to end")).to_be_visible()
    settings.SESSION_IDLE_AGE = usual
    press(page, "Stay signed in")
    expect(page.get_by_text("about to end")).to_be_hidden()

    Session.objects.all().delete()
    come_back()
    expect(page.get_by_text("Your session has ended")).to_be_visible()
    page.locator("main .primary").click()
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Sign in, in a new tab").click()
    enter_password(opened.value, administrator)
    expect(opened.value.get_by_role("button", name="Sign out")).to_be_visible()
    come_back()
    expect(page.get_by_text("Your session has ended")).to_be_hidden()
    page.locator("main .primary").click()
    expect(page.get_by_role("heading", name="Alder Power")).to_be_visible()
    assert MarketParty.objects.count() == 1
