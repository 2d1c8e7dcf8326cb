"""Chromium against the live server."""

import os
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.core.cache import cache
from django.db import connections
from django.urls import reverse
from playwright.sync_api import expect, sync_playwright

from tests.people import PASSWORD

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]

expect.set_options(timeout=15_000)


@pytest.fixture
def browser(transactional_db, monkeypatch):
    """Started for each test: while Playwright runs, its event loop is the whole thread's."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        reason = "Chromium is not on PATH"
        pytest.fail(reason) if os.environ.get("CI") == "true" else pytest.skip(reason)
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        yield browser
        browser.close()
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
        page.wait_for_load_state()
        options = {"runOnly": {"type": "tag", "values": WCAG_22_AA}, "resultTypes": ["violations"]}
        results = Axe().run(page, options=options)
        assert not results.violations_count, f"{page.url}\n{results.generate_report()}"

    return check
