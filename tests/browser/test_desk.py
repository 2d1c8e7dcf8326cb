"""A working day at the desk, from the home page."""

import pytest
from playwright.sync_api import expect

from tests.browser.clicking import follow, press
from tests.cases.conftest import case, desk  # noqa: F401
from tests.downloads import csv_rows, unzipped

pytestmark = [pytest.mark.browser, pytest.mark.slow]


def download(page, name):
    with page.expect_download() as started:
        follow(page, name)
    return started.value.path().read_bytes()


def test_a_day_at_the_desk(visit, case, analyst, supervisor, mmu, assert_accessible):  # noqa: F811
    lead = visit(supervisor)
    follow(lead, "Workload")
    lead.get_by_label(f"Move {case.number}").check()
    lead.get_by_label("Assign to", exact=True).select_option(label=analyst.name)
    press(lead, "Move the ticked cases")
    expect(lead.get_by_text(f"1 case assigned to {analyst}")).to_be_visible()

    monitor = visit(mmu)
    monitor.get_by_role("searchbox").fill("alder")
    monitor.keyboard.press("Enter")
    follow(monitor, f"{case.number} · Guarantee consultation")
    follow(monitor, "Ask the ISO for more")
    monitor.get_by_label("What the MMU needs").fill("Which gas index applies?")
    press(monitor, "Ask the ISO for more")

    page = visit(analyst)
    expect(page.locator("#your-next-steps")).to_contain_text(case.number)
    page.locator("#questions-from-the-mmu").get_by_role("link").click()
    follow(page, "Answer the MMU")
    page.get_by_role("textbox", name="Answer").fill("The city gate index.")
    press(page, "Answer the MMU")
    page.locator(".replies").get_by_role("link", name="Reply").click()
    expect(page.get_by_role("radio")).to_have_count(2)
    page.get_by_label("Comment").fill("I should check that.")
    assert_accessible(page)
    press(page, "Send the reply")
    expect(page.locator(".replies > li").last).to_contain_text("ISO only")
    assert "chronology.pdf" in unzipped(download(page, "Market Party’s copy"))

    follow(page, "Cases")
    page.get_by_label("Assigned to").select_option("me")
    press(page, "Filter")
    page.get_by_label("Call this view").fill("My own")
    press(page, "Keep this view")
    expect(page.get_by_role("link", name="My own")).to_be_visible()
    assert [row["Case"] for row in csv_rows(download(page, "CSV"))] == [case.number]

    follow(page, "Deadlines")
    follow(page, "April →")
    follow(page, "May →")
    page.get_by_role("link", name="Written decision").click()
    expect(page.get_by_role("row", name="Wed, May 13, 2026")).to_contain_text("Day 50")
    follow(page, "Deadlines")
    follow(page, "Add to my own calendar")
    press(page, "Make a new address")
    address = page.get_by_label("Your private address").input_value()
    assert case.number in page.request.get(address).text()
    press(page, "Revoke the address")
    assert page.request.get(address).status == 404

    follow(page, "Reports")
    follow(page, "By type")
    expect(page.get_by_role("row", name="Guarantee consultation")).to_contain_text("$10,300.00")
