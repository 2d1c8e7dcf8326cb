"""The short cuts that keep pages quick give what the long way gives."""

from datetime import timedelta
from random import Random

import pytest
from django.db import connection
from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.cases.models import Case, Deadline, Event
from mitigation.cases.overview import SEARCH
from mitigation.cases.queue import queue_for
from mitigation.core.text_search import matching
from mitigation.desk.overview import search
from tests.people import make_party_user

pytestmark = pytest.mark.django_db
AUDIENCES = ["iso", "mmu", "party"]


@pytest.fixture
def readers(analyst, mmu):
    """Of forty cases, with deadlines that tie, have ended, are met, or are hidden from some."""
    trader, chance, today = make_party_user("Alder"), Random(10), timezone.localdate()
    parties = [*trader.party_ids * 3, MarketParty.objects.create(name="Birch").pk]
    cases = Case.objects.bulk_create(
        Case(
            number=f"T-{number}",
            kind=chance.choice(["penalty", "level_review"]),
            party_id=chance.choice(parties),
            state="analysis",
            waiting_on="analyst",
            closed_at=timezone.now() if number % 5 == 0 else None,
        )
        for number in range(40)
    )
    Deadline.objects.bulk_create(
        Deadline(
            case=case,
            party_id=case.party_id,
            owed_by=chance.choice(["party", "analyst"]),
            audience=chance.choice(AUDIENCES),
            starts_on=today,
            business_days=1,
            due_on=today + timedelta(days=chance.randint(-2, 2)),
            met_at=chance.choice([None, None, timezone.now()]),
        )
        for case in chance.choices([case for case in cases if not case.closed_at], k=80)
    )
    Event.objects.bulk_create(
        Event(
            case=case,
            position=position,
            summary="Turbine",
            body="tripped 100%" if position % 9 == 0 else "ran",
            audience=chance.choice(AUDIENCES),
        )
        for position, case in enumerate(chance.choices(cases, k=200))
    )
    return analyst, mmu, trader


def test_the_queues_pages_are_the_whole_queue(readers):
    for queue in map(queue_for, readers):
        for whole in (queue, queue.by_deadline(farthest_first=True), queue.filter(kind="penalty")):
            paged = [case for start in range(0, 42, 14) for case in whole[start : start + 14]]
            assert paged == list(whole.all()) != []
            closed = [bool(case.closed_at) for case in paged if not case.next_due]
            assert closed == sorted(closed)


def test_search_finds_the_newest_cases_entries_whether_a_word_is_common_or_rare(readers, monkeypatch):
    monkeypatch.setattr(search, "LATEST_CASES", 12)
    for user in readers:
        for word, field in (("TURB", "summary"), ("100%", "body")):
            (panel,) = (each for each in SEARCH.for_user(user, word) if each.title == "Timelines")
            held = Event.objects.visible_to(user).filter(**{f"{field}__icontains": word})
            expected = [event.get_absolute_url() for event in held.order_by("-case_id", "-pk")]
            assert [item.url for item in panel.items] == expected[:30] != []
            assert panel.has_more == (len(expected) > 30)


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has no such index")
def test_a_search_is_worded_as_its_index_is():
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL enable_seqscan = off")
    plan = Event.objects.filter(matching("turbine", *Event.searched)).order_by().explain()
    assert "cases_event_words" in plan
