from datetime import date
from urllib.parse import urlsplit

from icalendar import Calendar

from mitigation.desk.models import CalendarFeed
from tests.casework import take_step


def new_address(client):
    return urlsplit(client.post("/deadlines/feed/").context["address"]).path


def test_the_feed_holds_its_users_dates_and_nothing_about_them(desk, case, client):
    desk.draft(case)
    take_step(desk.analyst, case, "send-to-mmu")
    address = new_address(desk.party)
    feed = client.get(address).text
    assert [(event["summary"], event.start) for event in Calendar.from_ical(feed).events] == [
        ("Consultation Request", date(2026, 3, 25)),
        (f"{case.number}: Written decision", date(2026, 5, 13)),
    ]
    assert not any(text in feed for text in ("Alder", "Plant", "$"))
    assert CalendarFeed.objects.get().token_hash not in address
    assert address not in desk.party.get("/deadlines/feed/").text


def test_an_address_ends_when_replaced_or_revoked(client, client_for, analyst):
    own = client_for(analyst)
    first, second = new_address(own), urlsplit(own.post("/api/v1/calendar-feed/").json()["url"]).path
    assert [client.get(address).status_code for address in (first, second)] == [404, 200]
    own.post("/deadlines/feed/", {"revoke": ""})
    assert client.get(second).status_code == 404


def test_an_address_ends_for_good_with_its_account(client, client_for, analyst):
    address = new_address(client_for(analyst))
    for analyst.is_active in (False, True):
        analyst.save()
        assert client.get(address).status_code == 404
