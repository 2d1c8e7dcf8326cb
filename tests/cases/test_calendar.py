from datetime import date

from mitigation.cases.models import Actor
from mitigation.cases.services import deadlines
from mitigation.rules.consultation import Clock
from mitigation.tariff.services import business_calendar
from tests.casework import take_step

CLOCK, FRIDAY = Clock("Payment", "23.4.3"), date(2026, 5, 22)


def test_a_date_opens_to_its_count_with_the_holidays_skipped(desk, case):
    count = business_calendar().count(FRIDAY, 2)
    deadline = deadlines.set_deadline(CLOCK, count, Actor.ANALYST, party=case.party)
    assert deadline.get_absolute_url() in desk.analyst.get("/deadlines/?month=2026-05").text
    days = desk.analyst.get(f"/api/v1/deadlines/{deadline.pk}/days/").json()
    assert [day["number"] for day in days] == [0, None, None, None, 1, 2]
    assert days[3] == {"day": "2026-05-25", "number": None, "note": "Memorial Day"}
    assert "Memorial Day" in desk.analyst.get(deadline.get_absolute_url()).text


def test_calendar_days_skip_nothing(desk, case, clock):
    deadline = deadlines.set_calendar_deadline(CLOCK, FRIDAY, 3, Actor.ANALYST, party=case.party, case=case)
    assert [day.number for day in deadlines.day_by_day(deadline)] == [0, 1, 2, 3]
    clock("2026-05-22 10:00")
    page = desk.analyst.get(case.get_absolute_url()).text
    assert all(text in page for text in ("3 calendar days after", "Every day counts", "3 days left"))


def test_the_party_does_not_see_the_mmus_date(desk, case):
    desk.draft(case)
    take_step(desk.analyst, case, "send-to-mmu")
    review = case.deadlines.get(owed_by="mmu")
    assert "MMU review" in desk.mmu.get("/deadlines/").text
    assert "MMU review" not in desk.party.get("/deadlines/").text
    assert desk.party.get(review.get_absolute_url()).status_code == 404


def test_a_month_that_is_none_is_named_and_the_present_one_shown(desk):
    for month in ("x", "2026-13", "9999-12"):
        page = desk.analyst.get(f"/deadlines/?month={month}").text
        assert "This month is shown instead" in page
        assert "March 2026" in page


def test_the_time_to_ask_leads_to_its_posting(desk):
    posting = desk.posting()
    assert posting.get_absolute_url() in desk.party.get(posting.request_deadline.get_absolute_url()).text
