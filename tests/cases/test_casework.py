"""The steps that every case type gets, tried on a consultation."""

from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from mitigation.core.records import PermanentRecordError
from tests.casework import errors, offered, open_step, send_step, shown_values, take_step, try_step
from tests.markets import BIRCH
from tests.people import make_party_user


@pytest.fixture
def case(desk):
    return desk.request()


def test_the_party_gives_a_date_then_provides_the_data(desk, case):
    take_step(desk.analyst, case, "ask-for-data", description="The gas invoice")
    assert case.waiting_on == "party"
    assert "Give the date" in errors(try_step(desk.party, case, "answer", status="promised"))
    take_step(desk.party, case, "answer", status="promised", expected_on="2026-03-20")
    assert (case.waiting_on, case.data_items.get().expected_on) == ("party", date(2026, 3, 20))
    take_step(desk.party, case, "answer", status="provided", documents=[SimpleUploadedFile("gas.csv", b"1")])
    assert case.waiting_on == "analyst"
    assert "answer" not in offered(desk.party, case)


def test_declining_needs_a_reason(desk, case):
    take_step(desk.analyst, case, "ask-for-data", description="The gas invoice")
    assert "Say why" in errors(try_step(desk.party, case, "answer", status="declined"))
    take_step(desk.party, case, "answer", status="declined", text="It is lost")
    assert case.data_items.get().status == "declined"


@pytest.mark.parametrize(("audience", "seen_by"), [("iso", 1), ("mmu", 2), ("party", 3)])
def test_a_comment_and_its_documents_reach_only_their_audience(desk, case, audience, seen_by):
    assert shown_values(open_step(desk.analyst, case, "comment"))["audience"] == "iso"
    take_step(
        desk.analyst,
        case,
        "comment",
        audience=audience,
        text="Thinking",
        documents=[SimpleUploadedFile("n.txt", b"n")],
    )
    for rank, client in enumerate([desk.supervisor, desk.mmu, desk.party]):
        sees = rank < seen_by
        assert ("Thinking" in client.get(case.get_absolute_url()).text) is sees
        assert ("Thinking" in client.get(f"/api/v1/cases/{case.number}/").text) is sees
        download = client.get(case.documents.get().get_absolute_url())
        assert download.status_code == (200 if sees else 404)


def test_an_iso_only_document_cannot_be_cited(desk, case):
    take_step(desk.analyst, case, "comment", documents=[SimpleUploadedFile("n.txt", b"n")])
    assert "valid choice" in errors(desk.try_draft(case, cited_documents=[case.documents.get().pk]))


def test_a_step_sent_twice_takes_effect_once(desk, case):
    sent = shown_values(open_step(desk.analyst, case, "ask-for-data")) | {"description": "Log"}
    assert [send_step(desk.analyst, case, "ask-for-data", sent).status_code for _ in range(2)] == [302, 302]
    assert case.data_items.count() == 1


def test_a_step_overtaken_by_events_keeps_what_was_typed(desk, case):
    sent = shown_values(open_step(desk.analyst, case, "ask-for-data")) | {"description": "A long question"}
    take_step(desk.party, case, "withdraw")
    response = send_step(desk.analyst, case, "ask-for-data", sent)
    assert "Withdrawn" in errors(response)
    assert "A long question" in response.text


def test_two_drafters_do_not_overwrite_each_other(desk, case):
    desk.draft(case)
    stale = shown_values(open_step(desk.supervisor, case, "redraft")) | {"reasons": "Mine"}
    desk.draft(case, reasons="Theirs")
    response = send_step(desk.supervisor, case, "redraft", stale)
    assert "changed while" in errors(response)
    assert (
        send_step(desk.supervisor, case, "redraft", shown_values(response.context["form"])).status_code == 302
    )
    assert list(case.determinations.values_list("reasons", flat=True))[:2] == ["Mine", "Theirs"]


def test_the_queue_is_ordered_by_nearest_deadline(desk, case, clock, client_for):

    other = desk.request("C", client_for(make_party_user(BIRCH)))
    desk.draft(case)
    take_step(desk.analyst, case, "send-to-mmu")
    queue = desk.analyst.get("/api/v1/cases/").json()["results"]
    assert [(row["number"], row["next_due"]) for row in queue] == [
        (case.number, "2026-03-17"),
        (other.number, "2026-05-13"),
    ]
    assert desk.party.get("/api/v1/cases/").json()["results"][0]["next_due"] == "2026-05-13"


def test_the_timeline_is_permanent(case):
    event = case.events.get()
    with pytest.raises(PermanentRecordError):
        event.save()
    with pytest.raises(PermanentRecordError):
        event.delete()
