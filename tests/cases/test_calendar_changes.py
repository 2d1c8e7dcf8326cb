"""Posted on 4 March 2026, so day 15 is 25 March and day 50 is 13 May."""

from datetime import date

import pytest

from mitigation.cases.models import Actor, Deadline, Notice
from mitigation.cases.services.deadlines import set_calendar_deadline
from mitigation.cases.templatetags import clocks
from mitigation.jobs.runner import run_waiting
from mitigation.rules.consultation import DECISION
from mitigation.tariff.models import HolidayChange
from mitigation.tariff.services import business_calendar, designated_calendar
from tests.casework import errors
from tests.markets import ALDER


@pytest.fixture
def look(client_for, administrator):
    def send(action, day, calendar="business", **typed):
        typed = {"day": day, "holiday": "Storm", "reason": "Closed by order"} | typed
        return client_for(administrator).post(f"/calendars/{calendar}/{action}/", typed)

    return send


@pytest.fixture
def save(look):
    def send(action, day, **typed):
        seen = look(action, day, **typed).context["preview"].digest
        assert look(action, day, seen=seen, **typed).status_code == 302
        run_waiting()

    return send


def request_due(desk):
    return desk.posting().request_deadline.due_on.isoformat()


def notices_to(party):
    return [notice.body for notice in Notice.objects.filter(party__name=party, subject__contains="moved")]


def test_the_preview_saves_nothing_and_names_nobody(desk, look):
    case = desk.request()
    page = look("add", "2026-04-10").text
    assert all(text in page for text in ("Written decision", "Wed, May 13, 2026", "Thu, May 14, 2026"))
    assert not any(text in page for text in (ALDER, "Plant A", case.number))
    assert not HolidayChange.objects.exists()


def test_a_new_holiday_moves_a_postings_deadline_and_the_party_is_told(desk, save):
    save("add", "2026-03-10")
    assert request_due(desk) == "2026-03-26"
    (notice,) = notices_to(ALDER)
    assert "now Thu, Mar 26, 2026, in place of Wed, Mar 25, 2026" in notice
    assert "Storm, Mar 10, 2026" in desk.party.get(desk.posting().get_absolute_url()).text
    assert desk.request().deadlines.get().due_on == date(2026, 5, 14)


def test_a_cases_deadline_moves_on_its_timeline_and_one_that_was_met_stays(desk, save):
    case = desk.request()
    save("add", "2026-03-10")
    assert (case.deadlines.get().due_on, request_due(desk)) == (date(2026, 5, 14), "2026-03-25")
    assert "Written decision moved to May 14, 2026" in desk.party.get(case.get_absolute_url()).text
    assert any("May 14, 2026" in notice for notice in notices_to(ALDER))


@pytest.mark.parametrize(
    ("now", "due"), [("2026-03-25 23:59", "2026-03-26"), ("2026-03-26 00:00", "2026-03-25")]
)
def test_a_deadline_that_has_ended_never_moves(desk, save, clock, now, due):
    clock(now)
    save("add", "2026-03-10")
    assert request_due(desk) == due


def test_a_date_told_to_a_party_stays_and_says_how_it_was_counted(desk, save, clock):
    save("add", "2026-03-10")
    save("remove", "2026-03-10")
    assert business_calendar().is_business_day(date(2026, 3, 10))
    assert request_due(desk) == "2026-03-26"
    page = desk.party.get(desk.posting().get_absolute_url()).text
    assert "Storm, Mar 10, 2026" in page
    assert "holidays have changed since this was counted" in page
    clock("2026-03-26 12:00")
    assert desk.request().deadlines.get().due_on == date(2026, 5, 13)


def test_a_kept_date_is_not_lengthened_twice(desk, save):
    for action, day in [("add", "2026-03-10"), ("remove", "2026-03-10"), ("add", "2026-03-11")]:
        save(action, day)
    deadline = desk.posting().request_deadline
    assert (deadline.due_on, deadline.holidays_skipped) == (date(2026, 3, 26), {"2026-03-11": "Storm"})
    assert len(notices_to(ALDER)) == 1


@pytest.mark.parametrize(
    ("now", "due", "sent"), [("2026-03-12", "2026-03-25", 2), ("2026-03-26", "2026-03-26", 1)]
)
def test_it_is_shortened_only_on_request_with_a_notice_and_never_into_the_past(
    desk, save, clock, now, due, sent
):
    save("add", "2026-03-10")
    clock(f"{now} 09:00")
    save("remove", "2026-03-10", shorten="on")
    assert (request_due(desk), len(notices_to(ALDER))) == (due, sent)


def test_nothing_is_saved_if_the_deadlines_changed_since_the_preview(desk, look):
    seen = look("add", "2026-03-10").context["preview"].digest
    desk.request()
    assert "Nothing was saved" in look("add", "2026-03-10", seen=seen).text
    assert not HolidayChange.objects.exists()


def test_a_period_in_calendar_days_neither_moves_nor_says_that_the_holidays_changed(desk, save):
    case = desk.request()
    deadline = set_calendar_deadline(
        DECISION, date(2026, 3, 10), 30, Actor.PARTY, party=case.party, case=case
    )
    save("add", "2026-03-12")
    deadline.refresh_from_db()
    assert deadline.due_on == date(2026, 4, 9)
    assert not clocks.clock(deadline)["calendar_changed"]


def test_a_designated_holiday_moves_no_deadline(desk, save):
    before = list(Deadline.objects.values())
    save("add", "2026-03-10", calendar="designated")
    assert designated_calendar().holiday(date(2026, 3, 10)) == "Storm"
    assert list(Deadline.objects.values()) == before


@pytest.mark.parametrize(
    ("action", "day", "message"),
    [
        ("add", "2026-03-07", "weekend"),
        ("add", "2026-05-25", "already"),
        ("remove", "2026-03-10", "not a holiday"),
    ],
)
def test_a_change_that_changes_nothing_is_refused(look, action, day, message):
    assert message in errors(look(action, day))


def test_the_api_previews_and_saves(desk, client_for, administrator):
    client, url = client_for(administrator), "/api/v1/calendars/business/"
    sent = {"day": "2026-03-10", "holiday": "Storm", "reason": "Closed by order"}
    previewed = client.post(f"{url}preview/", sent, "application/json").json()
    assert {(move["recounted"], move["moves"]) for move in previewed} == {("2026-03-26", True)}
    assert client.post(f"{url}change/", sent, "application/json").json() == previewed
    assert [day["day"] for day in client.get(f"{url}?year=2026").json() if day["is_added"]] == ["2026-03-10"]
