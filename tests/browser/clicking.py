"""Buttons and links, by the words on them."""

from mitigation.jobs.runner import run_waiting


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    page.wait_for_load_state()
    run_waiting()


def follow(page, name):
    folded = page.locator(".sidebar details:not([open])").filter(has=page.get_by_text(name, exact=True))
    if folded.count() and not page.get_by_role("link", name=name, exact=True).count():
        folded.locator("summary").click()
    page.get_by_role("link", name=name, exact=True).first.click()
