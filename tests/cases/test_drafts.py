from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from mitigation.cases.models import Notice, RequestDraft
from tests.casework import shown_values
from tests.markets import ALDER, BIRCH
from tests.people import make_party_user


def save(desk, **typed):
    return desk.try_request(save_draft="", **typed).url


def resume(client, url):
    page = client.get(url)
    shown = shown_values(page.context["form"])
    kept = [file.ticket for file in shown.pop("documents", [])]
    return shown | {"documents_kept": kept, "draft_version": page.context["drafting"].version}


def test_an_incomplete_draft_is_resumed_with_its_documents_and_sending_removes_it(desk):
    notices = Notice.objects.count()
    url = save(
        desk, explanation="Gas", follows_1="The invoice", documents=SimpleUploadedFile("log.txt", b"Burn")
    )
    assert not desk.cases.exists()
    assert Notice.objects.count() == notices
    assert desk.posting().request_deadline.met_at is None
    for page in (url, "/", reverse("cases:queue")):
        text = desk.party.get(page).text
        assert "not a request" in text
        assert "Not sent: 11 business days left" in text

    assert "Estimate when it will follow" in desk.party.post(url, resume(desk.party, url)).text
    assert RequestDraft.objects.exists()
    desk.party.post(url, resume(desk.party, url) | {"follows_1_by": "2026-03-20"})
    case = desk.cases.get()
    assert case.documents.get().name == "log.txt"
    assert case.events.get(step="explain").body == "Gas"
    assert not RequestDraft.objects.exists()
    assert "has been sent or discarded" in desk.party.get(url).text


def test_a_draft_saved_in_time_and_sent_late_is_rejected(desk, clock):
    url = save(desk)
    clock("2026-03-26 00:00")
    assert "Not sent: period ended" in desk.party.get(url).text
    desk.party.post(url, resume(desk.party, url))
    assert desk.cases.get().state == "rejected"


def test_a_revision_that_restarts_the_period_shows_on_the_draft(desk):
    url = save(desk)
    desk.revise()
    assert "Not sent: 15 business days left" in desk.party.get(url).text


def test_only_the_party_sees_or_discards_its_draft(desk, client_for):
    url = save(desk, explanation="Unsent words")
    discard = reverse("cases:discard_draft", args=[RequestDraft.objects.get().pk])
    stranger = client_for(make_party_user(BIRCH))
    for client in (desk.analyst, desk.supervisor, desk.mmu, stranger):
        assert "Unsent words" not in client.get(url).text + client.get("/api/v1/request-drafts/").text
        assert client.post(discard).status_code in (403, 404)
    assert "Unsent words" in desk.party.get("/api/v1/request-drafts/").text
    desk.party.post(discard)
    assert not RequestDraft.objects.exists()


def test_colleagues_do_not_overwrite_each_other_and_a_double_click_saves_once(desk, client_for):
    url = save(desk, explanation="First")
    assert save(desk, explanation="First") == url
    colleague = client_for(make_party_user(ALDER))
    mine, theirs = resume(desk.party, url), resume(colleague, url)
    assert colleague.post(url, theirs | {"explanation": "Theirs", "save_draft": ""}).url == url
    page = desk.party.post(url, mine | {"explanation": "Mine", "save_draft": ""}, follow=True)
    assert "Both versions are kept" in page.text
    assert [draft.typed["explanation"] for draft in RequestDraft.objects.all()] == ["Theirs", "Mine"]


def test_a_file_that_cannot_be_kept_is_named_and_the_rest_is_saved(desk):
    url = save(desk, explanation="Gas", documents=SimpleUploadedFile("macro.exe", b"x"))
    assert "Not kept with the draft: macro.exe" in desk.party.get(url).text
    assert RequestDraft.objects.get().typed["explanation"] == "Gas"
