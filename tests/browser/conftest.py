"""Chromium against the live server."""

import pytest
from django.core.cache import cache
from django.db import connections
from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.chromium import accessibility_report, chromium
from tests.people import PASSWORD

expect.set_options(timeout=15_000)


@pytest.fixture
def browser(transactional_db, monkeypatch):
    """Started for each test: while Playwright runs, its event loop is the whole thread's."""
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
    with chromium() as browser:
        yield browser
        # Django opens separate connections under an event loop, and cannot reach them once it ends.
        connections.close_all()


@pytest.fixture
def visit(live_server, browser, settings):
    """`visit(user)` is a page of its own, signed in through the form. `visit(None)` is signed out."""
    settings.SITE_URL = live_server.url
    errors = []

    def open_page(user=None):
        context = browser.new_context(base_url=live_server.url, viewport={"width": 1360, "height": 900})
        page = context.new_page()
        _collect_errors(page, errors)
        page.goto(reverse("account_login"))
        if user is not None:
            cache.clear()  # every test signs in from one address, which the rate limit counts
            page.get_by_label("E-mail address").fill(user.email)
            page.get_by_label("Password").fill(PASSWORD)
            page.get_by_role("button", name="Sign in", exact=True).click()
            expect(page.get_by_role("button", name="Sign out")).to_be_visible()
        return page

    yield open_page
    assert not errors, "The browser reported errors:\n" + "\n".join(errors)


def _collect_errors(page, errors):
    # Chromium logs a 403 or 404 page as an error, though a test may have gone there on purpose.
    refused = set()

    def on_response(response):
        if response.request.is_navigation_request() and 400 <= response.status < 500:
            refused.add(response.url)

    def on_console(message):
        expected = message.text.startswith("Failed to load resource") and message.location["url"] in refused
        if message.type == "error" and not expected:
            errors.append(f"{message.location['url']}: {message.text}")

    page.on("response", on_response)
    page.on("console", on_console)
    page.on("pageerror", lambda error: errors.append(f"{page.url}: {error}"))


@pytest.fixture
def assert_accessible():
    def check(page):
        report = accessibility_report(page)
        assert not report, report

    return check
