from django.core.files.uploadedfile import SimpleUploadedFile

from mitigation.api import idempotency
from mitigation.cases.models import RequestDraft
from tests.markets import BIRCH, eastern
from tests.people import make_party_user

JSON = "application/json"
FILINGS = "/api/v1/guarantee-consultations/"
DRAFTS = f"{FILINGS}drafts/"


def test_a_draft_is_saved_changed_and_sent(desk):
    posting, log = desk.posting(), SimpleUploadedFile("log.txt", b"Burn")
    bids = posting.mitigated_bids[:1]
    draft = desk.party.post(DRAFTS, {"posting": posting.pk, "bids": bids, "documents": log}).json()
    assert (draft["send_by"], draft["documents"]["documents"][0]["name"]) == ("2026-03-25", "log.txt")
    assert not desk.cases.exists()

    as_read = {"draft": draft["id"], "draft_version": draft["version"]}
    changed = desk.party.post(DRAFTS, as_read | {"explanation": "Dear gas"}, JSON).json()
    assert desk.party.get("/api/v1/request-drafts/").json()["results"] == [changed]
    assert desk.party.get(draft["page"]).context["form"]["explanation"].value() == "Dear gas"
    assert desk.party.post(draft["send_to"], as_read, JSON).json()["code"] == "refused"

    sent = [desk.party.post(draft["send_to"], {"draft": draft["id"]}, JSON) for _ in "12"]
    assert [each.status_code for each in sent] == [201, 404]
    case = desk.cases.get()
    assert (case.results.get().bids, case.documents.get().name) == (bids, "log.txt")
    assert case.events.get(step="explain").body == "Dear gas"
    assert not RequestDraft.objects.exists()


def test_a_draft_from_the_portal_serves_only_its_own_party_and_request(desk, client_for):
    desk.try_request(save_draft="", explanation="Gas")
    named = {"draft": RequestDraft.objects.get().pk}
    stranger = client_for(make_party_user(BIRCH))
    absent = stranger.post(DRAFTS, {"draft": 10**30}, JSON)
    assert absent.status_code == 404
    for client, address in [
        (stranger, DRAFTS),
        (stranger, FILINGS),
        (desk.analyst, FILINGS),
        (desk.party, "/api/v1/level-reviews/"),
    ]:
        assert client.post(address, named, JSON).content == absent.content
    for field, wrong in [("posting", desk.posting("B").pk), ("documents", SimpleUploadedFile("a.exe", b"x"))]:
        assert list(desk.party.post(DRAFTS, named | {field: wrong}).json()["fields"]) == [field]
    assert desk.party.post(FILINGS, named, JSON).status_code == 201


def test_a_request_that_waits_for_the_database_past_midnight_is_in_time(desk, clock, monkeypatch):
    once = idempotency._once

    def after_a_wait(*args, **kwargs):
        clock("2026-03-26 00:01")
        return once(*args, **kwargs)

    monkeypatch.setattr(idempotency, "_once", after_a_wait)
    clock("2026-03-25 23:59")
    desk.party.post(FILINGS, {"posting": desk.posting().pk}, JSON, headers={"Idempotency-Key": "k"})
    case = desk.cases.get()
    assert (case.received_at, case.rejection) == (eastern("2026-03-25 23:59"), "")
