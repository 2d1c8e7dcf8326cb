import pytest
from playwright.sync_api import expect

from mitigation.jobs.runner import run_waiting
from mitigation.screens.models import Run
from mitigation.screens.services import postings
from mitigation.screens.services.runs import screen_day
from tests.browser.clicking import follow
from tests.markets import DAY, with_history

pytestmark = pytest.mark.browser

CORRECTION = (
    b"Resource ID;Market;Hour beginning;Scheduled MW;Commitment;Checked by\nA;RT;2026-03-02 08:00;20;sre;JB\n"
)


def wait_for_the_job(page):
    expect(page.get_by_role("progressbar", name="Progress")).to_be_visible()
    run_waiting()


def test_a_correction_is_previewed_committed_and_screened_again(visit, analyst, assert_accessible):
    with_history("A").called_out("A").import_all()
    postings.post(screen_day(DAY), None)
    page = visit(analyst)
    follow(page, "Imports")
    follow(page, "Import files")
    page.get_by_label("Files").set_input_files(
        {"name": "Book1.csv", "mimeType": "text/csv", "buffer": CORRECTION}
    )
    page.get_by_role("button", name="Preview").click()
    wait_for_the_job(page)

    expect(page.get_by_role("heading", name="Read as Schedules")).to_be_visible()
    expect(page.get_by_text("Checked by", exact=True)).to_be_visible()
    expect(page.get_by_role("row", name="A · RT · Mar 2, 2026, 08:00 EST")).to_contain_text(
        "scheduled_mw3020"
    )
    expect(page.get_by_role("row", name="$10,300.00")).to_contain_text("Rests on the earlier data")
    assert_accessible(page)
    page.get_by_role("button", name="Commit").click()
    wait_for_the_job(page)

    expect(page.get_by_text("0 rows added and 1 replaced")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Screen 1 day again").click()
    wait_for_the_job(page)
    page.get_by_role("link", name="See the result").click()
    expect(page.get_by_role("row", name="$10,300.00")).to_contain_text("The new screen is not yet posted")
    expect(page.get_by_role("button", name="Screen 1 day again")).to_have_count(0)
    # The last 10 MW of one hour are gone: bid at $210, against a default bid of $40.
    assert Run.objects.first().adjustment == 1_030_000 - 170_000
