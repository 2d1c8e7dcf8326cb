"""The machine's own Chromium, and axe."""

import os
import shutil
from contextlib import contextmanager

import pytest
from axe_playwright_python.base import AXE_SCRIPT, AxeResults
from playwright.sync_api import sync_playwright

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
# The headless shell is the same engine without the browser's own windows, and starts in half the time.
BUILDS = ["chromium-headless-shell", "chromium", "chromium-browser"]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]
# Only the violations come back: sending the passes too takes longer than the check.
RUN_AXE = """async tags => {
    const found = await axe.run({runOnly: {type: "tag", values: tags}, resultTypes: ["violations"], preload: false});
    return {violations: found.violations};
}"""


@contextmanager
def chromium():
    path = next(filter(None, map(shutil.which, BUILDS)), None)
    if not path:
        reason = "Chromium is not on PATH"
        pytest.fail(reason) if os.environ.get("CI") == "true" else pytest.skip(reason)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        browser.close()


def accessibility_report(page):
    """Empty when the page has no WCAG 2.2 AA violation."""
    page.wait_for_load_state()
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    results = AxeResults(page.evaluate(RUN_AXE, WCAG_22_AA))
    return f"{page.url}\n{results.generate_report()}" if results.violations_count else ""
